// Keeps the game in the address. Browsers refuse changes that come too fast, so after a burst they are spaced out.

import { readLink, writeLink } from "./link.js";

const BURST_WRITES = 40;
const WRITE_MILLISECONDS = 500;
/** Firefox takes no address of over a megabyte. */
const LONGEST_LINK = 1_000_000;

export class Address {
  /** @type {{ fields: () => Fields, state: unknown } | undefined} */
  #unwritten;
  /** When all the writes so far would be done at the steady rate. */
  #busyUntil = 0;
  /** @type {number | undefined} */
  #timer;
  #onTooLong;

  /**
   * @param {(link: Fields | string, state: unknown) => void} onOpen Called when the player goes to another address.
   * @param {() => void} onTooLong
   */
  constructor(onOpen, onTooLong) {
    this.#onTooLong = onTooLong;
    addEventListener("hashchange", () => {
      this.#unwritten = undefined;
      onOpen(this.link, history.state);
    });
    addEventListener("beforeunload", () => this.flush());
    addEventListener("visibilitychange", () => this.flush());
  }

  get link() {
    return readLink(location.hash.slice(1), location.search);
  }

  /** @param {() => Fields} fields @param {unknown} [state] Kept for a reload, but no part of the link. */
  keep(fields, state) {
    this.#unwritten = { fields, state };
    const wait = this.#busyUntil - performance.now() - BURST_WRITES * WRITE_MILLISECONDS;
    if (wait <= 0) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), wait);
  }

  /** Leaves the present game behind, for the browser's Back. */
  branch() {
    this.flush();
    try {
      history.pushState(history.state, "");
    } catch {
      // Undo still leads back.
    }
  }

  flush() {
    clearTimeout(this.#timer);
    const unwritten = this.#unwritten;
    this.#timer = this.#unwritten = undefined;
    if (!unwritten) return;
    this.#busyUntil = Math.max(this.#busyUntil, performance.now()) + WRITE_MILLISECONDS;
    const link = writeLink(unwritten.fields());
    if (link.length > LONGEST_LINK) return this.#onTooLong();
    try {
      history.replaceState(unwritten.state, "", `#${link}`);
    } catch {
      // A page in a sandbox has no address of its own, and still plays.
    }
  }
}
