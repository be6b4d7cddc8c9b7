// Games with players, in a browser.

import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";

import { writeLink } from "../page/link.js";
import { SIZES } from "./browser.js";
import { ROOT, matrelc, pageOf, pageOfFile, scratchPath, sourceFile } from "./compiler.js";

/** @typedef {import("./browser.js").Player} Player */

const TIC_TAC_TOE = "examples/tictactoe.matrel";
const KINGS = "web/tests/games/kings.matrel";

/** With people in both seats. @param {Player} player @param {string} source @param {string[]} moves */
async function openForTwo(player, source, ...moves) {
  await player.open(await pageOfFile(source), `#${writeLink({ seed: ["1"], seats: ["person", "person"], moves })}`);
}

/** @param {Player} player @param {string} path */
async function openFile(player, path) {
  const picker = await player.page.$("input#file");
  await picker?.uploadFile(path);
}

/** @param {Player} player @param {string} name */
async function download(player, name) {
  const path = scratchPath(name);
  const session = await player.page.createCDPSession();
  await session.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: dirname(path) });
  await player.press("Download");
  for (let tries = 0; !existsSync(path) && tries < 1000; tries++) await delay(20);
  return path;
}

/** @type {import("./browser.js").Scene[]} */
export const GAME_SCENES = [
  {
    name: "a game starts against the computer, is undone by whole moves, outlasts a reload, and is won",
    everywhere: true,
    async play(player) {
      await player.open(await pageOfFile(TIC_TAC_TOE));
      assert.deepEqual([await player.page.title(), await player.status()], ["Tic-tac-toe", "X to move"]);
      assert.equal((await player.marked("legal")).length, 9);
      await player.click("1,1");
      const [board, moves] = [await player.board(), await player.moves()];
      assert.deepEqual([board, moves, await player.marked("last")], ["X...O....", ["mark 1,1", "mark 2,2"], ["2,2"]]);
      await player.click("2,2");
      assert.equal(await player.notice(), "No move can be made on 2,2.");
      await player.press("Undo");
      assert.deepEqual([await player.board(), await player.marked("last")], [".........", []]);
      await player.press("Redo");
      await player.reload();
      assert.deepEqual([await player.board(), await player.moves()], [board, moves]);
      await player.seat("person", "person");
      await player.click("1,2", "3,3", "1,3");
      assert.deepEqual([await player.status(), await player.marked("legal")], ["X wins", []]);
    },
  },
  {
    name: "a move is dragged, cancelled, refused with its reason, or made of buttons and columns",
    everywhere: true,
    async play(player) {
      await openForTwo(player, KINGS);
      assert.deepEqual(await player.marked("legal"), ["1,1"]);
      assert.deepEqual(await player.buttons(), ["say: word hello", "say: word <b>&", "pass"]);
      await player.click("1,1");
      assert.deepEqual([await player.marked("chosen"), await player.marked("legal")], [["1,1"], ["1,2", "2,1", "2,2"]]);
      await player.press("Cancel");
      assert.deepEqual(await player.marked("chosen"), []);
      await player.drag("1,1", "2,2");
      await player.click("3,3", "2,3");
      assert.deepEqual([await player.notice(), await player.marked("last")], ["too close to A", ["1,1", "2,2"]]);
      await player.press("Cancel", "say: word <b>&", "say <b>&: times 2", "pass");
      await player.click("1,1");
      assert.deepEqual(await player.moves(), ["step 1,1 2,2", "say <b>& 2", "pass", "drop 1"]);
      assert.deepEqual([await player.board(), await player.log()], ["...oA.!.B", ["B says <b>& <b>&"]]);
    },
  },
  {
    name: "Minesweeper is flagged by the second kind of click, and marks the mine that was hit",
    everywhere: true,
    async play(player) {
      await player.open(await pageOfFile("examples/minesweeper.matrel"));
      await player.clickOtherwise("1,1");
      await player.click("1,1");
      assert.deepEqual([await player.moves(), await player.texts("#message")], [["flag 1,1"], ["Flags: 1 of 10"]]);
      await player.clickOtherwise("1,1");
      let square = "5,5";
      for (; (await player.status()) === "Sweeper to move"; square = (await player.marked("legal"))[0] ?? square) {
        await player.click(square);
      }
      assert.deepEqual([await player.status(), await player.marked("last")], ["Sweeper loses", [square]]);
      assert.deepEqual(await player.texts(".last"), ["💥"]);
    },
  },
  {
    name: "GridLok's chess is dragged and clicked, and undone by whole moves",
    everywhere: true,
    async play(player) {
      await player.open(await pageOfFile("examples/chess.gl"));
      await player.drag("6,5", "5,5");
      await player.click("1,4", "3,4", "6,0");
      await player.press("Cancel", "Undo");
      assert.deepEqual([await player.moves(), await player.status()], [["6,5 5,5"], "black to move"]);
      assert.deepEqual(await player.marked("last"), ["5,5", "6,5"]);
      await player.press("Redo");
      await player.click("6,6");
      await player.reload();
      assert.match((await player.attributes('[data-square="6,6"]', "aria-label"))[0] ?? "", /^6,6 white pawn/);
      await player.click("4,6", "0,3", "4,7");
      assert.equal(await player.status(), "black wins");
    },
  },
  {
    name: "GridLok's Minesweeper is flagged through its switch",
    everywhere: true,
    async play(player) {
      await player.open(await pageOfFile("examples/minesweeper.gl"));
      const covered = await player.board();
      await player.clickOtherwise("0,0");
      assert.equal(await player.board(), `flag${covered.slice(1)}`);
      await player.press("Undo");
      assert.equal(await player.board(), covered);
    },
  },
  {
    name: "the computer plays GridLok, gives a hint, and can be interrupted",
    async play(player) {
      await openForTwo(player, "examples/tictactoe.gl", "0,0", "1,0", "0,1");
      await player.push("Hint");
      await player.waitForText("#notice", /^Hint: 0,2$/);
      assert.deepEqual(await player.marked("hint"), ["0,2"]);
      await player.seat("person", "medium");
      assert.equal((await player.moves())[3], "0,2");

      await player.open(await pageOfFile("examples/connect4.matrel"));
      await player.seat("person", "strong");
      await player.touch("3,4");
      await player.waitForText("#status", /is thinking/);
      await player.press("Undo");
      assert.deepEqual([await player.page.title(), await player.moves()], ["Connect Four", []]);
    },
  },
  {
    name: "a double click plays once, and Enter on Undo stays on Undo",
    async play(player) {
      await openForTwo(player, "examples/connect4.matrel", "drop 1");
      await player.page.mouse.click(...(await player.middleOf('[data-square="2,3"]')), { count: 2, delay: 30 });
      await player.settle();
      assert.deepEqual([await player.moves(), await player.marked("last")], [["drop 1", "drop 3"], ["6,3"]]);
      await player.page.focus("#undo");
      await player.keys("Enter");
      assert.deepEqual(await player.marked("last"), ["6,1"]);
      await player.keys("Enter");
      await player.keys("Enter");
      assert.deepEqual(await player.moves(), []);
    },
  },
  {
    name: "New game is undone by Undo or by Back, and a link that is damaged gives a new game",
    async play(player) {
      const page = await pageOfFile(TIC_TAC_TOE);
      await player.open(page, readFileSync(join(ROOT, "web/tests/samples/game-link-1.txt"), "utf8").trim());
      const link = await player.fragment();
      await player.press("New game");
      assert.deepEqual([await player.board(), await player.marked("last")], [".........", []]);
      await player.press("Undo");
      assert.deepEqual([await player.board(), await player.fragment()], ["O...X...X", link]);
      await player.press("New game");
      await player.page.evaluate(() => history.back());
      await player.waitForText("#log", /mark 3,3/);
      const markup = writeLink({ seed: ["1"], moves: ["<img src=x>"] });
      for (const damaged of [link.replace("/mark+3,3", ""), link.slice(0, -20), "#%", `#${markup}`]) {
        await player.open(page, damaged);
        assert.match(await player.notice(), /^This link is damaged/);
        assert.deepEqual([await player.board(), await player.texts("img")], [".........", []]);
      }
    },
  },
  {
    name: "a download is the file that the built game saves, and such a file opens",
    needsChromium: true,
    async play(player) {
      for (const [source, name, moves] of /** @type {const} */ ([
        [TIC_TAC_TOE, "tictactoe-game.txt", ["mark 2,2", "mark 1,1"]],
        ["examples/tictactoe.gl", "tictactoe-game.txt", ["1,1", "0,0"]],
      ])) {
        const saved = scratchPath("saved.txt");
        const input = Buffer.from(`${moves.join("\n")}\nquit\n`);
        await matrelc(["run", "-O0", source, "--", "--save", saved], { input });
        await openForTwo(player, source, ...moves);
        assert.equal(readFileSync(await download(player, name), "utf8"), readFileSync(saved, "utf8"));

        await openForTwo(player, source);
        writeFileSync(saved, `\ufeff${readFileSync(saved, "utf8").replaceAll("\n", "\r\n")}`);
        await openFile(player, saved);
        await player.waitForText("#log", new RegExp(moves[1]));
        await openFile(player, sourceFile("<i>.txt", "matrel game 1\n\n9,9\n"));
        await player.waitForText("#notice", /^<i>\.txt, line 3: cannot play/);
        assert.deepEqual(await player.moves(), moves);
      }
    },
  },
  {
    name: "a run-time error shows its line and is undone, and a game needs no board",
    async play(player) {
      await openForTwo(player, KINGS, "pass");
      await player.type("CRASH");
      assert.equal(await player.status(), "Stopped by an error");
      assert.deepEqual(await player.texts("code"), ['board[4][seat] = "x"']);
      await player.press("Undo");
      assert.deepEqual([await player.status(), await player.moves()], ["B to move", ["pass"]]);

      const nim = `players "Red", "Blue"\nint left = 5
        move take {int n in 1..min(3, left)} { left -= n\nif left == 0 win turn }\nshow { printOut "<left> left" }`;
      await player.open(await pageOf(nim));
      await player.press("take 1");
      assert.match((await player.texts("#screen"))[0], /^[123] left$/);
      await player.press(`take ${(await player.texts("#screen"))[0][0]}`);
      assert.equal(await player.status(), "Red wins");
    },
  },
  {
    name: "a game's page fits each screen, and axe finds nothing serious in light or dark",
    needsChromium: true,
    async play(player) {
      await openForTwo(player, "examples/chess.gl", "6,4 4,4", "1,4 3,4");
      for (const size of Object.values(SIZES)) {
        await player.page.setViewport(size);
        await player.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
        assert.deepEqual(await player.cutOff("[role=grid]", "#status", "#undo", "#new-game", "#log"), []);
      }
      assert.deepEqual(await player.barriers(), []);
      await openForTwo(player, KINGS, "say hello 1");
      await player.click("2,2");
      for (const value of ["light", "dark"]) {
        await player.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
        assert.deepEqual(await player.barriers(), []);
      }
    },
  },
];
