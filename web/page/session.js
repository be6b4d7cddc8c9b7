// A game is its seed, its files at the start and its answers: undoing a move plays it again without the last answer.

import { Inbox } from "./inbox.js";

export class Session {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Inbox | undefined} */
  #inbox;
  /** @type {string[]} */
  #answers = [];
  #seed = "";
  /** @type {Map<string, string>} */
  #files = new Map();
  #isTimed = false;
  #store;
  #wasm;
  #workerUrl;
  #listener;

  /**
   * @param {string} wasm
   * @param {string} workerScript
   * @param {import("./storage.js").FileStore} store
   * @param {(events: GameEvent[], isFreshStart: boolean) => void} listener
   */
  constructor(wasm, workerScript, store, listener) {
    this.#store = store;
    this.#wasm = wasm;
    this.#workerUrl = URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));
    this.#listener = listener;
  }

  get canUndo() {
    return this.#answers.length > 0 && !this.#isTimed;
  }

  start(seed = String(crypto.getRandomValues(new BigUint64Array(1))[0])) {
    this.#seed = seed;
    this.#answers = [];
    this.#files = this.#store.all();
    this.#isTimed = false;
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

  /** @param {GameEvent[]} events */
  #receive(events) {
    for (const event of events) {
      this.#isTimed ||= event.type === "timed";
      if (event.type === "saving") this.#order({ type: "saved", isSaved: this.#store.save(event.path, event.text) });
    }
    this.#inbox?.receive(events);
  }

  #replay() {
    this.#worker?.terminate();
    this.#inbox?.cancelRound();
    const worker = (this.#worker = new Worker(this.#workerUrl));
    this.#inbox = new Inbox(this.#listener);
    const deliver = (/** @type {GameEvent[]} */ events) => worker === this.#worker && this.#receive(events);
    worker.addEventListener("message", ({ data }) => deliver(data));
    worker.addEventListener("error", () => deliver([{ type: "ended", report: "This browser cannot run the game." }]));
    this.#order({ type: "start", wasm: this.#wasm, seed: this.#seed, files: this.#files, answers: this.#answers });
  }
}
