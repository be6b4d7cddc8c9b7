// A page's game, played on the page's own machine without a browser.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { play } from "../page/machine.js";

/** @param {string} page @param {Uint8Array} input */
export async function playPage(page, input) {
  const [, json] = /<script id="game"[^>]*>([^<]*)/.exec(readFileSync(page, "utf8")) ?? [];
  const module = await WebAssembly.compile(Buffer.from(JSON.parse(json).wasm, "base64"));
  /** @type {{ stdout: Uint8Array[], stderr: Uint8Array[] }} */
  const written = { stdout: [], stderr: [] };
  const unread = [input];
  const status = await play(module, {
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
