// Sorts what a program prints into the boards that are in view and the log.

import { withoutColours } from "../colours.js";
import { Shelf, captionIn } from "../shelf.js";
import { changedSquares, indexOfSquare, isBare } from "../squares.js";

/** @typedef {Pane & { line: HTMLElement | undefined, after: Element | null }} LoggedPane */

export class Transcript {
  /** The last line of output, which is taken for the question. */
  lastLine = "";
  /** @type {Shelf<LoggedPane>} */
  #shelf = new Shelf();
  /** @type {Pane[]} */
  #shown = [];
  /** @type {HTMLElement | undefined} The last line with text since the last board or answer. */
  #heading;
  #wasCleared = false;
  #logView;
  #stage;

  /** @param {import("./log_view.js").LogView} logView @param {import("../stage.js").Stage} stage */
  constructor(logView, stage) {
    this.#logView = logView;
    this.#stage = stage;
    logView.clear();
  }

  /** @param {GameEvent} event */
  add(event) {
    if (event.type === "line") this.#addLine(event.kind, event.text, event.continues ?? false);
    if (event.type === "board") this.#addBoard(event.board);
    if (event.type === "clear") {
      this.#logView.clear();
      this.#wasCleared = true;
    }
    const isAnswer = event.type === "line" && event.kind === "input";
    if (isAnswer || ["clear", "sleeping", "waiting", "stop"].includes(event.type)) {
      this.#shelf.endRound();
      this.#heading = undefined;
    }
  }

  /** @param {LineKind} kind @param {string} text @param {boolean} continues */
  #addLine(kind, text, continues) {
    if (kind === "output") this.lastLine = (continues ? this.lastLine : "") + withoutColours(text);
    if (continues) return this.#logView.continueLine(text);
    const line = this.#logView.addLine(kind, text);
    if (kind === "output" && text.trim() !== "") this.#heading = line;
  }

  /** @param {Board} board */
  #addBoard(board) {
    const [line, caption] = [this.#heading, captionIn(this.#heading?.textContent ?? "")];
    this.#heading = undefined;
    if (board.isCropped) this.#logView.addLine("note", `Only the top left ${board.rows}×${board.columns} is drawn.`);
    for (const replaced of this.#shelf.add({ board, caption, line, after: this.#logView.lastEntry })) {
      if (replaced.line) replaced.line.hidden = false;
      this.#logView.addMiniature(replaced.board, replaced.after);
    }
    const { panes } = this.#shelf;
    for (const pane of panes.length > 1 ? panes : []) if (pane.line && pane.caption) pane.line.hidden = true;
  }

  /** Tints what has changed since this transcript last showed it, so nothing of an earlier game, unless it animates. */
  show() {
    const { panes } = this.#shelf;
    for (const [index, pane] of panes.entries()) {
      const { board } = pane;
      const isFilled = (/** @type {string} */ square) => !isBare(board.squares[indexOfSquare(board, square)]);
      const isComparable = this.#shown.length === panes.length && !this.#wasCleared;
      const before = isComparable ? this.#shown[index].board : undefined;
      pane.marks ??= { changed: changedSquares(before, board).filter(isFilled) };
    }
    if (panes !== this.#shown) this.#stage.show(panes, panes.length - 1);
    this.#shown = panes;
    this.#logView.settle(this.#wasCleared && panes.length === 0);
  }
}
