// How a square looks: its image, or else its text in a colour that stays the same all game.

import { colouredRuns, withoutColours } from "./colours.js";
import { element } from "./dom.js";

const COLOUR_COUNT = 6;
const LONGEST_LABEL = 200;
const CLUSTERS = new Intl.Segmenter();

/** @type {Map<string, string>} Characters that are drawn to fill their square, whatever the font makes of them. */
const SHAPES = new Map([
  ["●", "disc"],
  ["○", "ring"],
  ["■", "tile"],
  ["·", "dot"],
]);

const BLUE = 1;
const RED = 2;

/** @type {Map<string, number>} The usual marks keep their colours from game to game. */
const USUAL_COLOURS = new Map(Object.entries({ X: RED, "●": RED, "×": RED, "*": RED, "⚑": RED, O: BLUE, "○": BLUE }));

/** @param {number} number Counted from 1. */
export function nthColour(number) {
  return `var(--colour-${((number - 1) % COLOUR_COUNT) + 1})`;
}

/** The nodes that show a text with its colours. @param {string} text */
export function inColour(text) {
  return colouredRuns(text).map(({ text, colour }) => {
    const run = element("span", {}, text);
    if (colour) run.style.color = colour;
    return colour ? run : text;
  });
}

/** Sets the properties from which page.css sizes a board. @param {HTMLElement} view @param {Board} board */
export function setProportions(view, board) {
  const widest = board.squares.reduce((most, { text, image }) => Math.max(most, image < 0 ? textWidth(text) : 0), 1);
  view.style.setProperty("--rows", String(board.rows));
  view.style.setProperty("--columns", String(board.columns));
  view.style.setProperty("--characters", String(Math.min(widest, 14)));
}

/** In characters as a reader counts them, so an emoji sequence is one. @param {string} text */
function textWidth(text) {
  const label = withoutColours(text.slice(0, LONGEST_LABEL));
  return /^[ -~]*$/.test(label) ? label.length : [...CLUSTERS.segment(label)].length;
}

export class Painter {
  /** @type {Map<number, string>} */
  #imageUrls = new Map();
  /** @type {Map<string, number>} By first appearance. */
  #colourNumbers = new Map();

  /** @param {number} number @param {Blob} file */
  addImage(number, file) {
    if (!this.#imageUrls.has(number)) this.#imageUrls.set(number, URL.createObjectURL(file));
  }

  /** Lays the board's image under the squares of a view. @param {HTMLElement} view @param {Board} board */
  setBackdrop(view, board) {
    const url = this.#imageUrls.get(board.image);
    view.classList.toggle("has-backdrop", url !== undefined);
    if (url) view.style.setProperty("--backdrop", `url("${url}")`);
  }

  /** What goes in a square's element. @param {Square} square */
  piece(square) {
    if (square.isHidden) return element("span", { class: "piece tile", role: "img", "aria-label": "hidden" });
    const url = this.#imageUrls.get(square.image);
    const label = square.text.slice(0, LONGEST_LABEL);
    const look = url ? "picture" : (SHAPES.get(withoutColours(label)) ?? (square.owner > 0 ? "token" : "text"));
    const piece = element("span", { class: `piece ${look}` }, ...inColour(label));
    if (url) piece.style.backgroundImage = `url("${url}")`;
    piece.style.setProperty("--colour", colouredRuns(label)[0]?.colour ?? this.#colour(square));
    return piece;
  }

  /** @param {Square} square */
  #colour({ text, owner }) {
    if (owner > 0) return nthColour(owner);
    if (/^[-·._~■]?$/.test(text)) return "var(--muted)";
    if (/^[1-9]$/.test(text)) return nthColour(Number(text));
    if (text.length > 2 || /\d/.test(text)) return "var(--ink)";
    const number = USUAL_COLOURS.get(text) ?? this.#colourNumbers.get(text) ?? RED + 1 + this.#colourNumbers.size;
    if (!USUAL_COLOURS.has(text)) this.#colourNumbers.set(text, number);
    return nthColour(number);
  }
}
