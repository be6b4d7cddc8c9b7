// Pages opened from disk in headless Chromium: the one that CHROMIUM names, or else the one on the PATH.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

export function launch() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath.find(existsSync) });
}

/** A game as its player meets it. Each action waits until the game has answered. */
export class Player {
  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
  }

  /** @param {string} file */
  async open(file) {
    await this.page.goto(`${pathToFileURL(file)}?seed=1`);
    await this.settle();
  }

  async settle() {
    await this.page.locator("[data-state=waiting], [data-state=ended]").waitFor();
  }

  /** @param {number} index Counted row by row from 0. */
  async click(index) {
    await this.page.getByRole("gridcell").nth(index).click();
    await this.settle();
  }

  /** @param {string} name */
  async press(name) {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.settle();
  }

  /** @param {string} text */
  async type(text) {
    await this.page.getByRole("textbox").fill(text);
    await this.keys("Enter");
  }

  /** @param {string[]} keys */
  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.settle();
  }

  /** The squares' texts, with a dot for a blank. */
  async board() {
    return (await this.page.getByRole("gridcell").allTextContents()).map((text) => text || ".").join("");
  }

  log() {
    return this.page.getByRole("log").locator("p").allTextContents();
  }

  status() {
    return this.page.getByRole("status").textContent();
  }
}
