// Plays one game away from the page's thread, so that a long search or an endless loop freezes nothing.

import { Journal, MustWait } from "./journal.js";
import { LONGEST_LINE } from "./limits.js";
import { play, whenReady } from "./machine.js";
import { Outbox } from "./outbox.js";

const CLEAR_SCREEN = "\x1b[H\x1b[2J";
/** A game that looks for keys and never sleeps must still stop this often to get them. */
const POLL_MILLISECONDS = 20;
const LONGEST_TIMEOUT = 2 ** 31 - 1;

const outbox = new Outbox((events) => postMessage(events));
const journal = new Journal();

/** @type {string[]} The answers that the game has not taken yet. */
let answers = [];
/** How many of them it had before an undo, and so need not sleep on the way to. */
let answersToRedo = 0;
let onAnswer = () => {};
/** @type {(isSaved: boolean) => void} */
let onSaved = () => {};
let lastPause = 0;

/** @implements {MachineHost} */
class PageHost {
  hasScreen = true;
  /** Hints, until the game waits again; or the report of an error, if it ends. */
  stderr = "";
  #unfinishedLine = "";
  /** Whether the page has the start of the present line. */
  #isLineOpen = false;
  #hasSaidTimed = false;
  #decoders = { stdout: new TextDecoder("utf-8", { ignoreBOM: true }), stderr: new TextDecoder() };

  /** @param {string} seed @param {Map<string, string>} files */
  constructor(seed, files) {
    this.environment = [`MATREL_SEED=${seed}`];
    this.files = new Map(files);
  }

  /** @param {GameEvent} event */
  emit(event) {
    if (journal.isReplaying) return;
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
    const screens = (this.#unfinishedLine + text).split(CLEAR_SCREEN);
    if (screens.length > 1) {
      this.emit({ type: "clear" });
      this.#isLineOpen = false;
    }
    const lines = screens[screens.length - 1].split("\n");
    this.#unfinishedLine = lines.pop() ?? "";
    for (const line of lines) this.#show(line, false);
  }

  /** @param {string} text @param {boolean} staysOpen */
  #show(text, staysOpen) {
    this.emit({ type: "line", kind: "output", text, continues: this.#isLineOpen });
    this.#isLineOpen = staysOpen;
  }

  showUnfinishedLine() {
    if (this.#unfinishedLine) this.#show(this.#unfinishedLine, true);
    this.#unfinishedLine = "";
  }

  /** @type {MachineHost["read"]} */
  read(kind) {
    this.showUnfinishedLine();
    if (this.stderr) this.emit({ type: "line", kind: "hint", text: this.stderr.trimEnd() });
    this.stderr = "";
    const answer = journal.recall(() => {
      if (answers.length > 0) return takeAnswer();
      this.emit({ type: "waiting", kind });
      return new Promise((resolve) => (onAnswer = () => resolve(undefined))).then(takeAnswer);
    });
    return whenReady(answer, (text) => {
      if (kind !== "key") {
        this.emit({ type: "line", kind: "input", text });
        this.#isLineOpen = false;
      }
      return new TextEncoder().encode(`${text}\n`);
    });
  }

  hasKey() {
    this.#sayTimed();
    this.showUnfinishedLine();
    this.emit({ type: "polling" });
    const look = () => answers.length > 0;
    const isDue = performance.now() - lastPause > POLL_MILLISECONDS;
    return journal.recall(() => (isDue ? this.#pause(0).then(look) : look()));
  }

  clock() {
    this.#sayTimed();
    return journal.recall(() => performance.now());
  }

  /** @param {number} milliseconds */
  sleep(milliseconds) {
    this.showUnfinishedLine();
    return journal.recall(() => (answersToRedo > 0 ? undefined : this.#pause(milliseconds)));
  }

  /** @type {MachineHost["save"]} */
  save(path, text) {
    return journal.recall(() => {
      this.emit({ type: "saving", path, text });
      return /** @type {Promise<boolean>} */ (new Promise((resolve) => (onSaved = resolve)));
    });
  }

  /** @param {number} milliseconds */
  async #pause(milliseconds) {
    this.emit({ type: "sleeping" });
    await new Promise((resolve) => setTimeout(resolve, Math.min(milliseconds, LONGEST_TIMEOUT)));
    lastPause = performance.now();
  }

  #sayTimed() {
    if (!this.#hasSaidTimed) this.emit({ type: "timed" });
    this.#hasSaidTimed = true;
  }
}

function takeAnswer() {
  answersToRedo--;
  return answers.shift() ?? "";
}

/**
 * Gives what the game last wrote to standard error.
 * @param {{ wasm: string, seed: string, files: Map<string, string> }} start
 */
async function playToEnd({ wasm, seed, files }) {
  const module = await WebAssembly.compile(Uint8Array.from(atob(wasm), (byte) => byte.charCodeAt(0)));
  for (; ; journal.rewind()) {
    const host = new PageHost(seed, files);
    try {
      await play(module, host);
      host.showUnfinishedLine();
      return host.stderr.trimEnd().slice(0, LONGEST_LINE);
    } catch (error) {
      if (!(error instanceof MustWait)) throw error;
      await error.over;
    }
  }
}

addEventListener("message", async (/** @type {MessageEvent<Order>} */ { data: order }) => {
  if (order.type === "answer") {
    answers.push(order.text);
    onAnswer();
  } else if (order.type === "saved") {
    onSaved(order.isSaved);
  } else {
    [answers, answersToRedo] = [order.answers, order.answers.length];
    const report = await playToEnd(order).catch((error) => `The game could not go on: ${error}`);
    outbox.add({ type: "ended", report });
  }
});
