// What a game has had from outside: answers, keys, times and the ends of its waits. A browser that cannot suspend a
// game plays it again from its start after each wait, and the seed and this journal make that the same.

import { canSuspend } from "./machine.js";

/** Unwinds a game that must wait in such a browser. */
export class MustWait extends Error {
  /** @param {Promise<unknown>} over */
  constructor(over) {
    super();
    this.over = over;
  }
}

export class Journal {
  /** @type {unknown[]} */
  #entries = [];
  #position = 0;

  /** Whether the page has already had what the game now does. */
  get isReplaying() {
    return this.#position < this.#entries.length;
  }

  rewind() {
    this.#position = 0;
  }

  /**
   * What `ask` gives, or gave the first time that the game came this far.
   * @template T
   * @param {() => T | Promise<T>} ask
   * @returns {T | Promise<T>}
   */
  recall(ask) {
    if (canSuspend) return ask();
    if (!this.isReplaying) {
      const outcome = ask();
      if (outcome instanceof Promise) throw new MustWait(outcome.then((value) => this.#entries.push(value)));
      this.#entries.push(outcome);
    }
    return /** @type {T} */ (this.#entries[this.#position++]);
  }
}
