// The bot's simulations a second in Chromium against those of the built game, on one thread, by CPU time. Both search
// the first position with the same seed, and so must choose the same move.
//
//     MATRELC=target/release/matrelc node web/bench.js [EXAMPLE…]

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";

import { Player, launch } from "./tests/browser.js";
import { buildPage, matrelc, scratchPath } from "./tests/compiler.js";

/** About a second's worth. */
const SIMULATIONS = { connect4: 600_000, reversi: 100_000, gomoku: 100_000, hex: 60_000, chess: 5000 };
const RUNS = 3;

/** @param {string} program @param {number} simulations */
function searchNatively(program, simulations) {
  const timed = 'TIMEFORMAT="%3U %3S"; time "$0" --bot 1 --threads 1 --simulations "$1" 2>/dev/null';
  const options = { input: "quit\n", env: { MATREL_SEED: "1" } };
  const { stdout, stderr } = spawnSync("/bin/bash", ["--norc", "-c", timed, program, String(simulations)], options);
  const [user, system] = String(stderr).split(" ").map(Number);
  return { move: / plays (.*)/.exec(String(stdout))?.[1], seconds: user + system };
}

/** Runs in the page, with a worker of its own. @param {number} simulations @returns {Promise<Thought>} */
function think(simulations) {
  const textOf = (/** @type {string} */ id) => document.getElementById(id)?.textContent ?? "";
  const worker = new Worker(URL.createObjectURL(new Blob([textOf("worker")], { type: "text/javascript" })));
  const record = { seed: "1", args: [], moves: [], clicks: [] };
  worker.postMessage({ wasm: JSON.parse(textOf("game")).wasm, files: new Map() });
  worker.postMessage({ name: "think", values: [record, { simulations, milliseconds: 600_000 }] });
  return new Promise((done) => (worker.onmessage = ({ data }) => (worker.terminate(), done(data))));
}

/** It includes starting the worker and compiling the module. @param {Player} player @param {number} simulations */
async function searchInPage({ page }, simulations) {
  const session = await page.browser().target().createCDPSession();
  const spent = async () => {
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    return processInfo.reduce((sum, { type, cpuTime }) => sum + (type === "renderer" ? cpuTime : 0), 0);
  };
  const before = await spent();
  const thought = await page.evaluate(think, simulations);
  return { move: thought.text, simulations: thought.simulations ?? 0, seconds: (await spent()) - before };
}

const wanted = process.argv.slice(2);
const browser = await launch("chromium");
try {
  const player = await Player.sit(browser);
  console.log("| Game | Native, a second | In a page | Ratio |\n|---|--:|--:|--:|");
  for (const [name, simulations] of Object.entries(SIMULATIONS)) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    const [source, program] = [`examples/${name}.matrel`, scratchPath(name)];
    assert.equal((await matrelc(["-O2", source, "-o", program])).status, 0);
    await player.open(await buildPage(source, "-O2"));
    let [native, inPage] = [0, 0];
    for (let run = 0; run < RUNS; run++) {
      const [one, other] = [searchNatively(program, simulations), await searchInPage(player, simulations)];
      assert.equal(other.move, one.move);
      native = Math.max(native, other.simulations / one.seconds);
      inPage = Math.max(inPage, other.simulations / other.seconds);
    }
    const rates = [native, inPage].map((rate) => Math.round(rate).toLocaleString("en"));
    console.log(`| ${name} | ${rates.join(" | ")} | ${(inPage / native).toFixed(2)} |`);
  }
} finally {
  await browser.close();
}
