// Gathers a busy game's events into rounds of drawing, which leave the page most of its time.

import { Backlog, isPause } from "./backlog.js";

/** Long enough that a board that is replaced at once never flashes by. */
const LEAST_DELAY_MILLISECONDS = 80;
const REST_PER_WORK = 4;

export class Inbox {
  #backlog = new Backlog();
  /** @type {number | undefined} */
  #timer;
  #delay = LEAST_DELAY_MILLISECONDS;
  #isFirstRound = true;
  #draw;

  /** @param {(events: GameEvent[], isFirstRound: boolean) => void} draw */
  constructor(draw) {
    this.#draw = draw;
  }

  /** @param {GameEvent[]} events */
  receive(events) {
    for (const event of events) this.#backlog.add(event);
    if (events.some(isPause)) this.#drawRound();
    else this.#timer ??= setTimeout(() => this.#drawRound(), this.#delay);
  }

  cancelRound() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #drawRound() {
    this.cancelRound();
    const started = performance.now();
    this.#draw(this.#backlog.take(), this.#isFirstRound);
    this.#isFirstRound = false;
    this.#delay = Math.max(LEAST_DELAY_MILLISECONDS, REST_PER_WORK * (performance.now() - started));
  }
}
