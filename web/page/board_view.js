// A board, as a grid that takes a pointer and keys.

import { isChessBoard } from "./chess_men.js";
import { element } from "./dom.js";
import { Gestures } from "./gestures.js";
import { setProportions } from "./painter.js";
import { coordinatesOf, haveSameSize, indexOfSquare, isBare, lookAlike, squareAt } from "./squares.js";

const ARROWS = new Map(Object.entries({ ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }));

/** The marks that are read out. */
const SPOKEN_MARKS = new Map(Object.entries({ chosen: "chosen", legal: "playable", last: "last move", hint: "hint" }));

export class BoardView {
  grid = element("div", { role: "grid", class: "board" });
  /** @type {HTMLElement[]} */
  #cells = [];
  /** @type {Board | undefined} */
  #board;
  #isChess = false;
  /** The index of the cell that the keys act on. */
  #cursor = 0;
  #painter;

  /** @param {import("./painter.js").Painter} painter @param {BoardListener} listener */
  constructor(painter, listener) {
    this.#painter = painter;
    new Gestures(this.grid, listener);
    this.grid.addEventListener("focusin", ({ target }) => this.#setCursor(this.#cells.findIndex((c) => c === target)));
    this.grid.addEventListener("keydown", (event) => {
      if (!this.#board || (event.key !== "Enter" && event.key !== " ")) return;
      event.preventDefault();
      if (event.repeat) return;
      const square = squareAt(this.#board, this.#cursor);
      if (event.shiftKey && listener.chooseSecond) listener.chooseSecond(square, false);
      else listener.choose(square);
    });
    this.grid.addEventListener("pointerover", ({ target }) => this.#aim(target));
    this.grid.addEventListener("pointerleave", () => this.#aim(null));
  }

  /** Changes only the cells that differ, which keeps the focus. @param {Pane} pane */
  show({ board, caption, marks = {} }) {
    this.grid.ariaLabel = caption || "Board";
    if (board !== this.#board) this.#update(board);
    const marked = Object.entries(marks).map(([name, squares]) => ({ name, squares: new Set(squares) }));
    this.grid.classList.toggle("takes-columns", (marks.column?.length ?? 0) > 0);
    this.grid.classList.toggle("crowded", 2 * (marks.legal?.length ?? 0) > board.squares.length);
    for (const [index, cell] of this.#cells.entries()) {
      const square = squareAt(board, index);
      const names = marked.filter(({ squares }) => squares.has(square)).map(({ name }) => name);
      const classes = [isBare(board.squares[index]) ? "bare" : "", ...names].join(" ");
      const spoken = names.flatMap((name) => SPOKEN_MARKS.get(name) ?? []);
      const label = [`${square} ${this.#painter.spoken(board.squares[index], this.#isChess)}`, ...spoken].join(", ");
      if (cell.className !== classes) cell.className = classes;
      if (cell.ariaLabel !== label) cell.ariaLabel = label;
    }
    const openColumns = new Set(marks.column?.map((square) => coordinatesOf(square).column));
    for (const header of this.grid.querySelectorAll("[role=columnheader]")) {
      const isOpen = openColumns.has(Number(header.textContent));
      header.classList.toggle("open", isOpen);
      if (isOpen) header.setAttribute("data-square", `${board.origin},${header.textContent}`);
      else header.removeAttribute("data-square");
    }
  }

  /** @param {Board} board */
  #update(board) {
    const earlier = this.#board && haveSameSize(this.#board, board) ? this.#board : undefined;
    const wasChess = this.#isChess;
    this.#board = board;
    this.#isChess = isChessBoard(board);
    if (!earlier) this.#build(board);
    this.grid.classList.toggle("chequered", this.#isChess);
    setProportions(this.grid, board, (square) => this.#painter.isDrawn(square));
    this.#painter.setBackdrop(this.grid, board);
    for (const [index, square] of board.squares.entries()) {
      if (earlier && wasChess === this.#isChess && lookAlike(square, earlier.squares[index])) continue;
      const isEmpty = square.text === "" && !square.isHidden;
      this.#cells[index].replaceChildren(isEmpty ? "" : this.#painter.piece(square, this.#isChess));
    }
  }

  focus() {
    this.#cells[this.#cursor]?.focus({ preventScroll: true });
  }

  /** Moves the cursor if the key is an arrow, and says whether it was. @param {string} key */
  steer(key) {
    const step = ARROWS.get(key);
    if (!step || !this.#board) return false;
    const { row, column } = coordinatesOf(squareAt(this.#board, this.#cursor));
    this.#setCursor(indexOfSquare(this.#board, `${row + step[0]},${column + step[1]}`));
    this.#cells[this.#cursor].focus();
    return true;
  }

  /** Marks the column under the pointer, where a click would choose all of it. @param {EventTarget | null} target */
  #aim(target) {
    if (!this.grid.classList.contains("takes-columns") && target) return;
    const square = target instanceof Element && target.closest("[data-square]")?.getAttribute("data-square");
    const column = square && this.#board ? coordinatesOf(square).column - this.#board.origin : -1;
    this.grid.classList.toggle("is-aimed", column >= 0);
    this.grid.style.setProperty("--aim", String(column));
  }

  /** @param {number} index Of a cell, or -1 to leave the cursor. */
  #setCursor(index) {
    if (index < 0) return;
    this.#cells[this.#cursor].tabIndex = -1;
    this.#cells[index].tabIndex = 0;
    this.#cursor = index;
  }

  /** @param {Board} board */
  #build(board) {
    const { rows, columns, origin, squares } = board;
    const header = (/** @type {string} */ role, /** @type {number} */ index) =>
      element("div", { role }, String(index + origin));
    const row = (/** @type {HTMLElement[]} */ children) => element("div", { role: "row" }, ...children);

    this.#cursor = 0;
    this.#cells = squares.map((_, index) =>
      element("div", { role: "gridcell", tabindex: index === 0 ? "0" : "-1", "data-square": squareAt(board, index) }),
    );
    const columnHeaders = Array.from({ length: columns }, (_, index) => header("columnheader", index));
    const body = Array.from({ length: rows }, (_, index) =>
      row([header("rowheader", index), ...this.#cells.slice(index * columns, (index + 1) * columns)]),
    );
    this.grid.replaceChildren(row([element("div", { role: "none" }), ...columnHeaders]), ...body);
  }
}
