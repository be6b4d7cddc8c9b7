// Every operation on sets gives the interpreter's results in each kind of build, whether or not the compiler knows the
// board's size. It is here for the page's machine, which runs the WebAssembly. SETS=all tries far more boards.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { ROOT, buildPage, matrelc, scratchPath, sourceFile } from "./compiler.js";
import { playPage } from "./headless.js";

/** Rows, columns, and how many seeded sets to try; 0 for every set. @typedef {[number, number, number]} Board */
/** @typedef {(input: Buffer) => Promise<string>} Game */

const OPERATIONS = join(ROOT, "testsuite/sets/operations.matrel");
const TARGETS = ["generic", "native", "web"];
const BOARDS_PER_BUILD = 10;
const SEEDED_SETS = 12;

/** @param {number[]} heights @param {number[]} widths @param {number} rounds @returns {Board[]} */
function boards(heights, widths, rounds) {
  return heights.flatMap((rows) => widths.map((columns) => /** @type {Board} */ ([rows, columns, rounds])));
}

/** @param {number} last */
function upTo(last) {
  return Array.from({ length: last + 1 }, (_, index) => index);
}

/** The boards of up to so many cells, with one of each kind that has none. @param {number} area */
function smallBoards(area) {
  const isWanted = (/** @type {Board} */ [rows, columns]) => (rows * columns || (rows + columns) * area) <= area;
  return boards(upTo(area), upTo(area), 0).filter(isWanted);
}

/** Those for builds that read the size, and those that also get code of their own. @returns {Board[][]} */
function chosenBoards() {
  if (process.env.SETS === "all") {
    const [sides, edges] = [upTo(20).slice(1), [31, 32, 33, 63, 64, 65, 127, 128, 129]];
    const seeded = [boards(sides, sides, SEEDED_SETS), boards([1, 2, 5, 32, 33], edges, SEEDED_SETS)];
    return [[], [...smallBoards(12), ...seeded.flat(), ...boards(edges, [1, 3], SEEDED_SETS)]];
  }
  const seeded = (/** @type {number[]} */ [rows, columns]) => boards([rows], [columns], SEEDED_SETS);
  const read = [[19, 19], [2, 64], [65, 1], [3, 129], [33, 40]].flatMap(seeded);
  const known = [[6, 7], [8, 8], [9, 11], [3, 65]].flatMap(seeded);
  return [[...smallBoards(6), ...read], [[3, 3, 0], ...known]];
}

/** The program with a copy of its operations for each size. @param {Board[]} group */
function withKnownSizes(group) {
  const [start, copied, end] = readFileSync(OPERATIONS, "utf8").split(/^\/\/ (?:From here to|The end of).*$/m);
  const sizes = [...new Set(group.map(([rows, columns]) => `${rows},${columns}`))];
  const named = (/** @type {string} */ size) => `Sized${size.replace(",", "by")}`;
  const copies = sizes.map((size) => copied.replaceAll("Sized", named(size)).replaceAll("= size", `= ${size}`));
  const calls = sizes.map((size) => `if size == {${size}} board${named(size)} size rounds`);
  return sourceFile("known.matrel", start + copies.join("") + end.replace("boardSized size rounds", calls.join("\n")));
}

/** @param {string} source @param {string} target @returns {Promise<Game>} */
async function build(source, target) {
  if (target === "web") {
    const page = await buildPage(source);
    return async (input) => {
      const { status, stdout, stderr } = await playPage(page, input);
      assert.deepEqual([status, stderr], [0, ""]);
      return stdout;
    };
  }
  const game = scratchPath("game");
  assert.deepEqual(await matrelc([`--cpu=${target}`, source, "-o", game]), { status: 0, stdout: "", stderr: "" });
  const env = { MATREL_SEED: "1", MATREL_CHECK_LEAKS: "1" };
  return async (input) => execFileSync(game, { input, env, encoding: "utf8" });
}

/** Each is built when it is first needed. @type {Map<string, Promise<Game>>} */
const readingSizes = new Map();

/** @param {Board[]} group @param {boolean} isCopied */
function check(group, isCopied) {
  test(group.map(([rows, columns]) => `${rows}×${columns}`).join(" "), async () => {
    const input = Buffer.from(group.map(([rows, columns, rounds]) => `${rows},${columns}\n${rounds}\n`).join(""));
    const expected = await matrelc(["run", "--interp", OPERATIONS], { input });
    assert.deepEqual([expected.status, expected.stderr], [0, ""]);
    assert.notEqual(expected.stdout, "");
    for (const target of TARGETS) {
      const reading = readingSizes.get(target) ?? build(OPERATIONS, target);
      readingSizes.set(target, reading);
      const games = { read: await reading, ...(isCopied && { known: await build(withKnownSizes(group), target) }) };
      for (const [sizes, game] of Object.entries(games)) {
        const output = await game(input);
        assert.equal(`${target}, sizes ${sizes}\n${output}`, `${target}, sizes ${sizes}\n${expected.stdout}`);
      }
    }
  });
}

const [read, known] = chosenBoards();
if (read.length > 0) check(read, false);
for (let start = 0; start < known.length; start += BOARDS_PER_BUILD) {
  check(known.slice(start, start + BOARDS_PER_BUILD), true);
}
