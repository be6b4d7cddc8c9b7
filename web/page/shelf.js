// Tells boards that belong side by side, as a fleet and a chart do, from a later picture of the same board.

import { withoutColours } from "./colours.js";
import { haveSameSize } from "./squares.js";

const MOST_PANES = 4;

/** The caption that a line would be to a board after it, if it is short and no sentence. @param {string} line */
export function captionIn(line) {
  const text = withoutColours(line).trim();
  return text.length <= 40 && /\p{L}/u.test(text) && !/[.!?]$/.test(text) ? text.replace(/\s*:$/, "") : "";
}

/** @param {Pane} one @param {Pane} other */
function areDifferentBoards(one, other) {
  const haveCaptions = one.caption !== "" && other.caption !== "";
  return haveCaptions ? one.caption !== other.caption : !haveSameSize(one.board, other.board);
}

/** @template {Pane} Item */
export class Shelf {
  /** @type {Item[]} */
  panes = [];
  #isStale = false;
  #isSeries = false;

  /** The player has seen what is here, so the next board starts anew. */
  endRound() {
    this.#isStale = true;
    this.#isSeries = false;
  }

  /** Gives the panes of this round that it replaces. @param {Item} pane */
  add(pane) {
    const earlier = this.#isStale ? [] : this.panes;
    this.#isStale = false;
    this.#isSeries ||= earlier.length === MOST_PANES;
    const staysBeside = !this.#isSeries && earlier.every((other) => areDifferentBoards(pane, other));
    this.panes = staysBeside ? [...earlier, pane] : [pane];
    return staysBeside ? [] : earlier;
  }
}
