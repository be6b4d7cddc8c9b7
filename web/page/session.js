// A game is its seed and its answers: undoing a move plays it again without the last answer.

import { Inbox } from "./inbox.js";

export class Session {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Inbox | undefined} */
  #inbox;
  /** @type {string[]} */
  #answers = [];
  #seed = "";
  #wasm;
  #workerUrl;
  #listener;

  /**
   * @param {string} wasm
   * @param {string} workerScript
   * @param {(events: GameEvent[], isFreshStart: boolean) => void} listener
   */
  constructor(wasm, workerScript, listener) {
    this.#wasm = wasm;
    this.#workerUrl = URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));
    this.#listener = listener;
  }

  get canUndo() {
    return this.#answers.length > 0;
  }

  start(seed = String(crypto.getRandomValues(new BigUint64Array(1))[0])) {
    this.#seed = seed;
    this.#answers = [];
    this.#replay();
  }

  undo() {
    this.#answers.pop();
    this.#replay();
  }

  /** @param {string} text */
  answer(text) {
    this.#answers.push(text);
    this.#order({ type: "answer", text });
  }

  /** @param {Order} order */
  #order(order) {
    this.#worker?.postMessage(order);
  }

  #replay() {
    this.#worker?.terminate();
    this.#inbox?.cancelRound();
    const worker = (this.#worker = new Worker(this.#workerUrl));
    this.#inbox = new Inbox(this.#listener);
    const deliver = (/** @type {GameEvent[]} */ events) => worker === this.#worker && this.#inbox?.receive(events);
    worker.addEventListener("message", ({ data }) => deliver(data));
    worker.addEventListener("error", () => deliver([{ type: "ended", report: "This browser cannot run the game." }]));
    this.#order({ type: "start", wasm: this.#wasm, seed: this.#seed, answers: this.#answers });
  }
}
