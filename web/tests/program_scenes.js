// Programs that ask their own questions, in a browser.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { SIZES } from "./browser.js";
import { ROOT, pageOf, pageOfFile } from "./compiler.js";

/** @typedef {import("./browser.js").Player} Player */

const MARKS = "web/tests/games/marks.matrel";

const KEYS_AND_FILES = `string[] seen
if fileExists "seen" seen = readLines "seen"
printInline "so far "
printOut seen
string key = getKey
while key != "q" {
    append seen key
    sleep 1
    key = getKey
}
writeLines "seen" seen
clearScreen
printOut colour "red" "saved" + " <seen>"
matrix m = 1,2
m[1][2] = colour "blue" "X"
printMatrix m`;

/** Its first answer picks what it does. */
const ODDITIES = `int down {int n} { if n == 0 { return 0 } return down(n - 1) * 3 + random(0, 0) }
matrix m = 3
string what
getInput what
int n
if what == "emoji" { m[1][1] = "👨‍👩‍👧‍👦" printMatrix m cell c getInput c printOut c }
if what == "column" { printMatrix m printOut "Which column?" getInput n printOut "Age?" getInput n }
if what == "deep" { while true { getInput n  printOut down n } }
if what == "silent" { printOut "again" while true {} }
if what == "flood" { while true { printOut "again" printMatrix m } }
if what == "long" { printMatrix m  for i in 0..2999 { printOut i }  cell c  getInput c }
if what == "big" { writeLines "big" repeat "0123456789" 1000000 }
if what == "clock" { n = clock  sleep 30  printOut clock - n >= 29
    while pressedKey != "left" sleep 10  printOut clock }
if what == "markup" {
m[1][1] = "</script><img src=x onerror=alert(1)>"
printMatrix m
printOut m[1][1]
m[4][1] = "<b>"
}`;

/** Without waiting for it. @param {Player} player @param {string} what */
async function startOddity(player, what) {
  await player.open(await pageOf(ODDITIES));
  await player.page.type("#answer", `${what}\n`);
}

/** The line that it is on. @param {Player} player */
async function headOfSnake(player) {
  return player.page.$$eval("#log p", (all) => all.findIndex(({ innerHTML }) => innerHTML.includes("--yellow")));
}

