// Plays one game away from the page's thread, so that a long search or an endless loop freezes nothing.

import { LONGEST_LINE } from "../limits.js";
import { compileGame, play, whenReady } from "../machine.js";
import { isPause } from "./backlog.js";
import { Journal, MustWait } from "./journal.js";
import { Outbox } from "./outbox.js";
import { Stops } from "./stops.js";

const CLEAR_SCREEN = "\x1b[H\x1b[2J";
/** A game that looks for keys and never sleeps must still stop this often to get them. */
const POLL_MILLISECONDS = 20;
const LONGEST_TIMEOUT = 2 ** 31 - 1;

const outbox = new Outbox((events) => postMessage(events));

/** @type {Journal} */
let journal;
/** After an undo, all that comes before the first question has happened already. */
let isCatchingUp = false;
/** A game against the clock that is taken up again waits for a key, as its player may not be ready. */
let isHeld = false;
let onAnswer = () => {};
/** @type {(isSaved: boolean) => void} */
let onSaved = () => {};
let lastPause = 0;
/** @type {number | undefined} The time at which the game's clock read 0. */
let clockStart;

/** @implements {MachineHost} */
class PageHost {
  hasScreen = true;
  /** Hints, until the game waits again; or the report of an error, if it ends. */
  stderr = "";
  #unfinishedLine = "";
  /** Whether the page has the start of the present line. */
  #isLineOpen = false;
  #stops = new Stops();
  #decoders = { stdout: new TextDecoder("utf-8", { ignoreBOM: true }), stderr: new TextDecoder() };

  /** @param {string} seed @param {Map<string, string>} files */
  constructor(seed, files) {
    this.environment = [`MATREL_SEED=${seed}`];
    this.files = new Map(files);
  }

  /** @param {GameEvent} event */
  emit(event) {
    this.#stops.note(event);
    if (journal.isReplaying) return;
    if (isPause(event)) outbox.add({ type: "tapes", tapes: journal.tapes });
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
    if (this.#stops.ask(kind)) this.emit({ type: "stop", answers: journal.answersTaken });
    const answer = journal.takeAnswer(() => this.#waitForAnswer(kind, false));
    return whenReady(answer, (text) => {
      if (kind !== "key") {
        this.emit({ type: "line", kind: "input", text });
        this.#isLineOpen = false;
      }
      return new TextEncoder().encode(`${text}\n`);
    });
  }

  /** @param {AnswerKind} kind @param {boolean} isPaused */
  #waitForAnswer(kind, isPaused) {
    isCatchingUp = isHeld = false;
    this.emit({ type: "waiting", kind, isPaused });
    return new Promise((resolve) => (onAnswer = () => resolve(undefined)));
  }

  hasKey() {
    this.showUnfinishedLine();
    const look = () => Number(journal.hasAnswer);
    const found = journal.recall(journal.looks, () => {
      if (isHeld && !journal.hasAnswer) return this.#waitForAnswer("key", true).then(look);
      if (performance.now() - lastPause <= POLL_MILLISECONDS && journal.looks.runs.length > 0) return look();
      this.emit({ type: "polling" });
      return this.#pause(0).then(look);
    });
    return whenReady(found, Boolean);
  }

  clock() {
    return journal.recall(journal.times, () => {
      if (journal.times.runs.length === 0) this.emit({ type: "timed" });
      clockStart ??= performance.now() - (journal.times.runs.at(-1)?.[0] ?? 0);
      return Math.round(performance.now() - clockStart);
    });
  }

  /** @param {number} milliseconds */
  sleep(milliseconds) {
    this.showUnfinishedLine();
    const slept = journal.recall(journal.waits, () => {
      // Keys that come during the sleep are the game's too.
      if (journal.looks.runs.length > 0) this.emit({ type: "polling" });
      return isCatchingUp ? 1 : this.#pause(milliseconds).then(() => 1);
    });
    return whenReady(slept, () => {});
  }

  /** @type {MachineHost["save"]} */
  save(path, text) {
    const saved = journal.recall(journal.waits, () => {
      if (isCatchingUp) return 1;
      this.emit({ type: "saving", path, text });
      return new Promise((resolve) => (onSaved = resolve)).then(Number);
    });
    return whenReady(saved, Boolean);
  }

  /** @param {number} milliseconds */
  async #pause(milliseconds) {
    this.emit({ type: "sleeping" });
    await new Promise((resolve) => setTimeout(resolve, Math.min(milliseconds, LONGEST_TIMEOUT)));
    lastPause = performance.now();
  }
}

/** Gives what the game last wrote to standard error. @param {string} wasm @param {Recording} recording */
async function playToEnd(wasm, { seed, files }) {
  const module = await compileGame(wasm);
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
    journal.answers.push(order.text);
    onAnswer();
  } else if (order.type === "saved") {
    onSaved(order.isSaved);
  } else {
    journal = new Journal(order.recording);
    [isCatchingUp, isHeld] = [order.isUndo, journal.looks.runs.length > 0];
    const report = await playToEnd(order.wasm, order.recording).catch((error) => `The game could not go on: ${error}`);
    outbox.add({ type: "tapes", tapes: journal.tapes });
    outbox.add({ type: "ended", report });
  }
});
