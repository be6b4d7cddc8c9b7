// The game at the page: its record and its seats, what Undo and Redo lead to, and the computer's turns. One worker
// keeps the rules and another searches, so Undo never waits for a search.

import { DAMAGED_LINK, randomSeed } from "../link.js";
import { Remote } from "./remote.js";
import { HINT_EFFORT, PERSON, STRENGTHS, USUAL_COMPUTER } from "./seats.js";

/** So that a person sees their own move before the answer to it. */
const LEAST_THINKING_MILLISECONDS = 350;

/**
 * @typedef {object} MatchListener
 * @property {() => void} onArrival At a position.
 * @property {() => void} onChange Of anything else.
 * @property {(text: string) => void} onProblem
 * @typedef {{ record: GameRecord, plies: Ply[] }} Line
 */

/** A turn's clicks so far, as a move after which the same player goes on. @param {GameRecord} record */
function withClicksAsMove(record) {
  const { moves, clicks } = record;
  return clicks.length > 0 ? { ...record, moves: [...moves, `${clicks.join(" ")} ...`], clicks: [] } : record;
}

export class Match {
  /** @type {Position | undefined} The latest that the rules have given. */
  position;
  /** @type {string[]} */
  seats = [];
  /** @type {"rules" | "computer" | "hint" | undefined} What is being waited for. */
  awaited = "rules";
  /** @type {Thought | undefined} */
  hint;
  /** @type {FirstClicks | undefined} In a game of clicks, once they are found. */
  firstClicks;
  /** @type {Line} Where the game is, or is going. */
  #line = { record: { seed: "0", args: [], moves: [], clicks: [] }, plies: [] };
  /** @type {Line | undefined} Where Undo started from. */
  #furthest;
  /** @type {(Line & { seats: string[] })[]} The games that a new one has replaced. */
  #earlier = [];
  #isClicked = false;
  /** Whether the rules are at a person's move, which may never end. */
  #isMoving = false;
  /** Counts changes, so that a late answer can be told from a wanted one. */
  #epoch = 0;
  #rules;
  #searcher;
  #address;
  #listener;

  /** @param {import("../address.js").Address} address @param {MatchListener} listener */
  constructor(address, listener) {
    this.#address = address;
    this.#listener = listener;
    const onFault = () => listener.onProblem("This browser cannot run the game.");
    this.#rules = new Remote(onFault);
    this.#searcher = new Remote(onFault);
  }

