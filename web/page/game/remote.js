// A worker with the game in it. One that is no longer waited for is ended, so nothing ever holds the page up.

import { game, startWorker } from "../frame.js";
import { FileStore } from "../storage.js";

/** @typedef {import("./service.js").Service} Service */

export class Remote {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {((answer: any) => void)[]} */
  #waiting = [];
  #onFault;

  /** @param {() => void} onFault */
  constructor(onFault) {
    this.#onFault = onFault;
  }

  /**
   * The promise is never kept if the request is abandoned.
   * @template {keyof Service} Name
   * @param {Name} name
   * @param {Parameters<Service[Name]>} values
   * @returns {Promise<ReturnType<Service[Name]>>}
   */
  ask(name, ...values) {
    (this.#worker ??= this.#start()).postMessage({ name, values });
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  abandon() {
    if (this.#waiting.length === 0) return;
    this.#worker?.terminate();
    [this.#worker, this.#waiting] = [undefined, []];
  }

  #start() {
    const worker = startWorker();
    worker.addEventListener("message", ({ data }) => worker === this.#worker && this.#waiting.shift()?.(data));
    worker.addEventListener("error", () => {
      if (worker !== this.#worker) return;
      this.abandon();
      this.#onFault();
    });
    worker.postMessage({ wasm: game.wasm, files: new FileStore(game).all() });
    return worker;
  }
}
