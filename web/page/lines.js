// A game's lines of text: prose wraps, and a drawing keeps its columns.

import { colouredRuns, withoutColours } from "./colours.js";
import { element } from "./dom.js";

/** Signs that a line is part of a table or a drawing. */
const LAID_OUT = /^ | {3}|[\t|\u2500-\u259f]|---/;
const WORDS = /\p{L}{2}.*\s\S|\s\p{L}{2}/u;

/** The nodes that show a text with its colours. @param {string} text */
export function inColour(text) {
  return colouredRuns(text).map(({ text, colour }) => {
    const run = element("span", {}, text);
    if (colour) run.style.color = colour;
    return colour ? run : text;
  });
}

/** A note is always prose. @param {string} text @param {string} classes */
export function paragraph(text, classes = "") {
  const isAligned = classes !== "note" && LAID_OUT.test(withoutColours(text));
  return element("p", { class: isAligned ? `${classes} aligned` : classes }, ...inColour(text));
}

/** Marks the prose among a screen's lines, and sets the properties from which page.css fits the rest. */
export function fitScreen(/** @type {HTMLElement} */ screen) {
  const lines = [...screen.querySelectorAll(":scope > p")];
  let [width, proseCount] = [1, 0];
  for (const line of lines) {
    const text = line.textContent ?? "";
    const isProse = !LAID_OUT.test(text) && WORDS.test(text);
    line.classList.toggle("prose", isProse);
    if (isProse) proseCount++;
    else width = Math.max(width, [...text].length);
  }
  screen.style.setProperty("--screen-columns", String(width));
  screen.style.setProperty("--screen-rows", String(Math.max(1, lines.length - proseCount)));
  screen.style.setProperty("--prose-lines", String(proseCount));
}