  /** Comes before all else. */
  async describe() {
    const description = await this.#rules.ask("describe");
    this.#isClicked = description.isClicked;
    this.seats = description.players.map((_, seat) => (seat === 0 || this.#isClicked ? PERSON : USUAL_COMPUTER));
    return description;
  }

  get isOver() {
    return this.position?.result !== undefined || this.position?.report !== undefined;
  }

  get isPersonsTurn() {
    return this.awaited !== "rules" && !this.isOver && this.seats[this.position?.seat ?? 0] === PERSON;
  }

  // ---- Games ----

  /** @param {Fields | string} link */
  openLink(link) {
    this.#earlier = [];
    const { seed = [randomSeed()], args = [], moves = [], clicks = [], seats = this.seats, answers } = Object(link);
    const isSeat = (/** @type {string} */ seat) => seat === PERSON || STRENGTHS.has(seat);
    const fits = seats.length === this.seats.length && seats.every(isSeat) && (this.#isClicked || clicks.length === 0);
    if (typeof link === "string" || !fits || answers) return this.#replaceDamaged(link);
    this.seats = seats;
    this.#begin({ seed: String(BigInt.asUintN(64, BigInt(seed[0]))), args, moves, clicks });
  }

  /** @param {Fields | string} link */
  #replaceDamaged(link) {
    this.#begin({ seed: randomSeed(), args: [], moves: [], clicks: [] });
    this.#listener.onProblem(typeof link === "string" ? link : DAMAGED_LINK);
  }

  startAnew() {
    this.#replace({ seed: randomSeed(), args: this.#line.record.args, moves: [], clicks: [] });
  }

  /** Gives what is wrong with the file, if anything; the game then stays as it is. @param {Uint8Array} file */
  async load(file) {
    const loaded = await this.#rules.ask("load", file, randomSeed());
    if (typeof loaded === "string") return loaded;
    this.#replace(loaded);
    return undefined;
  }

  /** A move that failed is left out, as the built game would not have saved it. */
  async save() {
    const { record } = this.#line;
    const moves = record.clicks.length > 0 ? record.moves : record.moves.slice(0, -1);
    return (await this.#rules.ask("save", record)) ?? this.#rules.ask("save", { ...record, moves, clicks: [] });
  }

  /** @param {GameRecord} record */
  #replace(record) {
    this.#earlier.push({ ...this.#line, seats: this.seats });
    this.#address.branch();
    this.#begin(record);
  }

  /** @param {GameRecord} record @param {Ply[]} plies */
  #begin(record, plies = []) {
    this.#furthest = undefined;
    this.#goTo({ record, plies });
  }

  /** @param {number} seat @param {string} sitter */
  setSeat(seat, sitter) {
    this.seats = this.seats.with(seat, sitter);
    if (this.awaited !== "rules") this.#goTo(this.#line);
  }

  // ---- Undo and Redo ----

  get #undoTarget() {
    const { record, plies } = this.#line;
    if (this.#isMoving || record.clicks.length > 0) return plies.length;
    return plies.findLastIndex(({ seat }) => this.seats[seat] === PERSON);
  }

  get canUndo() {
    return this.#undoTarget >= 0 || this.#earlier.length > 0;
  }

  get canRedo() {
    return this.#line.plies.length < (this.#furthest?.plies.length ?? 0);
  }

  undo() {
    const target = this.#undoTarget;
    const earlier = target < 0 && this.#earlier.pop();
    if (earlier) {
      this.seats = earlier.seats;
      this.#begin(earlier.record, earlier.plies);
    } else if (target >= 0) {
      this.#goToPly((this.#furthest ??= this.#line), target);
    }
  }

  redo() {
    if (!this.#furthest) return;
    const [{ plies }, now] = [this.#furthest, this.#line.plies.length];
    const next = plies.findIndex(({ seat }, index) => index > now && this.seats[seat] === PERSON);
    this.#goToPly(this.#furthest, next < 0 ? plies.length : next);
  }

  /** Takes back the clicks of a turn that has not ended. */
  cancelClicks() {
    if (this.#line.record.clicks.length > 0) this.#goToPly(this.#line, this.#line.plies.length);
  }

  /** @param {Line} line @param {number} count */
  #goToPly({ record, plies }, count) {
    const moves = record.moves.slice(0, count);
    this.#goTo({ record: { ...record, moves, clicks: [] }, plies: plies.slice(0, count) });
  }

  /** @param {Line} line */
  #goTo(line) {
    this.#rules.abandon();
    this.#isMoving = false;
    this.#line = line;
    this.#await(this.#rules.ask("show", line.record));
  }

  // ---- Moves ----

  /** A typed move, or in a game of clicks some squares. @param {string} text */
  type(text) {
    this.#move(this.#rules.ask("type", this.#line.record, text));
  }

  /** @param {number} number Among the legal moves. */
  choose(number) {
    this.#move(this.#rules.ask("choose", this.#line.record, number));
  }

  /** @param {string} square @param {boolean} isLongPress */
  clickOtherwise(square, isLongPress) {
    this.#move(this.#rules.ask("clickOtherwise", this.#line.record, square, isLongPress));
  }

  /** @param {Promise<Position | undefined>} answer */
  #move(answer) {
    this.#isMoving = this.isPersonsTurn;
    this.#await(answer);
  }

  /** @param {Promise<Position | undefined>} answer */
  async #await(answer) {
    const epoch = ++this.#epoch;
    this.#searcher.abandon();
    this.awaited = "rules";
    this.#listener.onChange();
    const position = await answer;
    if (epoch !== this.#epoch) return;
    if (!position) return this.#replaceDamaged(DAMAGED_LINK);
    const { record, plies } = position;
    // A new move forgets those that were undone.
    if (plies.length > this.#line.plies.length) this.#furthest = undefined;
    this.#isMoving = false;
    [this.position, this.#line, this.hint, this.firstClicks] = [position, { record, plies }, undefined, undefined];
    const { seats } = this;
    this.#address.keep(() => ({ ...record, seed: [record.seed], seats }));
    const effort = this.isOver ? undefined : STRENGTHS.get(seats[position.seat]);
    this.awaited = effort && "computer";
    if (effort) this.#playForComputer(effort);
    else if (this.#isClicked && !this.isOver) this.#findFirstClicks();
    this.#listener.onArrival();
  }

  async #findFirstClicks() {
    this.firstClicks = await this.#searcher.ask("firstClicks", this.#line.record);
    this.#listener.onChange();
  }

  /** @param {Effort} effort */
  async #playForComputer(effort) {
    const [epoch, record] = [this.#epoch, withClicksAsMove(this.#line.record)];
    const pause = new Promise((resolve) => setTimeout(resolve, LEAST_THINKING_MILLISECONDS));
    const [thought] = await Promise.all([this.#searcher.ask("think", record, effort), pause]);
    if (epoch !== this.#epoch) return;
    if (thought.text) this.#move(this.#rules.ask("show", { ...record, moves: [...record.moves, thought.text] }));
    else this.#giveUp(thought);
  }

  async askForHint() {
    this.awaited = "hint";
    this.#listener.onChange();
    const thought = await this.#searcher.ask("think", withClicksAsMove(this.#line.record), HINT_EFFORT);
    if (!thought.text) return this.#giveUp(thought);
    [this.hint, this.awaited] = [thought, undefined];
    this.#listener.onChange();
  }

  /** @param {Thought} thought */
  #giveUp({ report }) {
    this.awaited = undefined;
    this.#listener.onChange();
    this.#listener.onProblem(report ? `The computer's search failed: ${report}` : "The computer finds no move here.");
  }
}
