// How a square looks and is read out: its image, or else its text in a colour that stays the same all game.

import { chessMan } from "./chess_men.js";
import { colouredRuns, withoutColours } from "./colours.js";
import { element } from "./dom.js";
import { inColour } from "./lines.js";

const COLOUR_COUNT = 6;
const LONGEST_LABEL = 200;
const CLUSTERS = new Intl.Segmenter();

/** Characters that are drawn to fill their square, whatever the font makes of them. */
const SHAPES = new Map(Object.entries({ "●": "disc", "○": "ring", "■": "tile", "·": "dot" }));
const SPOKEN = new Map([...SHAPES, ["■", "covered"], ["⚑", "flag"], ["", "empty"]]);

const BLUE = 1;
const RED = 2;

/** The usual marks keep their colours from game to game. */
const USUAL_COLOURS = new Map(Object.entries({ X: RED, "●": RED, "×": RED, "*": RED, "⚑": RED, O: BLUE, "○": BLUE }));

/** The sides that are named for a colour. page.css has each one's paint. */
const COLOUR_WORD = /^(white|black|red|green|yellow|blue|orange|purple)\b/;

/** @param {number} number Counted from 1. */
function nthColour(number) {
  return `var(--colour-${((number - 1) % COLOUR_COUNT) + 1})`;
}

/** Sets the properties from which board.css sizes a board. @param {HTMLElement} view @param {Board} board */
export function setProportions(view, board, isDrawn = (/** @type {Square} */ { image }) => image >= 0) {
  const widest = board.squares.reduce((most, one) => Math.max(most, isDrawn(one) ? 0 : textWidth(one.text)), 1);
  view.style.setProperty("--rows", String(board.rows));
  view.style.setProperty("--columns", String(board.columns));
  view.style.setProperty("--characters", String(Math.min(widest, 14)));
}

/** In characters as a reader counts them, so an emoji sequence is one. @param {string} text */
function textWidth(text) {
  const label = withoutColours(text.slice(0, LONGEST_LABEL));
  return /^[ -~]*$/.test(label) ? label.length : [...CLUSTERS.segment(label)].length;
}

/** @typedef {{ name: string, colour: string, onColour: string, isPainted: boolean, image: number }} Side */

export class Painter {
  /** @type {Map<number, string>} */
  #imageUrls = new Map();
  /** @type {Map<string, number>} By first appearance. */
  #colourNumbers = new Map();
  /** @type {Side[]} */
  #sides = [];

  /** @param {number} number @param {Blob} file */
  addImage(number, file) {
    this.#imageUrls.set(number, URL.createObjectURL(file));
  }

  /** @param {Player[]} players */
  setPlayers(players) {
    const taken = players.map(({ name }) => USUAL_COLOURS.get(name));
    let next = 0;
    this.#sides = players.map(({ name, image }, seat) => {
      const word = COLOUR_WORD.exec(name.toLowerCase())?.[1];
      const onColour = word ? `var(--on-${word}, #fff)` : "var(--on-accent)";
      if (word) return { name, image, onColour, colour: `var(--paint-${word})`, isPainted: true };
      let number = taken.indexOf(taken[seat]) === seat ? taken[seat] : undefined;
      while (number === undefined) number = taken.includes(++next) ? undefined : next;
      return { name, image, onColour, colour: nthColour(number), isPainted: false };
    });
  }

  /** @param {number} seat */
  colourOfSeat(seat) {
    return this.#sides[seat].colour;
  }

  /** A player's name, as its own mark or with a spot of its colour. @param {number} seat */
  side(seat) {
    const { name, colour, isPainted, image } = this.#sides[seat];
    const url = isPainted ? undefined : this.#imageUrls.get(image);
    const isMark = textWidth(name) === 1;
    const look = url ? "pictured" : isMark ? (SHAPES.get(name) ?? "lettered") : "spotted";
    const side = element("span", { class: `side ${look}${isMark ? " mark" : ""}` }, name);
    side.style.setProperty("--colour", colour);
    if (url) side.style.setProperty("--picture", `url("${url}")`);
    return side;
  }

  /** Lays the board's image under the squares of a view. @param {HTMLElement} view @param {Board} board */
  setBackdrop(view, board) {
    const url = this.#imageUrls.get(board.image);
    view.classList.toggle("has-backdrop", url !== undefined);
    if (url) view.style.setProperty("--backdrop", `url("${url}")`);
  }

  /** Whether a square's text takes no room, as a picture or a counter stands for it. @param {Square} square */
  isDrawn({ text, image }) {
    return image >= 0 || this.#sides.some(({ name, isPainted }) => isPainted && name === text);
  }

  /** @param {Square} square @param {boolean} isChess */
  spoken({ text, isHidden, owner }, isChess) {
    const label = withoutColours(text.slice(0, LONGEST_LABEL)).trim();
    const name = isHidden ? "hidden" : ((isChess && chessMan(label)?.name) || (SPOKEN.get(label) ?? label));
    const side = this.#sides[owner - 1]?.name;
    return side && !text.toLowerCase().includes(side.toLowerCase()) ? `${name} of ${side}` : name;
  }

  /** What goes in a square's element. @param {Square} square */
  piece(square, isChess = false) {
    if (square.isHidden) return element("span", { class: "piece tile" });
    const url = this.#imageUrls.get(square.image);
    const label = square.text.slice(0, LONGEST_LABEL);
    const man = isChess && !url ? chessMan(label) : undefined;
    const unseen = element("span", { hidden: "" }, label);
    if (man) return element("span", { class: `piece man ${man.side}`, "data-sign": man.sign }, unseen);
    const side = square.owner > 0 ? this.#sides[square.owner - 1] : this.#sideNamed(label);
    const plainLook = !side?.isPainted ? "text" : side.name === label ? "counter blank" : "counter";
    const look = url ? "picture" : (SHAPES.get(withoutColours(label)) ?? (square.owner > 0 ? "token" : plainLook));
    const piece = element("span", { class: `piece ${look}` }, ...inColour(label));
    if (url) piece.style.backgroundImage = `url("${url}")`;
    piece.style.setProperty("--colour", colouredRuns(label)[0]?.colour ?? side?.colour ?? this.#colour(label));
    if (side) piece.style.setProperty("--on-colour", side.onColour);
    return piece;
  }

  /** The one side whose name or initial this is, in either case. @param {string} text */
  #sideNamed(text) {
    const alike = this.#sides.filter(({ name }) => [name, name[0]].some((n) => n.toLowerCase() === text.toLowerCase()));
    return alike.length === 1 ? alike[0] : alike.find(({ name }) => name === text);
  }

  /** @param {string} text */
  #colour(text) {
    if (/^[-·._~■]?$/.test(text)) return "var(--muted)";
    if (/^[1-9]$/.test(text)) return nthColour(Number(text));
    if (text.length > 2 || /\d/.test(text)) return "var(--ink)";
    const number = USUAL_COLOURS.get(text) ?? this.#colourNumbers.get(text) ?? RED + 1 + this.#colourNumbers.size;
    if (!USUAL_COLOURS.has(text)) this.#colourNumbers.set(text, number);
    return nthColour(number);
  }
}
