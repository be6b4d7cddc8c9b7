// Everything that a game has said, with small pictures of the boards that a later one replaced before any answer.

import { withoutColours } from "./colours.js";
import { element } from "./dom.js";
import { LONGEST_LINE, MOST_LINES, MOST_PAST_BOARDS } from "./limits.js";
import { inColour, setProportions } from "./painter.js";

const MOST_MINIATURE_SQUARES = 400;

/** Signs that a line is part of a table or a drawing. */
const LAID_OUT = /^ | {3}|[\t|│─]|---/;

export class LogView {
  /** @type {{ board: Board, after: Element | null } | undefined} The latest board, until it is answered. */
  #unseen;
  #log;
  #painter;

  /** @param {HTMLElement} log @param {import("./painter.js").Painter} painter */
  constructor(log, painter) {
    this.#log = log;
    this.#painter = painter;
    new ResizeObserver(() => this.settle()).observe(log);
  }

  clear() {
    this.#log.replaceChildren();
    this.#unseen = undefined;
  }

  /** @param {LineKind} kind @param {string} text */
  addLine(kind, text) {
    if (kind === "input") {
      this.#unseen = undefined;
      for (const line of this.#log.querySelectorAll(".new")) line.classList.remove("new");
    }
    const isAligned = LAID_OUT.test(withoutColours(text));
    this.#log.append(element("p", { class: `${kind} new${isAligned ? " aligned" : ""}` }, ...inColour(text)));
  }

  /** @param {string} text */
  continueLine(text) {
    const line = this.#log.querySelector(":scope > p:last-of-type");
    if (line && (line.textContent ?? "").length < LONGEST_LINE) line.append(...inColour(text));
  }

  /** @param {Board} board */
  addBoard(board) {
    if (this.#unseen && this.#unseen.board.squares.length <= MOST_MINIATURE_SQUARES) {
      const miniature = this.#miniature(this.#unseen.board);
      if (this.#unseen.after) this.#unseen.after.after(miniature);
      else this.#log.prepend(miniature);
    }
    if (board.isCropped) this.addLine("note", `Only the top left ${board.rows}×${board.columns} squares are drawn.`);
    this.#unseen = { board, after: this.#log.lastElementChild };
  }

  /** Shows a run-time error with the line that it points at. @param {string} report @param {Game} game */
  addError(report, { sources }) {
    const { name: fileName, text: source } = sources.find(({ name }) => report.startsWith(`${name}:`)) ?? sources[0];
    const [, line, column, message] = /^:(\d+):(\d+): runtime error: (.*)/s.exec(report.slice(fileName.length)) ?? [];
    const box = element("div", { class: "error" }, element("p", {}, report));
    // Stack and memory may run out where no position is known.
    const isPlaced = message !== undefined && !(line === "1" && column === "1" && message.startsWith("out of"));
    if (isPlaced) {
      const characters = [...(source.split(/\r\n?|\n/)[Number(line) - 1] ?? "")];
      const before = characters.splice(0, Number(column) - 1).join("");
      const excerpt = [before.trimStart(), element("mark", {}, characters.shift() ?? ""), characters.join("")];
      box.append(element("pre", { "data-line": line }, element("code", {}, ...excerpt)));
    }
    this.#log.append(box);
  }

  /** Drops the oldest entries and shows the newest. */
  settle() {
    const surplus = [...this.#log.querySelectorAll(".miniature")].slice(0, -MOST_PAST_BOARDS);
    for (const entry of [...surplus, ...[...this.#log.children].slice(0, -MOST_LINES)]) entry.remove();
    this.#log.scrollTop = this.#log.scrollHeight;
  }

  /** @param {Board} board */
  #miniature(board) {
    const squares = board.squares.map((square) => {
      const piece = this.#painter.piece(square);
      // The style sheet draws this, so that the log's own text is only what the game printed.
      piece.dataset.text = piece.textContent ?? "";
      piece.replaceChildren();
      return element("div", {}, piece);
    });
    const view = element("div", { class: "miniature", role: "img", "aria-label": "An earlier board" }, ...squares);
    setProportions(view, board);
    return view;
  }
}
