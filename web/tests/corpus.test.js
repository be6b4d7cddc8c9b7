// Every corpus program that compiles behaves in WebAssembly, on the page's own machine, as in the interpreter.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join, resolve } from "node:path";
import { describe, test } from "node:test";

import { ROOT, buildPage, matrelc, scratchPath } from "./compiler.js";
import { playAtTable } from "./corpus_game.js";
import { hasPlayers, moduleOf, playPage } from "./headless.js";

/** CASES may name other folders, parted by colons. */
const FOLDERS = (process.env.CASES ?? "testsuite/corpus/matrel:testsuite/corpus/gridlok").split(":");

/** Such a case may run out of a browser's small stack, and no other may. */
const DEEP_RECURSION = /recursion|deep|stack|flood-fill/;

/** @param {string} folder @returns {string[]} */
function programsIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? programsIn(path) : /\.(matrel|gl)$/.test(path) ? [path] : [];
  });
}

/** @param {string} program @param {string} extension */
function companion(program, extension) {
  const path = program.replace(/\w+$/, extension);
  return existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
}

/** @param {string} program @param {Uint8Array} input */
function interpret(program, input) {
  return matrelc(["run", "--interp", program], { input, env: { MATREL_CLOCK: "fake" }, cwd: scratchPath("") });
}

/** @param {string} program @param {string} stderr */
function ranOutOfStack(program, stderr) {
  return DEEP_RECURSION.test(basename(program)) && stderr.includes("runtime error: out of stack");
}

/** A terminal's standard error has prompts too. @param {string} program @param {WebAssembly.Module} module */
async function compareGame(program, module) {
  const lines = companion(program, "in").toString().split(/\r\n?|\n/);
  const { input, stdout, error } = playAtTable(module, lines, program.endsWith(".gl"));
  const expected = await interpret(program, input);
  if (ranOutOfStack(program, error)) assert.equal(stdout, expected.stdout.slice(0, stdout.length));
  else assert.deepEqual([stdout, error], [expected.stdout, /^.*runtime error.*/m.exec(expected.stderr)?.[0] ?? ""]);
}

/** @param {string} program */
async function compare(program) {
  const page = await buildPage(program);
  const module = await moduleOf(page);
  if (hasPlayers(module)) return compareGame(program, module);
  const input = companion(program, "in");
  const [expected, actual] = [await interpret(program, input), await playPage(page, input)];
  if (ranOutOfStack(program, actual.stderr)) {
    assert.deepEqual([actual.status, actual.stdout], [3, expected.stdout.slice(0, actual.stdout.length)]);
  } else {
    assert.deepEqual(actual, expected);
  }
}

for (const folder of FOLDERS) {
  describe(folder, { concurrency: availableParallelism() }, () => {
    const compiles = (/** @type {string} */ program) => !companion(program, "error").toString().startsWith("compile");
    const programs = programsIn(resolve(ROOT, folder)).filter(compiles);
    assert.ok(programs.length > 0);
    for (const program of programs) test(program, () => compare(program));
  });
}
