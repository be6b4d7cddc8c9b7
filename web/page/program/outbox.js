// Carries events from the worker to the page. A busy game never yields, so no timer can do this.

import { Backlog, isPause } from "./backlog.js";

/** So many events after each answer go at once. The rest are a flood, and go in batches. */
const PROMPT_EVENTS = 200;
const BATCH_MILLISECONDS = 250;

export class Outbox {
  #backlog = new Backlog();
  #eventsSinceWait = 0;
  #lastSent = 0;
  #send;

  /** @param {(events: GameEvent[]) => void} send */
  constructor(send) {
    this.#send = send;
  }

  /** @param {GameEvent} event */
  add(event) {
    this.#backlog.add(event);
    this.#eventsSinceWait = isPause(event) ? 0 : this.#eventsSinceWait + 1;
    if (this.#eventsSinceWait < PROMPT_EVENTS || performance.now() - this.#lastSent > BATCH_MILLISECONDS) {
      this.#send(this.#backlog.take());
      this.#lastSent = performance.now();
    }
  }
}
