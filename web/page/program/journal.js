// What a program has had from outside. With its seed, that makes it run the same again: after a reload, for a friend,
// and after each wait in a browser that cannot suspend it.

import { canSuspend, whenReady } from "../machine.js";

/** Unwinds a program that must wait in such a browser. */
export class MustWait extends Error {
  /** @param {Promise<unknown>} over */
  constructor(over) {
    super();
    this.over = over;
  }
}

/** Numbers in the order in which they came, with repeats counted. */
export class Tape {
  #run = 0;
  #taken = 0;

  /** @param {Run[]} runs */
  constructor(runs) {
    this.runs = runs;
  }

  rewind() {
    this.#run = this.#taken = 0;
  }

  /** Nothing at the end. */
  next() {
    const run = this.runs[this.#run];
    if (run && this.#taken < run[1]) {
      this.#taken++;
      return run[0];
    }
    if (this.#run + 1 >= this.runs.length) return undefined;
    this.#taken = 1;
    return this.runs[++this.#run][0];
  }

  /** @param {number} value */
  add(value) {
    const last = this.runs.at(-1);
    if (last?.[0] === value) last[1]++;
    else this.runs.push([value, 1]);
  }
}

export class Journal {
  answersTaken = 0;
  /** How many times the program has asked for something in this run, and in the longest run. */
  #asked = 0;
  #furthest = 0;

  /** @param {Recording} recording */
  constructor({ answers, tapes }) {
    this.answers = answers;
    this.looks = new Tape(tapes.looks);
    this.times = new Tape(tapes.times);
    this.waits = new Tape(tapes.waits);
  }

  /** @returns {Tapes} */
  get tapes() {
    return { looks: this.looks.runs, times: this.times.runs, waits: this.waits.runs };
  }

  /** Whether the page has already had what the program now does. */
  get isReplaying() {
    return this.#asked < this.#furthest;
  }

  get hasAnswer() {
    return this.answersTaken < this.answers.length;
  }

  rewind() {
    this.#asked = this.answersTaken = 0;
    for (const tape of [this.looks, this.times, this.waits]) tape.rewind();
  }

  /** @param {() => Promise<unknown>} wait Until there is one. */
  takeAnswer(wait) {
    return whenReady(this.hasAnswer ? undefined : this.#suspend(wait()), () => {
      this.#asked++;
      return this.answers[this.answersTaken++];
    });
  }

  /**
   * What `ask` gives, or gave the first time that the program came this far.
   * @param {Tape} tape
   * @param {() => number | Promise<number>} ask
   */
  recall(tape, ask) {
    const known = tape.next();
    if (known !== undefined) {
      this.#asked++;
      return known;
    }
    const added = whenReady(ask(), (value) => tape.add(value));
    return whenReady(added instanceof Promise ? this.#suspend(added) : undefined, () => {
      this.#asked++;
      return tape.next() ?? 0;
    });
  }

  /** @param {Promise<unknown>} over */
  #suspend(over) {
    if (canSuspend) return over;
    this.#furthest = this.#asked + 1;
    throw new MustWait(over);
  }
}
