// From clicks and buttons to moves, at the page's own table but without a browser.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Chooser } from "../page/game/chooser.js";
import { buildPage, pageOf, sourceFile } from "./compiler.js";
import { recordOf, serviceOf } from "./headless.js";

/** @param {Position | undefined} position */
function chooserAt(position) {
  return new Chooser(position?.kinds ?? [], position?.moves ?? [], position?.sight.panes[0]?.board);
}

/** @param {Chooser} chooser */
const buttonsOf = (chooser) => chooser.groups.flatMap(({ options }) => options.map(({ name }) => name));

const STEPS = `matrix board = 2,3
players "A", "B", "C"
move put {int y in 1..2, int x in 1..3} if y == 2 { board[y][x] = turn }
move slide {cell from in [{1,1}], cell to in [{1,2}]} {}
move promote {cell from in [{1,1}], cell to in [{1,3}], string kind in "QN"} {}
move castle {cell rook in [{1,1}]} {}
move wager {int chips in 1..2} { board[1][3] = chips }
move shoot {cell at in [{9,9}]} {}
show { printOut "no matrix" }`;

test("ints that act as a row and a column are one click, on a board that `show` leaves out", async () => {
  const [service, record] = [await serviceOf(await pageOf(STEPS)), recordOf()];
  const chooser = chooserAt(service.show(record));
  assert.deepEqual(chooser.marks.legal, ["2,1", "2,2", "2,3", "1,1"]);
  assert.deepEqual(buttonsOf(chooser), ["wager 1", "wager 2", "shoot 9,9"]);
  const after = service.choose(record, chooser.click("2,3").move ?? -1);
  assert.deepEqual([after?.record.moves, after?.sight.lines, after?.seat], [["put 2 3"], ["no matrix"], 1]);
});

test("kinds that start on one square are told apart by later steps, a button or a right click", async () => {
  const [service, record] = [await serviceOf(await pageOf(STEPS)), recordOf()];
  const chooser = chooserAt(service.show(record));
  const textOf = (/** @type {{ move?: number }} */ { move = -1 }) => service.choose(record, move)?.record.moves[0];
  assert.deepEqual([chooser.click("1,1"), chooser.marks.legal, buttonsOf(chooser)], [{}, ["1,2", "1,3"], ["castle"]]);
  assert.equal(textOf(chooser.press(chooser.groups[0].options[0])), "castle 1,1");
  assert.equal(textOf(chooser.click("1,2")), "slide 1,1 1,2");
  assert.deepEqual([chooser.click("2,2"), chooser.hasBegun], [{}, false]);
  assert.deepEqual([chooser.clickOtherwise("1,1"), chooser.marks.legal], [{}, ["1,3"]]);
  assert.deepEqual(chooser.click("1,2"), { refusal: "No move goes from 1,1 to 1,2." });
  chooser.click("1,3");
  assert.equal(textOf(chooser.press(chooser.groups[0].options[1])), "promote 1,1 1,3 N");
});

test("a GridLok click that fails harms nothing until it is made, and hidden pieces stay hidden", async () => {
  const source = `game {
    board { dimensions {1, 3} }
    players {"ann", "bob"}
    piece { name {"cup"} onClick { visible {true} endTurn {} } }
    piece { name {"trapDoor"} onClick { removePiece {5, 5} } }
    piece { name {"wall"} onClick { display {"Solid."} } }
    setup { place {"cup", 0, 0} place {"trapDoor", 0, 1} place {"wall", 0, 2} }
  }`;
  const [service, record] = [await serviceOf(await buildPage(sourceFile("cups.gl", source))), recordOf()];
  assert.equal(service.firstClicks(record), undefined);
  const squares = service.show(record)?.sight.panes[0].board.squares;
  assert.deepEqual(squares?.map(({ text }) => text), ["", "trap door", "wall"]);
  assert.equal(service.type(record, "0,2")?.refusal, "Solid.");
  const failed = service.type(record, "0,1");
  assert.match(failed?.report ?? "", /runtime error: row 5 is outside/);
  assert.equal(failed && service.show(failed.record)?.report, failed?.report);
  assert.deepEqual(service.type(record, "0,0")?.record.moves, ["0,0"]);
  assert.equal(service.show(recordOf("0,0 0,0")), undefined);
});
