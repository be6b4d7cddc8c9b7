// Every corpus program that compiles behaves in WebAssembly, on the page's own machine, as in the interpreter.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join, resolve } from "node:path";
import { describe, test } from "node:test";

import { ROOT, buildPage, matrelc, scratchPath } from "./compiler.js";
import { playPage } from "./headless.js";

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

/** @param {string} program */
async function compare(program) {
  const input = companion(program, "in");
  const surroundings = { input, env: { MATREL_CLOCK: "fake" }, cwd: scratchPath("") };
  const expected = await matrelc(["run", "--interp", program], surroundings);
  const actual = await playPage(await buildPage(program), input);
  if (DEEP_RECURSION.test(basename(program)) && actual.stderr.includes("runtime error: out of stack")) {
    assert.deepEqual([actual.status, actual.stdout], [3, expected.stdout.slice(0, actual.stdout.length)]);
  } else if (program.endsWith(".gl")) {
    // A terminal gets the board and the prompts on standard error, where a page draws them.
    const error = (/** @type {string} */ stderr) => /^.*runtime error.*/m.exec(stderr)?.[0];
    assert.deepEqual({ ...actual, stderr: error(actual.stderr) }, { ...expected, stderr: error(expected.stderr) });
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
