// The buttons for the steps of a move that are not on the board.

import { element } from "../dom.js";
import { playingButton } from "../frame.js";
import { asWords } from "./words.js";

/** The text box reaches the rest. */
const MOST_BUTTONS = 200;

/**
 * @typedef {{ label: string, name?: string, look?: string, isPressed?: boolean, action: () => void }} Button
 * @typedef {{ title: string, buttons: Button[], tip?: string }} ButtonGroup
 */

export class ChoicesView {
  /** @type {Button[]} */
  #buttons = [];
  #shown = "[]";
  #view;

  /** @param {HTMLElement} view */
  constructor(view) {
    this.#view = view;
  }

  /** Buttons that look the same stay, and with them the focus. @param {ButtonGroup[]} allGroups */
  show(allGroups) {
    const groups = allGroups.map((group) => ({ ...group, buttons: group.buttons.slice(0, MOST_BUTTONS) }));
    this.#buttons = groups.flatMap(({ buttons }) => buttons);
    if (JSON.stringify(groups) === this.#shown) return;
    this.#shown = JSON.stringify(groups);
    const focused = this.#view.contains(document.activeElement) ? document.activeElement?.textContent : undefined;
    let count = 0;
    const rows = groups.map(({ title, buttons, tip }) => {
      const made = buttons.map((button) => this.#button(button, count++));
      const heading = title && element("span", { class: "title" }, asWords(title));
      return element("div", {}, heading, ...made, tip ? element("small", {}, tip) : "");
    });
    this.#view.replaceChildren(...rows);
    if (focused === undefined) return;
    const made = [...this.#view.querySelectorAll("button")];
    const same = made.find(({ textContent }) => textContent === focused);
    (same ?? made.find(({ className }) => className !== "plain"))?.focus();
  }

  /** @param {Button} button @param {number} index */
  #button({ label, name, look = "", isPressed }, index) {
    const button = playingButton(label.trim() === "" ? "(blank)" : label, () => this.#buttons[index].action());
    button.className = look;
    if (name && name !== label) button.ariaLabel = name;
    if (isPressed !== undefined) button.ariaPressed = String(isPressed);
    return button;
  }
}
