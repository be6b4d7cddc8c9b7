// Everything that a program has said, with small pictures of the boards that a later one replaced before any answer.

import { element } from "../dom.js";
import { LONGEST_LINE, MOST_LINES, MOST_PAST_BOARDS } from "../limits.js";
import { fitScreen, inColour, paragraph } from "../lines.js";
import { setProportions } from "../painter.js";

const MOST_MINIATURE_SQUARES = 400;
const MOST_SCREEN_LINES = 60;

export class LogView {
  #log;
  #painter;

  /** @param {HTMLElement} log @param {import("../painter.js").Painter} painter */
  constructor(log, painter) {
    this.#log = log;
    this.#painter = painter;
    new ResizeObserver(() => (log.scrollTop = log.scrollHeight)).observe(log);
  }

  get lastEntry() {
    return this.#log.lastElementChild;
  }

  clear() {
    this.#log.replaceChildren();
  }

  /** @param {LineKind} kind @param {string} text */
  addLine(kind, text) {
    if (kind === "input") for (const line of this.#log.querySelectorAll(".new")) line.classList.remove("new");
    return this.#log.appendChild(paragraph(text, `${kind} new`));
  }

  /** @param {string} text */
  continueLine(text) {
    const line = this.#log.querySelector(":scope > p:last-of-type");
    if (line && (line.textContent ?? "").length < LONGEST_LINE) line.append(...inColour(text));
  }

  /** @param {Element} entry */
  add(entry) {
    this.#log.append(entry);
  }

  /** @param {Board} board @param {Element | null} after */
  addMiniature(board, after) {
    if (board.squares.length > MOST_MINIATURE_SQUARES) return;
    const squares = board.squares.map((square) => {
      const piece = this.#painter.piece(square);
      // The style sheet draws this, so that the log's own text is only what the game printed.
      piece.dataset.text = piece.textContent ?? "";
      piece.replaceChildren();
      return element("div", {}, piece);
    });
    const view = element("div", { class: "miniature", role: "img", "aria-label": "An earlier board" }, ...squares);
    setProportions(view, board);
    if (after) after.after(view);
    else this.#log.prepend(view);
  }

  /** Drops the oldest entries and shows the newest. @param {boolean} isScreen Whether the program draws in it. */
  settle(isScreen) {
    const surplus = [...this.#log.querySelectorAll(".miniature")].slice(0, -MOST_PAST_BOARDS);
    for (const entry of [...surplus, ...[...this.#log.children].slice(0, -MOST_LINES)]) entry.remove();
    if (this.#log.classList.toggle("screen", isScreen && this.#log.children.length <= MOST_SCREEN_LINES)) {
      fitScreen(this.#log);
    }
    this.#log.scrollTop = this.#log.scrollHeight;
  }
}
