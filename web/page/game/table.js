// Brings a game to the position of any record, by as few moves as it can, and says what is to be seen there. A
// subclass knows how the moves of its language are made.

import { changedSquares } from "../squares.js";
import { Engine, Failure, Refusal } from "./engine.js";

/** @type {Sight} */
const NOTHING_IN_SIGHT = { panes: [], lines: [] };

/** The lines among what was printed, with a matrix as text. @param {Printed[]} printed */
export function linesIn(printed) {
  return printed.filter(({ kind }) => kind === "output" || kind === "drawn").map(({ text }) => text);
}

export class Table {
  /** @type {Engine | undefined} */
  #engine;
  /** @type {Origin} */
  #origin = { seed: "0", args: [] };
  /** @type {string[]} What the set-up printed. */
  #opening = [];
  /** @type {Ply[]} */
  plies = [];
  /** The position after the last ply. */
  sight = NOTHING_IN_SIGHT;
  /** @type {Result | undefined} */
  result;
  #module;
  #files;

  /** @param {WebAssembly.Module} module @param {Map<string, string>} files */
  constructor(module, files) {
    this.#module = module;
    this.#files = files;
  }

  get isStarted() {
    return this.#engine !== undefined;
  }

  get engine() {
    if (!this.#engine) throw new Error("no game has started");
    return this.#engine;
  }

  /** One that has not run the set-up. */
  newEngine() {
    return new Engine(this.#module, this.#files);
  }

  /** @returns {GameRecord} */
  get record() {
    return { ...this.#origin, moves: this.plies.map(({ text }) => text), clicks: [] };
  }

  /** @returns {Description} */
  describe() {
    const players = this.newEngine().call("players").told.map((name) => ({ name, image: -1 }));
    return { players, images: [], isClicked: false };
  }

  /** It throws a Refusal if the record is no game. @param {GameRecord} record */
  goTo({ seed, args, moves }) {
    if (!this.#engine || JSON.stringify({ seed, args }) !== JSON.stringify(this.#origin)) this.#start({ seed, args });
    let shared = 0;
    while (shared < this.plies.length && this.plies[shared].text === moves[shared]) shared++;
    if (shared < this.plies.length) {
      this.engine.call("goTo", shared);
      this.plies.length = shared;
      this.#arrive();
    }
    for (const text of moves.slice(shared)) this.play(text);
  }

  /** @param {Origin} origin */
  #start(origin) {
    [this.#origin, this.#opening, this.plies, this.sight] = [origin, [], [], NOTHING_IN_SIGHT];
    this.#engine = this.newEngine().give(origin.args.map((text) => `${text}\0`).join(""));
    this.engine.call("start", BigInt(origin.seed), origin.args.length);
    this.#opening = linesIn(this.engine.printed());
    this.#opening.push(...this.#arrive());
  }

  /** Looks at a new position, and gives what is printed if the game ends there for want of a move. */
  #arrive() {
    this.sight = this.look();
    this.settle();
    const [line, seat] = this.engine.call("result").told;
    this.result = line === undefined ? undefined : { line, seat: Number(seat) };
    return linesIn(this.engine.printed());
  }

  /** For a move that is about to be made, so that it is listed even if it fails. @param {string} text */
  beginPly(text, /** @type {string[]} */ squares) {
    /** @type {Ply} */
    const ply = { text, squares, seat: this.engine.call("seat").value, lines: [], changed: [] };
    this.plies.push(ply);
    return ply;
  }

  /** @param {Ply} ply @param {Printed[]} printed */
  endPly(ply, printed) {
    const before = this.sight.panes[0]?.board;
    ply.lines.push(...linesIn(printed), ...this.#arrive());
    ply.changed = changedSquares(before, this.sight.panes[0]?.board);
  }

  /**
   * Does something at a record's position, and gives the position that results. Nothing, if the record is no game.
   * @param {GameRecord} record
   * @param {() => void} action
   * @returns {Position | undefined}
   */
  at(record, action = () => {}) {
    let hasArrived = false;
    try {
      this.goTo(record);
      hasArrived = true;
      return { ...this.#refusalOf(action), ...this.position() };
    } catch (error) {
      if (error instanceof Refusal && !hasArrived) return undefined;
      if (!(error instanceof Failure)) throw error;
      (this.plies.at(-1)?.lines ?? this.#opening).push(...linesIn(this.#engine?.host.take() ?? []));
      this.#engine = undefined;
      return { ...this.#history(), seat: 0, sight: this.sight, report: error.message };
    }
  }

  /** @param {() => void} action */
  #refusalOf(action) {
    try {
      action();
      return {};
    } catch (error) {
      if (error instanceof Refusal) return { refusal: error.message };
      throw error;
    }
  }

  /**
   * Tries something that the players have not chosen, so its failure is no error of the game's.
   * @template T
   * @param {GameRecord} record
   * @param {() => T} question
   */
  trial(record, question) {
    try {
      this.goTo(record);
      return question();
    } catch (error) {
      if (error instanceof Failure) this.#engine = undefined;
      else if (!(error instanceof Refusal)) throw error;
      return undefined;
    }
  }

  #history() {
    return { record: this.record, opening: this.#opening, plies: this.plies };
  }

  /** @returns {Position} */
  position() {
    return { ...this.#history(), seat: this.engine.call("seat").value, sight: this.sight, result: this.result };
  }

  /** @param {GameRecord} record @param {Effort} effort @returns {Thought} */
  think(record, { milliseconds, simulations }) {
    try {
      this.goTo(record);
      const [text, count] = this.engine.call("think", milliseconds, simulations).told;
      return { text, simulations: Number(count) };
    } catch (error) {
      this.#engine = undefined;
      return { report: error instanceof Error ? error.message : String(error) };
    }
  }

  /** The file that the built game would save. */
  save() {
    return this.engine.call("save").told[0];
  }

  /** The record in a saved game, or what is wrong. @param {Uint8Array} file @param {string} seed */
  load(file, seed) {
    try {
      const { value: line, told } = this.newEngine().give(file).call("load", BigInt(seed));
      if (line !== 0) return `line ${line}: ${told[0]}`;
      const [savedSeed, count, ...moves] = told;
      return { seed: savedSeed, args: moves.splice(0, Number(count)), moves, clicks: [] };
    } catch (error) {
      if (error instanceof Failure) return error.message;
      throw error;
    }
  }

  /** Makes a move, or throws a Refusal. @param {string} line */
  play(line) {
    const { value: number, told } = this.engine.give(line).call("find");
    if (number < 0) throw new Refusal(told[0]);
    const ply = this.beginPly(told[0], this.namedSquares(told[0]));
    this.engine.call("play");
    this.endPly(ply, this.engine.printed());
  }

  /** Those of the move that has just been found. @param {string} text @returns {string[]} */
  namedSquares(text) {
    return text.match(/\d+,\d+/g) ?? [];
  }

  /** @returns {Sight} */
  look() {
    return NOTHING_IN_SIGHT;
  }

  /** Ends the game if no move is legal. */
  settle() {}
}
