// Pages opened from disk in a headless browser: the one that CHROMIUM or FIREFOX names, or else the one on the PATH.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { pathToFileURL } from "node:url";

import puppeteer from "puppeteer-core";

export const SIZES = {
  desktop: { width: 1200, height: 760 },
  phone: { width: 360, height: 640 },
  sideways: { width: 568, height: 320 },
};

const OWN_ADDRESS = /^(blob:|data:|about:blank|file:.*\.html)/;
const PATIENCE_MILLISECONDS = 60_000;
/** Longer than a double tap, and than a long press. */
const [TAP_GAP_MILLISECONDS, HOLD_MILLISECONDS] = [600, 650];
const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** @param {string[]} names */
function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** @param {"chromium" | "firefox"} name */
export function launch(name) {
  if (name === "firefox") {
    const executablePath = process.env.FIREFOX ?? onPath("firefox-esr", "firefox");
    const extraPrefsFirefox = { "dom.w3c_touch_events.enabled": 1, "dom.ipc.processPrelaunch.enabled": false };
    return puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox, timeout: PATIENCE_MILLISECONDS });
  }
  const args = ["--disable-gpu", "--disable-component-update", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
  const executablePath = process.env.CHROMIUM ?? onPath("chromium");
  return puppeteer.launch({ executablePath, args, timeout: PATIENCE_MILLISECONDS });
}

/** Runs in the page before its script. Its workers then lack JavaScript Promise Integration. */
function removeSuspending() {
  globalThis.Blob = class extends Blob {
    /** @param {BlobPart[]} [parts] @param {BlobPropertyBag} [options] */
    constructor(parts = [], options = {}) {
      super(options.type === "text/javascript" ? ["delete WebAssembly.Suspending;", ...parts] : parts, options);
    }
  };
}

/**
 * @typedef {object} Setting
 * @property {keyof typeof SIZES} [size]
 * @property {"mouse" | "touch" | "keyboard"} [hand]
 * @property {boolean} [suspends]
 */

/** A game as its player meets it. Each action waits until the game has answered. */
export class Player {
  /** @type {unknown[]} What the page has thrown, or asked for beyond itself. */
  faults = [];

  /** @param {import("puppeteer-core").Page} page @param {Setting["hand"]} hand */
  constructor(page, hand) {
    this.page = page;
    this.hand = hand;
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    page.on("pageerror", (error) => this.faults.push(error));
    page.on("request", (request) => OWN_ADDRESS.test(request.url()) || this.faults.push(request.url()));
  }

  /** @param {import("puppeteer-core").Browser} browser @param {Setting} setting */
  static async sit(browser, { size = "desktop", hand = "mouse", suspends = true } = {}) {
    const page = await browser.newPage();
    const isChromium = !(await browser.version()).startsWith("firefox");
    await page.setViewport({ ...SIZES[size], hasTouch: isChromium && hand === "touch" });
    if (!suspends) await page.evaluateOnNewDocument(removeSuspending);
    return new Player(page, hand);
  }

  /** @param {string} file @param {string} ending Of the address. */
  async open(file, ending = "?seed=1") {
    await this.page.goto("about:blank");
    await this.page.goto(`${pathToFileURL(file)}${ending}`);
    await this.settle();
  }

  async reload() {
    await this.page.reload();
    await this.settle();
  }

  async settle() {
    await this.page.waitForFunction(() => /waiting|ended/.test(document.body?.dataset.state ?? ""), { polling: 15 });
  }

  /** @param {string} selector @param {RegExp} pattern */
  async waitForText(selector, pattern) {
    const matches = (/** @type {string} */ where, /** @type {string} */ source) =>
      new RegExp(source).test(document.querySelector(where)?.textContent ?? "");
    await this.page.waitForFunction(matches, { polling: 15 }, selector, pattern.source);
  }

  /** The middle of something, once it is in view. @param {string} selector */
  middleOf(selector) {
    return this.page.$eval(selector, (found) => {
      found.scrollIntoView({ block: "nearest" });
      const { x, y, width, height } = found.getBoundingClientRect();
      return /** @type {[number, number]} */ ([Math.round(x + width / 2), Math.round(y + height / 2)]);
    });
  }