/** @type {import("./browser.js").Scene[]} */
export const PROGRAM_SCENES = [
  {
    name: "a program is played by clicks, undone past refused answers, reloaded, and started again",
    everywhere: true,
    async play(player) {
      await player.open(await pageOfFile(MARKS));
      await player.press("yes");
      await player.click("2,2", "3,3");
      assert.deepEqual([await player.board(), await player.marked("changed")], ["OO..X...X", ["1,2", "3,3"]]);
      await player.click("1,1");
      await player.type("nowhere");
      await player.press("Undo");
      assert.deepEqual([await player.board(), await player.marked("changed")], ["O...X....", []]);
      await player.press("Redo");
      await player.click("3,1");
      const log = await player.log();
      await player.reload();
      assert.deepEqual([await player.status(), await player.log()], ["Game over", log]);
      await player.press("New game");
      assert.deepEqual(await player.log(), ["Do you want to go first?"]);
      await player.press("Undo");
      assert.deepEqual(await player.log(), log);
    },
  },
  {
    name: "the snake moves, and is steered",
    everywhere: true,
    async play(player) {
      await player.open(await pageOfFile("examples/steered-snake.matrel"));
      assert.deepEqual([await player.status(), await headOfSnake(player)], ["Your turn", 8]);
      const [x, y] = await player.middleOf("#log");
      if (player.hand === "touch") await player.stroke([x, y - 40], [x, y + 40]);
      else if (player.hand === "mouse") await player.push("down");
      else await player.page.keyboard.press("ArrowDown");
      await player.waitForText("#log", /You hit the wall/);
      assert.deepEqual([await headOfSnake(player), await player.cutOff("#log > :last-child")], [16, []]);
    },
  },
  ...[true, false].map((suspends) => ({
    name: "keys, files, colours, a cleared screen and the clock work, and a reload repeats no write",
    setting: { suspends },
    /** @param {Player} player */
    async play(player) {
      await player.open(await pageOf(KEYS_AND_FILES));
      await player.page.evaluate(() => localStorage.clear());
      await player.open(await pageOf(KEYS_AND_FILES));
      assert.deepEqual(await player.log(), ["so far []"]);
      await player.keys("ArrowUp", " ", "x", "q");
      await player.waitForText("#status", /Game over/);
      await player.reload();
      assert.deepEqual([await player.log(), await player.board()], [["saved [up, space, x]"], ".X"]);
      assert.deepEqual(await player.attributes("#log span", "style"), ["color: var(--red);"]);
      await player.press("New game");
      assert.deepEqual(await player.log(), ["so far [up, space, x]"]);

      await startOddity(player, "clock");
      await player.page.waitForSelector("[data-key=left]");
      await player.page.waitForFunction(() => location.hash.includes("looks="), { polling: 15 });
      await player.reload();
      assert.equal(await player.status(), "Paused: press a key");
      await player.keys("ArrowLeft");
      const log = await player.log();
      assert.deepEqual([log.slice(0, 2), await player.isEnabled("undo")], [["clock", "true"], false]);
      await player.reload();
      assert.deepEqual(await player.log(), log);
    },
  })),
  {
    name: "a program's board has headers, takes keys, and stays put for a double click or Enter on Undo",
    async play(player) {
      await player.open(await pageOfFile(MARKS));
      await player.type("perhaps");
      assert.equal((await player.log()).at(-1), "Please type yes or no.");
      assert.equal(await player.isEnabled("undo"), false);
      await player.type("y");
      assert.deepEqual(await player.texts("[role=rowheader], [role=columnheader]"), [..."123123"]);
      await player.keys("ArrowRight", "ArrowDown", "Enter");
      await player.page.mouse.click(...(await player.middleOf('[data-square="3,3"]')), { count: 2, delay: 30 });
      await player.settle();
      assert.deepEqual([await player.board(), (await player.log()).at(-1)], ["OO..X...X", "Your square?"]);
      await player.page.keyboard.press("Shift");
      await player.page.focus("#undo");
      await player.keys("Enter");
      await player.keys("Enter");
      assert.equal(await player.board(), ".........");
    },
  },
  {
    name: "a program's link opens as it was, a seed alone still does, and a damaged one gives a new game",
    async play(player) {
      const page = await pageOfFile(MARKS);
      const link = readFileSync(join(ROOT, "web/tests/samples/program-link-1.txt"), "utf8").trim();
      await player.open(page, link);
      const log = await player.log();
      assert.deepEqual([await player.board(), log[1], await player.texts("#log b")], ["OOO.X.X.X", "<b>&/ é", []]);
      for (const seed of ["?seed=1", "#seed=1"]) {
        await player.open(page, seed);
        await player.press("yes");
        await player.click("2,2", "3,3", "3,1");
        assert.equal((await player.log()).at(-1), log.at(-1));
      }
      await player.open(page, link.replace("/3,1", ""));
      assert.match(await player.notice(), /^This link is damaged/);
      assert.deepEqual(await player.log(), ["Do you want to go first?"]);
    },
  },
  {
    name: "Battleship keeps both boards in view with their captions, and axe finds nothing serious",
    needsChromium: true,
    async play(player) {
      await player.open(await pageOfFile("examples/battleship.matrel"));
      await player.press("yes");
      await player.click("5,5");
      assert.deepEqual(await player.texts("figcaption"), ["Your fleet", "Your shots"]);
      for (const [index, size] of Object.values(SIZES).entries()) {
        await player.page.setViewport(size);
        await player.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: index ? "dark" : "light" }]);
        await player.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
        assert.deepEqual(await player.cutOff("[role=grid]", "figcaption", "#answer", "#log > :last-child"), []);
        if (index < 2) assert.deepEqual(await player.barriers(), []);
      }
    },
  },
  {
    name: "wide digits, emoji, questions about a column, deep recursion and a full store",
    async play(player) {
      await startOddity(player, "emoji");
      await player.settle();
      assert.equal((await player.texts('[style*="--characters: 1;"]')).length, 1);
      await player.type("２，１");
      assert.equal((await player.log()).at(-1), "2,1");

      await startOddity(player, "column");
      await player.settle();
      await player.click("2,3", "1,1");
      assert.deepEqual(await player.log(), ["column", "Which column?", "3", "Age?"]);

      await startOddity(player, "deep");
      await player.settle();
      await player.type("3000");
      assert.equal((await player.log()).at(-1), "0");
      await player.type("100000000");
      assert.match((await player.log()).at(-1) ?? "", /runtime error: out of stack: the recursion is too deep$/);

      await startOddity(player, "big");
      await player.waitForText("#log", /cannot write "big": the browser's storage is full or turned off/);
    },
  },
  {
    name: "text stays text, and a run-time error shows its line",
    async play(player) {
      await startOddity(player, "markup");
      await player.settle();
      const [, printed, error] = await player.log();
      assert.match(printed, /^<\/script><img/);
      assert.equal(await player.board(), `${printed}........`);
      assert.match(error, /game.matrel:19:1: runtime error: row 4 is outside this 3×3 matrix$/);
      assert.deepEqual([await player.texts("code"), await player.texts("img, b")], [['m[4][1] = "<b>"'], []]);
    },
  },
  {
    name: "an endless loop can be undone, silent or not, and a long log leaves the board in view",
    setting: { size: "phone" },
    async play(player) {
      for (const what of ["silent", "flood"]) {
        await startOddity(player, what);
        await player.waitForText("#log", /again/);
        assert.equal(await player.status(), "Thinking…");
        await player.press("Undo");
        assert.deepEqual(await player.log(), []);
      }
      await startOddity(player, "long");
      await player.settle();
      assert.deepEqual(await player.cutOff("[role=grid]", "#answer", "#log > :last-child"), []);
      assert.equal((await player.log()).at(-1), "2999");
    },
  },
];
