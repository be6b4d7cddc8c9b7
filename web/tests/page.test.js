// The page, played in a browser.

import assert from "node:assert/strict";
import { copyFileSync, existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { after, test } from "node:test";

import { Player, launch } from "./browser.js";
import { ROOT, buildPage, matrelc, scratchPath, sourceFile } from "./compiler.js";

const ticTacToe = await buildPage("testsuite/corpus/matrel/games/tictactoe-drawn.matrel");
const browser = await launch();
after(() => browser.close());

/**
 * Plays a page, which must throw nothing and ask for nothing beyond itself.
 * @param {string} file
 * @param {(player: Player) => Promise<void>} game
 * @param {{ prepare?: () => void, viewport?: { width: number, height: number } }} options
 */
async function playing(file, game, { prepare, viewport } = {}) {
  const page = await browser.newPage({ viewport });
  /** @type {unknown[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error));
  page.on("request", (request) => /^blob:|game\.html\?/.test(request.url()) || faults.push(request.url()));
  if (prepare) await page.addInitScript(prepare);
  const player = new Player(page);
  await player.open(file);
  await game(player);
  await page.close();
  assert.deepEqual(faults, []);
}

/** @param {string} source */
const pageOf = (source) => buildPage(sourceFile("game.matrel", source));

/** @param {Player} player */
async function loseAtTicTacToe(player) {
  await player.press("yes");
  await player.click(8);
  assert.equal(await player.board(), "....O...X");
  await player.press("Undo");
  assert.equal(await player.board(), ".........");
  for (const square of [0, 1, 3]) await player.click(square);
  assert.equal(await player.board(), "XXOXO.O..");
  assert.equal(await player.status(), "Game over");
  const moves = (await player.log()).filter((line) => /^(I |\d)/.test(line));
  assert.deepEqual(moves, ["1,1", "I play 2,2.", "1,2", "I play 1,3.", "2,1", "I play 3,1.", "I win."]);
}

test("a MatrEL game is played to its end by clicks, undone, and started again", () =>
  playing(ticTacToe, async (player) => {
    await loseAtTicTacToe(player);
    await player.press("Undo");
    assert.equal(await player.board(), "XXO.O....");
    await player.press("New game");
    assert.equal(await player.board(), ".........");
    assert.equal((await player.log()).at(-1), "Do you want to go first?");
  }));

function withoutSuspending() {
  globalThis.Blob = class extends Blob {
    /** @param {BlobPart[]} [parts] @param {BlobPropertyBag} [options] */
    constructor(parts = [], options = {}) {
      super(["delete WebAssembly.Suspending;", ...parts], options);
    }
  };
}

test("a browser that cannot suspend WebAssembly plays the same game", () =>
  playing(ticTacToe, loseAtTicTacToe, { prepare: withoutSuspending }));

test("the board is a grid with headers apart, and takes keys and typed answers", () =>
  playing(ticTacToe, async (player) => {
    for (const role of /** @type {const} */ (["rowheader", "columnheader"])) {
      assert.deepEqual(await player.page.getByRole("grid").getByRole(role).allTextContents(), ["1", "2", "3"]);
    }
    await player.type("perhaps");
    assert.equal((await player.log()).at(-1), "Please type yes or no.");
    await player.type("y");
    await player.keys("ArrowRight", "ArrowDown", "Enter");
    assert.equal(await player.board(), "O...X....");
    await player.keys("3", ",", "3", "Enter");
    assert.equal((await player.board())[8], "X");
  }));

test("full-width digits are taken, and an emoji sequence is sized as one character", async () => {
  const source = 'matrix m = 2 m[1][1] = "👨‍👩‍👧‍👦" printMatrix m cell c getInput c printOut c';
  await playing(await pageOf(source), async (player) => {
    assert.equal(await player.page.locator('[style*="--characters: 1;"]').count(), 1);
    await player.type("２，１");
    assert.equal((await player.log()).at(-1), "2,1");
  });
});

test("a click answers a question about a column, and no other question about a number", async () => {
  const source = 'matrix m = 3 printMatrix m int n printOut "Which column?" getInput n printOut "Age?" getInput n';
  await playing(await pageOf(source), async (player) => {
    await player.click(5);
    await player.click(0);
    assert.deepEqual(await player.log(), ["Which column?", "3", "Age?"]);
  });
});

test("undo keeps the seed, and a new game takes another", async () => {
  await playing(await pageOf("printOut random(1, 1000000000000000) string s getInput s"), async (player) => {
    const first = await player.log();
    await player.type("x");
    await player.press("Undo");
    assert.deepEqual(await player.log(), first);
    await player.press("New game");
    assert.notDeepEqual(await player.log(), first);
  });
});

test("a GridLok game is played to its end by clicks, with its images, and undone", async () => {
  const source = sourceFile(
    "coins.gl",
    `game {
        board { dimensions {1, 3} }
        players {"ann", "bob"}
        piece { name {"cup"} onClick { changeType {"coin"} visible {true} display {"Found"} endTurn {} } }
        piece { name {"coin"} image {coin.png} }
        setup { for c (0, 3) { place {"cup", 0, c} } }
        winCondition { return turnCount == 2 }
    }`,
  );
  copyFileSync(join(ROOT, "docs/images/web.png"), join(dirname(source), "coin.png"));
  await playing(await buildPage(source), async (player) => {
    assert.doesNotMatch(await player.page.getByRole("grid").innerHTML(), /cup/);
    await player.click(1);
    assert.deepEqual([await player.board(), await player.status()], [".coin.", "bob to move"]);
    const imageWidth = await player.page.locator(".picture").evaluate(async ({ style }) => {
      const image = Object.assign(new Image(), { src: style.backgroundImage.split('"')[1] });
      await image.decode();
      return image.naturalWidth;
    });
    assert.ok(imageWidth > 0);
    await player.press("Undo");
    assert.deepEqual([await player.board(), await player.status()], ["...", "ann to move"]);
    for (const square of [2, 0, 1]) await player.click(square);
    assert.deepEqual((await player.log()).slice(-3), ["0,1", "Found", "ann wins"]);
    assert.equal(await player.status(), "Game over");
  });
});

test("text stays text, and a run-time error shows its line", async () => {
  const markup = "</script><img src=x onerror=alert(1)>";
  const source = `matrix m = 1\nm[1][1] = "${markup}"\nprintMatrix m\nprintOut m[1][1]\nm[2][1] = "<b>"\n`;
  await playing(await pageOf(source), async (player) => {
    const [printed, error] = await player.log();
    assert.deepEqual([await player.board(), printed], [markup, markup]);
    assert.match(error, /game.matrel:5:1: runtime error: row 2 is outside this 1×1 matrix$/);
    assert.equal(await player.page.locator("[role=log] code").textContent(), 'm[2][1] = "<b>"');
    assert.equal(await player.page.locator("img, b").count(), 0);
  });
});

test("recursion goes 3,000 deep, and too deep is a run-time error", async () => {
  const source = `int down {int n} { if n == 0 { return 0 } return down(n - 1) * 3 + random(0, 0) }
    int n  while true { getInput n  printOut down n }`;
  await playing(await pageOf(source), async (player) => {
    await player.type("3000");
    assert.equal((await player.log()).at(-1), "0");
    await player.type("100000000");
    assert.match((await player.log()).at(-1) ?? "", /runtime error: out of stack: the recursion is too deep$/);
  });
});

for (const [name, body] of [
  ["a silent endless loop", ""],
  ["an endless flood of output", 'printOut "again" printMatrix m'],
]) {
  test(`${name} can be undone`, async () => {
    const source = `matrix m = 8  string s  getInput s  printOut "again"  while true { ${body} }`;
    await playing(await pageOf(source), async (player) => {
      await player.page.keyboard.press("Enter");
      await player.page.getByText("again").last().waitFor();
      assert.equal(await player.status(), "Thinking…");
      await player.press("Undo");
      assert.deepEqual(await player.log(), []);
    });
  });
}

test("on a phone the board and the text box stay in view, however long the log", async () => {
  const source = "matrix m = 10  printMatrix m  for (int i; i < 3000; i = i + 1) { printOut i }  cell c  getInput c";
  const viewport = { width: 360, height: 640 };
  const check = async (/** @type {Player} */ { page }) => {
    for (const part of [page.getByRole("grid"), page.getByRole("textbox"), page.getByText("2999", { exact: true })]) {
      const box = await part.boundingBox();
      assert.ok(box && box.x >= 0 && box.y >= 0 && box.x + box.width <= 360 && box.y + box.height <= 640);
    }
  };
  await playing(await pageOf(source), check, { viewport });
});

test("the page for tic-tac-toe is at most 150 kB", () => {
  assert.ok(statSync(ticTacToe).size <= 150_000);
});

test("Matrexp is refused, and a missing toolchain is named", async () => {
  const page = scratchPath("game.html");
  const matrexp = await matrelc(["--target=web", sourceFile("one.matrexp", "+-+\n|1|\n+-+\n"), "-o", page]);
  assert.match(matrexp.stderr, /--target=web does not take Matrexp/);
  const noTools = await matrelc(["--target=web", "testsuite/corpus/matrel/games/tictactoe-drawn.matrel", "-o", page], { env: { PATH: "" } });
  assert.match(noTools.stderr, /install the package clang-\d+/);
  assert.deepEqual([matrexp.status, noTools.status, existsSync(page)], [1, 1, false]);
});

/** @param {Player} player @param {string} text */
const lineOf = (player, text) => player.page.getByRole("log").getByText(text, { exact: true });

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

for (const [how, prepare] of /** @type {const} */ ([
  ["a browser that suspends", undefined],
  ["one that replays", withoutSuspending],
])) {
  test(`keys, files, colours and a cleared screen work in ${how}`, async () =>
    playing(
      await pageOf(KEYS_AND_FILES),
      async (player) => {
        assert.deepEqual(await player.log(), ["so far []"]);
        await player.keys("ArrowUp", " ", "x", "q");
        await player.page.locator("[data-state=ended]").waitFor();
        assert.deepEqual([await player.log(), await player.board()], [["saved [up, space, x]"], ".X"]);
        assert.equal(await lineOf(player, "saved").getAttribute("style"), "color: var(--red);");
        await player.page.reload();
        await player.settle();
        assert.deepEqual(await player.log(), ["so far [up, space, x]"]);
      },
      { prepare },
    ));

  test(`a game that does not wait for keys gets them, and cannot be undone, in ${how}`, async () => {
    const source = `getLine\nint start = clock\nsleep 30\nprintOut clock - start >= 29
      while pressedKey != "left" sleep 10\nprintOut "turned"`;
    const play = async (/** @type {Player} */ player) => {
      await player.page.getByRole("textbox").fill("go");
      await player.page.keyboard.press("Enter");
      await player.page.getByRole("button", { name: "left" }).waitFor();
      await player.keys("ArrowLeft");
      assert.deepEqual(await player.log(), ["go", "true", "turned"]);
      assert.ok(await player.page.getByRole("button", { name: "Undo" }).isDisabled());
    };
    await playing(await pageOf(source), play, { prepare });
  });
}

test("a file that the browser will not keep is a run-time error", async () =>
  playing(await pageOf(`writeLines "big" repeat "0123456789" 1000000`), async (player) => {
    assert.match((await player.log())[0], /cannot write "big": the browser's storage is full or turned off$/);
  }));
