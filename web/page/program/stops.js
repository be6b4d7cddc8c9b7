// Finds the questions that Undo goes back to: those that start a move, and not those that follow a refused answer.

import { haveSameSize, lookAlike } from "../squares.js";
import { answerOfClick } from "./question.js";

const BOARDS_COMPARED = 4;
const LINES_COMPARED = 200;

/** @param {Board} one @param {Board} other */
function showTheSame(one, other) {
  return haveSameSize(one, other) && one.squares.every((square, index) => lookAlike(square, other.squares[index]));
}

export class Stops {
  /** @type {import("./question.js").Question | undefined} */
  #question;
  /** @type {Board[]} The latest before the last answer, and those since. */
  #boards = [];
  /** @type {Board[]} */
  #newBoards = [];
  #screen = "";
  /** @type {string[]} */
  #newLines = [];
  #wasCleared = false;
  #wasHinted = false;

  /** @param {GameEvent} event */
  note(event) {
    if (event.type === "board") this.#newBoards = [...this.#newBoards.slice(1 - BOARDS_COMPARED), event.board];
    else if (event.type === "clear") [this.#newLines, this.#wasCleared] = [[], true];
    else if (event.type === "line" && event.kind === "hint") this.#wasHinted = true;
    else if (event.type === "line" && event.kind === "output" && this.#newLines.push(event.text) > LINES_COMPARED) {
      this.#newLines = this.#newLines.slice(-1);
    }
  }

  /** Whether a question of this kind, now, is a stop. @param {AnswerKind} kind */
  ask(kind) {
    const question = { kind, text: this.#newLines.at(-1) ?? this.#question?.text ?? "" };
    const screen = this.#newLines.join("\n");
    const isStop = !this.#wasHinted && this.#hasMovedOn(question, screen);
    if (this.#newBoards.length > 0) this.#boards = this.#newBoards;
    if (this.#wasCleared) this.#screen = screen;
    [this.#question, this.#newBoards, this.#newLines] = [question, [], []];
    this.#wasCleared = this.#wasHinted = false;
    return isStop;
  }

  /** @param {import("./question.js").Question} question @param {string} screen */
  #hasMovedOn(question, screen) {
    if (question.kind !== this.#question?.kind) return true;
    if (this.#newBoards.some((board) => !this.#boards.some((known) => showTheSame(board, known)))) return true;
    if (question.kind === "key") return this.#wasCleared ? screen !== this.#screen : this.#newLines.length > 0;
    const isAboutTheBoard = answerOfClick(question) !== undefined || question.text === this.#question.text;
    return this.#boards.length === 0 || !isAboutTheBoard;
  }
}
