// Events that wait to be sent or drawn. However fast they come, only as many stay as the page would keep.

import { MOST_LINES, MOST_PAST_BOARDS } from "../limits.js";

/** Whether the game stops, if only for a while, after this event. @param {GameEvent} event */
export function isPause({ type }) {
  return ["waiting", "sleeping", "saving", "ended"].includes(type);
}

export class Backlog {
  /** @type {GameEvent[]} */
  #events = [];
  #hasDroppedLines = false;

  /** @param {GameEvent} event */
  add(event) {
    if (this.#events.push(event) > 2 * MOST_LINES) this.#trim();
  }

  /** Empties the backlog. */
  take() {
    this.#trim();
    const events = this.#events;
    if (this.#hasDroppedLines) events.unshift({ type: "line", kind: "note", text: "Earlier output is left out." });
    this.#events = [];
    this.#hasDroppedLines = false;
    return events;
  }

  #trim() {
    /** @type {Record<string, number>} */
    const room = { line: MOST_LINES - 1, board: MOST_PAST_BOARDS + 1, stop: 100, clear: 1, polling: 1, tapes: 1 };
    const fits = (/** @type {GameEvent} */ { type }) => !(type in room) || room[type]-- > 0;
    this.#events = this.#events.reverse().filter(fits).reverse();
    this.#hasDroppedLines ||= room.line < 0;
  }
}
