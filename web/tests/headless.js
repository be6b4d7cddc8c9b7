// A page's game, played on the page's own machine without a browser.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { serve } from "../page/game/service.js";
import { compileGame, play } from "../page/machine.js";

/** @param {string} page */
export function moduleOf(page) {
  const [, json] = /<script id="game"[^>]*>([^<]*)/.exec(readFileSync(page, "utf8")) ?? [];
  return compileGame(JSON.parse(json).wasm);
}

/** @param {WebAssembly.Module} module */
export function hasPlayers(module) {
  return WebAssembly.Module.exports(module).some(({ name }) => name === "players");
}

/** What the page of a game with players asks of its worker. @param {string} page */
export async function serviceOf(page) {
  return serve(await moduleOf(page), new Map());
}

/** @param {string[]} moves @returns {GameRecord} */
export function recordOf(...moves) {
  return { seed: "1", args: [], moves, clicks: [] };
}

/** Of a program that asks its own questions. @param {string} page @param {Uint8Array} input */
export async function playPage(page, input) {
  /** @type {{ stdout: Uint8Array[], stderr: Uint8Array[] }} */
  const written = { stdout: [], stderr: [] };
  const unread = [input];
  const status = await play(await moduleOf(page), {
    environment: ["MATREL_SEED=1", "MATREL_CHECK_LEAKS=1", "MATREL_CLOCK=fake"],
    hasScreen: false,
    files: new Map(),
    save: () => true,
    hasKey: () => true,
    clock: () => assert.fail("the clock is fake"),
    sleep: () => assert.fail("the clock is fake"),
    write: (stream, bytes) => written[stream].push(bytes.slice()),
    read: () => unread.pop() ?? new Uint8Array(),
    emit: () => {},
  });
  return { status, stdout: Buffer.concat(written.stdout).toString(), stderr: Buffer.concat(written.stderr).toString() };
}
