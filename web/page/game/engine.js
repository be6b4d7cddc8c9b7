// One instance of a game with players, behind the calls of runtime-c/c/web/match_page.h.

import { LONGEST_LINE } from "../limits.js";
import { Exit, Machine, isStackOverflow } from "../machine.js";

/** A run-time error. The instance is of no more use. */
export class Failure extends Error {}

/** A move that cannot be made, and why. */
export class Refusal extends Error {}

/** Of what one call prints, only the end is kept. */
const MOST_PRINTED = 500;
const CLEARING = "\x1b[H\x1b[2J";

/** @implements {MachineHost} */
class EngineHost {
  /** @type {string[]} */
  environment = [];
  hasScreen = true;
  /** @type {Printed[]} */
  printed = [];
  /** @type {[number, Blob][]} */
  images = [];
  stderr = "";
  #unfinishedLine = "";
  #decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  /** @param {Map<string, string>} files */
  constructor(files) {
    this.files = files;
  }

  /** @type {MachineHost["write"]} */
  write(stream, bytes, isDrawn) {
    const text = this.#decoder.decode(bytes, { stream: true }).replaceAll(CLEARING, "");
    if (stream === "stderr") {
      this.stderr += text;
      return;
    }
    const lines = (this.#unfinishedLine + text).split("\n");
    this.#unfinishedLine = (lines.pop() ?? "").slice(0, LONGEST_LINE);
    for (const line of lines) this.#add({ kind: isDrawn ? "drawn" : "output", text: line.slice(0, LONGEST_LINE) });
  }

  /** @param {GameEvent} event */
  emit(event) {
    if (event.type === "image") this.images.push([event.number, event.file]);
    if (event.type === "board") this.#add({ kind: "board", text: "", board: event.board });
    if (event.type === "line") this.#add({ kind: "display", text: event.text.slice(0, LONGEST_LINE) });
  }

  /** @param {Printed} item */
  #add(item) {
    if (this.printed.push(item) > 2 * MOST_PRINTED) this.printed.splice(0, MOST_PRINTED);
  }

  take() {
    if (this.#unfinishedLine) this.#add({ kind: "output", text: this.#unfinishedLine });
    this.#unfinishedLine = "";
    return this.printed.splice(0);
  }

  clock = () => performance.now();

  // A game with players neither reads, sleeps nor writes.
  read = () => new Uint8Array();
  hasKey = () => false;
  sleep = () => {};
  save = () => false;
}

export class Engine {
  #machine;
  #exports;

  /** @param {WebAssembly.Module} module @param {Map<string, string>} files */
  constructor(module, files) {
    this.host = new EngineHost(files);
    this.#machine = new Machine(this.host);
    this.#exports = this.#machine.instantiate(module, false);
    this.call("_start");
  }

  /**
   * Gives what the function returns, and what it tells.
   * @param {string} name
   * @param {(number | bigint)[]} values
   * @returns {{ value: number, told: string[] }}
   */
  call(name, ...values) {
    this.#machine.told = [];
    try {
      const value = this.#guarded(name, values);
      return { value, told: this.#machine.told };
    } catch (error) {
      const report = error instanceof Exit ? this.host.stderr.trimEnd() : `The game could not go on: ${error}`;
      throw new Failure(report.slice(0, LONGEST_LINE));
    }
  }

  /** @param {string} name @param {(number | bigint)[]} values */
  #guarded(name, values) {
    try {
      return this.#exports[name](...values);
    } catch (error) {
      if (isStackOverflow(error)) this.#exports.mrt_stack_overflow(1n, 1n);
      throw error;
    }
  }

  /** Puts the text of the next call in its room. @param {string | Uint8Array} input */
  give(input) {
    const bytes = typeof input === "string" ? new TextEncoder().encode(input) : input;
    this.#machine.bytes(this.call("room", bytes.length).value >>> 0, bytes.length).set(bytes);
    return this;
  }

  /** What has been printed since this was last called. */
  printed() {
    this.call("flush");
    return this.host.take();
  }
}
