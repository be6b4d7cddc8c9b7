// Plays one game away from the page's thread, so that a long search or an endless loop freezes nothing.

import { LONGEST_LINE } from "./limits.js";
import { canSuspend, play } from "./machine.js";
import { Outbox } from "./outbox.js";

const outbox = new Outbox((events) => postMessage(events));

/** @type {string[]} Every answer so far, including any that were typed ahead. */
let answers = [];
let onAnswer = () => {};

/** Unwinds a game that must wait for an answer in a browser that cannot suspend it. */
class MustWait extends Error {}

/** @implements {MachineHost} */
class PageHost {
  answersTaken = 0;
  /** Hints, until the game waits again; or the report of an error, if it ends. */
  stderr = "";
  #unfinishedLine = "";
  #decoders = { stdout: new TextDecoder("utf-8", { ignoreBOM: true }), stderr: new TextDecoder() };
  #answersShown;

  /**
   * @param {string} seed
   * @param {number} answersShown The page has already had all that comes before the game takes this many answers.
   */
  constructor(seed, answersShown) {
    this.environment = [`MATREL_SEED=${seed}`];
    this.#answersShown = answersShown;
  }

  /** @param {GameEvent} event */
  emit(event) {
    if (this.answersTaken < this.#answersShown) return;
    const isTooLong = event.type === "line" && event.text.length > LONGEST_LINE;
    outbox.add(isTooLong ? { ...event, text: `${event.text.slice(0, LONGEST_LINE)}…` } : event);
  }

  /** @type {MachineHost["write"]} */
  write(stream, bytes, isDrawn) {
    if (isDrawn) return;
    const text = this.#decoders[stream].decode(bytes, { stream: true });
    if (stream === "stderr") {
      this.stderr += text;
      return;
    }
    const lines = (this.#unfinishedLine + text).split("\n");
    this.#unfinishedLine = lines.pop() ?? "";
    for (const line of lines) this.emit({ type: "line", kind: "output", text: line });
  }

  /** @type {MachineHost["read"]} */
  read(kind) {
    if (this.stderr) this.emit({ type: "line", kind: "hint", text: this.stderr.trimEnd() });
    this.stderr = "";
    if (this.answersTaken < answers.length) return this.#takeAnswer();
    this.emit({ type: "waiting", kind });
    if (!canSuspend) throw new MustWait();
    return nextAnswer().then(() => this.#takeAnswer());
  }

  #takeAnswer() {
    const text = answers[this.answersTaken++];
    this.emit({ type: "line", kind: "input", text });
    return new TextEncoder().encode(`${text}\n`);
  }
}

/** @returns {Promise<void>} */
function nextAnswer() {
  return new Promise((resolve) => (onAnswer = resolve));
}

/**
 * Gives what the game last wrote to standard error. A game that cannot be suspended is played again from its start
 * for each answer, which the seed makes the same game.
 * @param {string} wasm
 * @param {string} seed
 */
async function playToEnd(wasm, seed) {
  const module = await WebAssembly.compile(Uint8Array.from(atob(wasm), (byte) => byte.charCodeAt(0)));
  for (let host = new PageHost(seed, 0); ; host = new PageHost(seed, host.answersTaken + 1)) {
    try {
      await play(module, host);
      return host.stderr.trimEnd().slice(0, LONGEST_LINE);
    } catch (error) {
      if (!(error instanceof MustWait)) throw error;
      if (host.answersTaken === answers.length) await nextAnswer();
    }
  }
}

addEventListener("message", async (/** @type {MessageEvent<Order>} */ { data: order }) => {
  if (order.type === "answer") {
    answers.push(order.text);
    onAnswer();
  } else {
    answers = order.answers;
    const report = await playToEnd(order.wasm, order.seed).catch((error) => `The game could not go on: ${error}`);
    outbox.add({ type: "ended", report });
  }
});
