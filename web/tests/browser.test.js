// Plays the scenes in real browsers. One that is `everywhere` is played in each setting, and the others in the first.
// SETTINGS=all plays those in every browser, size and hand, and the others in both browsers.

import assert from "node:assert/strict";
import { after, describe, test } from "node:test";

import { Player, launch } from "./browser.js";
import { GAME_SCENES } from "./game_scenes.js";
import { PROGRAM_SCENES } from "./program_scenes.js";

/** @typedef {import("./browser.js").Setting} Setting */

const IS_FULL = process.env.SETTINGS === "all";

/** @type {Setting[]} */
const ALL_SETTINGS = /** @type {const} */ (["desktop", "phone"]).flatMap((size, row) =>
  /** @type {const} */ (["mouse", "touch", "keyboard"]).map((hand, column) => {
    return { size, hand, suspends: (row + column) % 2 === 0 };
  }),
);

/** @type {Record<"chromium" | "firefox", Setting[]>} */
const SETTINGS = {
  chromium: [
    { size: "desktop", hand: "mouse", suspends: true },
    { size: "phone", hand: "touch", suspends: false },
  ],
  firefox: [
    { size: "desktop", hand: "keyboard", suspends: false },
    { size: "phone", hand: "touch", suspends: true },
  ],
};

for (const name of /** @type {const} */ (["chromium", "firefox"])) {
  describe(name, () => {
    /** @type {Promise<import("puppeteer-core").Browser> | undefined} */
    let browser;
    after(async () => (await browser)?.close());

    for (const [index, usual] of (IS_FULL ? ALL_SETTINGS : SETTINGS[name]).entries()) {
      for (const scene of [...GAME_SCENES, ...PROGRAM_SCENES]) {
        if (!scene.everywhere && (index > 0 || (name === "firefox" && (!IS_FULL || scene.needsChromium)))) continue;
        const setting = { ...usual, ...scene.setting };
        const where = `${name}, ${setting.size}, ${setting.hand}${setting.suspends ? "" : ", without JSPI"}`;
        test(`${scene.name} (${where})`, async () => {
          const player = await Player.sit(await (browser ??= launch(name)), setting);
          try {
            await scene.play(player);
          } finally {
            await player.page.close();
          }
          assert.deepEqual(player.faults, []);
        });
      }
    }
  });
}
