// A program's game is its recording: Undo plays it again without the last move's answers.

import { game, startWorker } from "../frame.js";
import { DAMAGED_LINK, randomSeed } from "../link.js";
import { FileStore } from "../storage.js";
import { Inbox } from "./inbox.js";
import { fieldsOfRecording, recordingOfFields } from "./recording.js";

/** @returns {Tapes} */
const blankTapes = () => ({ looks: [], times: [], waits: [] });

export class Session {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Inbox | undefined} */
  #inbox;
  #store = new FileStore(game);
  #recording = this.#newRecording();
  /** @type {Recording[]} The games that New game has replaced. */
  #earlier = [];
  /** @type {number[]} How many answers came before each question that Undo goes back to. */
  #stops = [];
  /** @type {string[][]} The answers of each move that was undone. */
  #undone = [];
  #isWaiting = false;
  /** Whether playing it again with fewer answers could give another game. */
  #isTimed = false;
  #address;
  #listener;

  /**
   * @param {import("../address.js").Address} address
   * @param {(events: GameEvent[], isFreshStart: boolean) => void} listener
   */
  constructor(address, listener) {
    this.#address = address;
    this.#listener = listener;
  }

  get #undoTarget() {
    const count = this.#recording.answers.length;
    const past = this.#isWaiting ? this.#stops.slice(0, -1) : this.#stops.filter((stop) => stop < count);
    return this.#isTimed ? undefined : past.at(-1);
  }

  get canUndo() {
    return this.#undoTarget !== undefined || this.#earlier.length > 0;
  }

  get canRedo() {
    return this.#undone.length > 0;
  }

  /** Gives what is wrong with the link, if anything. @param {Fields | string} link @param {unknown} files */
  open(link, files) {
    const fields = typeof link === "string" || !link.seed ? undefined : link;
    const recording = fields && recordingOfFields(fields, files instanceof Map ? files : this.#store.all());
    this.#earlier = [];
    this.#begin(recording ?? this.#newRecording());
    return typeof link === "string" ? link : fields && !recording ? DAMAGED_LINK : "";
  }

  startAnew() {
    this.#earlier.push(this.#recording);
    this.#address.branch();
    this.#begin(this.#newRecording());
  }

  undo() {
    const [target, { answers }] = [this.#undoTarget, this.#recording];
    if (target === undefined) return this.#begin(this.#earlier.pop() ?? this.#recording);
    const end = this.#stops.find((stop) => stop > target);
    this.#undone.push(answers.slice(target, end));
    this.#stops = this.#stops.filter((stop) => stop <= target);
    this.#recording = { ...this.#recording, answers: answers.slice(0, target), tapes: blankTapes() };
    this.#run(true);
  }

  redo() {
    for (const text of this.#undone.pop() ?? []) this.#send(text);
  }

  /** @param {string} text */
  answer(text) {
    this.#undone = [];
    this.#send(text);
  }

  /** @param {string} text */
  #send(text) {
    this.#isWaiting = false;
    this.#recording.answers.push(text);
    this.#order({ type: "answer", text });
    this.#keep();
  }

  /** @returns {Recording} */
  #newRecording() {
    return { seed: randomSeed(), files: this.#store.all(), answers: [], tapes: blankTapes() };
  }

  /** @param {Recording} recording */
  #begin(recording) {
    [this.#recording, this.#stops, this.#undone] = [recording, [], []];
    this.#isTimed = recording.tapes.looks.length + recording.tapes.times.length > 0;
    this.#run(false);
  }

  #keep() {
    const recording = this.#recording;
    this.#address.keep(() => fieldsOfRecording(recording), recording.files);
  }

  /** @param {Order} order */
  #order(order) {
    this.#worker?.postMessage(order);
  }

  /** @param {GameEvent[]} events */
  #receive(events) {
    for (const event of events) {
      this.#isTimed ||= event.type === "timed" || event.type === "polling";
      this.#isWaiting = event.type === "waiting";
      if (event.type === "stop" && event.answers > (this.#stops.at(-1) ?? -1)) this.#stops.push(event.answers);
      if (event.type === "saving") this.#order({ type: "saved", isSaved: this.#store.save(event.path, event.text) });
      if (event.type === "tapes" && JSON.stringify(event.tapes) !== JSON.stringify(this.#recording.tapes)) {
        this.#recording.tapes = event.tapes;
        this.#keep();
      }
    }
    this.#inbox?.receive(events);
  }

  /** @param {boolean} isUndo */
  #run(isUndo) {
    this.#worker?.terminate();
    this.#inbox?.cancelRound();
    this.#isWaiting = false;
    const worker = (this.#worker = startWorker());
    this.#inbox = new Inbox(this.#listener);
    const deliver = (/** @type {GameEvent[]} */ events) => worker === this.#worker && this.#receive(events);
    worker.addEventListener("message", ({ data }) => deliver(data));
    worker.addEventListener("error", () => deliver([{ type: "ended", report: "This browser cannot run the game." }]));
    this.#order({ type: "start", wasm: game.wasm, recording: this.#recording, isUndo });
    this.#keep();
  }
}