  /** @param {string} square */
  #selectorOf(square) {
    return `figure:last-child [role=gridcell][data-square="${square}"]`;
  }

  /** Walks there with the arrow keys. @param {string} square */
  async #steerTo(square) {
    await this.page.focus('figure:last-child [role=gridcell][tabindex="0"]');
    const from = await this.page.evaluate(() => document.activeElement?.getAttribute("data-square") ?? "");
    const [down, across] = square.split(",").map((to, axis) => Number(to) - Number(from.split(",")[axis]));
    for (let i = 0; i < Math.abs(down); i++) await this.page.keyboard.press(down > 0 ? "ArrowDown" : "ArrowUp");
    for (let i = 0; i < Math.abs(across); i++) await this.page.keyboard.press(across > 0 ? "ArrowRight" : "ArrowLeft");
  }

  /** Without waiting for the game. @param {string} selector */
  async #activate(selector) {
    if (this.hand === "mouse") return this.page.mouse.click(...(await this.middleOf(selector)));
    if (this.hand === "keyboard") return this.page.focus(selector).then(() => this.page.keyboard.press("Enter"));
    const [x, y] = await this.middleOf(selector);
    // A browser takes quick taps on one spot for a double tap.
    if (this.#lastTapped === selector) await delay(TAP_GAP_MILLISECONDS);
    this.#lastTapped = selector;
    await this.page.touchscreen.tap(x, y);
    await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  }

  #lastTapped = "";

  /** @param {string} square */
  async touch(square) {
    if (this.hand === "keyboard") await this.#steerTo(square);
    await this.#activate(this.#selectorOf(square));
  }

  /** @param {string[]} squares */
  async click(...squares) {
    for (const square of squares) {
      await this.touch(square);
      await this.settle();
    }
  }

  /** A right click, a long press, or Shift and Enter. @param {string} square */
  async clickOtherwise(square) {
    const { keyboard, mouse, touchscreen } = this.page;
    const middle = await this.middleOf(this.#selectorOf(square));
    if (this.hand === "mouse") {
      await mouse.click(...middle, { button: "right" });
    } else if (this.hand === "touch") {
      const before = await this.page.$eval("main", ({ innerHTML }) => innerHTML);
      await touchscreen.touchStart(...middle);
      await delay(HOLD_MILLISECONDS);
      await this.page.waitForFunction((was) => document.querySelector("main")?.innerHTML !== was, {}, before);
      await touchscreen.touchEnd();
    } else {
      await this.#steerTo(square);
      await keyboard.down("Shift");
      await keyboard.press("Enter");
      await keyboard.up("Shift");
    }
    await this.settle();
  }

  /** @param {[number, number]} from @param {[number, number]} to */
  async stroke(from, to) {
    const { mouse, touchscreen } = this.page;
    if (this.hand === "touch") {
      await touchscreen.touchStart(...from);
      await touchscreen.touchMove(Math.round((from[0] + to[0]) / 2), Math.round((from[1] + to[1]) / 2));
      await touchscreen.touchMove(...to);
      await touchscreen.touchEnd();
    } else {
      await mouse.move(...from);
      await mouse.down();
      await mouse.move(...to, { steps: 3 });
      await mouse.up();
    }
  }

  /** With the keyboard, it is two clicks. @param {string} from @param {string} to */
  async drag(from, to) {
    if (this.hand === "keyboard") return this.click(from, to);
    await this.page.waitForSelector(`${this.#selectorOf(from)}.draggable`);
    await this.stroke(await this.middleOf(this.#selectorOf(from)), await this.middleOf(this.#selectorOf(to)));
    await this.settle();
  }

  /** Without waiting for the game. @param {string} name */
  async push(name) {
    const place = (await this.buttons("body")).indexOf(name);
    assert.ok(place >= 0, `there is no button ${name}`);
    await this.page.$$eval("button", (all, at, mark) => (all[at].dataset.pressed = mark), place, name);
    await this.#activate(`button[data-pressed="${name}"]`);
  }

  /** @param {string[]} names */
  async press(...names) {
    for (const name of names) {
      await this.push(name);
      await this.settle();
    }
  }

  /** @param {string} text */
  async type(text) {
    await this.page.type("#answer", text);
    await this.keys("Enter");
  }

  /** @param {import("puppeteer-core").KeyInput[]} keys */
  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.settle();
  }

  /** @param {string[]} sitters In the order of the seats. */
  async seat(...sitters) {
    for (const [seat, sitter] of sitters.entries()) {
      await this.page.select(`#seats label:nth-child(${seat + 1}) select`, sitter);
    }
    await this.settle();
  }

  /** @param {string} selector */
  texts(selector) {
    return this.page.$$eval(selector, (all) => all.map(({ textContent }) => textContent ?? ""));
  }

  /** @param {string} selector @param {string} name */
  attributes(selector, name) {
    return this.page.$$eval(selector, (all, wanted) => all.map((found) => found.getAttribute(wanted)), name);
  }

  /** Their names. @param {string} within */
  buttons(within = "#choices") {
    return this.page.$$eval(`${within} button`, (all) => all.map((one) => one.ariaLabel ?? one.textContent?.trim()));
  }

  /** The squares' texts, with a dot for a blank. */
  async board() {
    return (await this.texts("[role=gridcell]")).map((text) => text || ".").join("");
  }

  /** @param {string} mark */
  marked(mark) {
    return this.attributes(`[role=gridcell].${mark}`, "data-square");
  }

  log() {
    return this.texts("#log p:not([hidden])");
  }

  moves() {
    return this.texts("#log .move");
  }

  async status() {
    return (await this.texts("#status"))[0];
  }

  async notice() {
    return (await this.texts("#notice"))[0];
  }

  /** @param {string} id */
  async isEnabled(id) {
    return (await this.attributes(`#${id}`, "aria-disabled"))[0] === "false";
  }

  fragment() {
    return this.page.evaluate(() => location.hash);
  }

  /** Those of the things that are not wholly to be seen without scrolling. @param {string[]} selectors */
  cutOff(...selectors) {
    const find = (/** @type {string[]} */ all) =>
      all.filter((selector) => {
        const found = [...document.querySelectorAll(selector)];
        const isWhole = (/** @type {Element} */ part) => {
          const { left, top, right, bottom } = part.getBoundingClientRect();
          const [x, y] = [(left + right) / 2, (top + bottom) / 2];
          const edges = [[left + 2, y], [right - 2, y], [x, top + 2], [x, bottom - 2]];
          return edges.every(([across, down]) => part.contains(document.elementFromPoint(across, down)));
        };
        return found.length === 0 || !found.every(isWhole);
      });
    return this.page.evaluate(find, selectors);
  }

  /** What axe finds that is serious or worse. */
  async barriers() {
    await this.page.evaluate(AXE);
    const run = await this.page.evaluate("axe.run({ resultTypes: ['violations'] })");
    const { violations } = /** @type {import("axe-core").AxeResults} */ (run);
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    return serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).slice(0, 5)}`);
  }
}

/**
 * Something that a player does, with what should come of it. The page must throw nothing and ask for nothing.
 * @typedef {object} Scene
 * @property {string} name
 * @property {(player: Player) => Promise<void>} play
 * @property {boolean} [everywhere]
 * @property {boolean} [needsChromium]
 * @property {Setting} [setting]
 */
