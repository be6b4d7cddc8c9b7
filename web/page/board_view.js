// The latest board, as a grid that takes clicks and keys.

import { element } from "./dom.js";
import { setProportions } from "./painter.js";

/** @type {Map<string, [number, number]>} */
const ARROWS = new Map([
  ["ArrowUp", [-1, 0]],
  ["ArrowDown", [1, 0]],
  ["ArrowLeft", [0, -1]],
  ["ArrowRight", [0, 1]],
]);

/** @param {Square} one @param {Square} other */
function lookAlike(one, other) {
  return one.text === other.text && one.owner === other.owner && one.isHidden === other.isHidden;
}

export class BoardView {
  #grid = element("div", { role: "grid", "aria-label": "Board", class: "board" });
  /** @type {HTMLElement[]} */
  #cells = [];
  /** @type {Board | undefined} */
  #board;
  /** The index of the cell that the keys act on. */
  #cursor = 0;
  #stage;
  #painter;

  /**
   * @param {HTMLElement} stage
   * @param {import("./painter.js").Painter} painter
   * @param {(row: number, column: number) => void} onChoose
   */
  constructor(stage, painter, onChoose) {
    this.#stage = stage;
    this.#painter = painter;
    const choose = () => {
      const { columns = 1, origin = 0 } = this.#board ?? {};
      onChoose(Math.floor(this.#cursor / columns) + origin, (this.#cursor % columns) + origin);
    };
    this.#grid.addEventListener("focusin", ({ target }) => this.#setCursor(this.#indexOf(target)));
    this.#grid.addEventListener("click", ({ target }) => {
      if (this.#setCursor(this.#indexOf(target))) choose();
    });
    this.#grid.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      choose();
    });
  }

  get isShown() {
    return !this.#stage.hidden;
  }

  /** @param {boolean} takesClicks */
  set takesClicks(takesClicks) {
    this.#grid.classList.toggle("takes-clicks", takesClicks);
  }

  /** @param {Board | undefined} board */
  show(board) {
    this.#stage.hidden = !board;
    if (!board) this.#stage.replaceChildren();
    else if (!this.#grid.isConnected) this.#stage.append(this.#grid);
    if (board && board !== this.#board) this.#update(board);
  }

  /** Changes only the cells that differ, which keeps the focus and marks the last move. @param {Board} board */
  #update(board) {
    const earlier = this.#board?.rows === board.rows && this.#board.columns === board.columns ? this.#board : undefined;
    this.#board = board;
    if (!earlier) this.#build(board);
    setProportions(this.#grid, board);
    this.#painter.setBackdrop(this.#grid, board);
    for (const [index, square] of board.squares.entries()) {
      const hasChanged = !earlier || !lookAlike(square, earlier.squares[index]);
      const isEmpty = square.text === "" && !square.isHidden;
      if (hasChanged) this.#cells[index].replaceChildren(isEmpty ? "" : this.#painter.piece(square));
      this.#cells[index].classList.toggle("changed", hasChanged && earlier !== undefined && /[^·.]/.test(square.text));
    }
  }

  focus() {
    this.#cells[this.#cursor]?.focus({ preventScroll: true });
  }

  /** Moves the cursor if the key is an arrow, and says whether it was. @param {string} key */
  steer(key) {
    const step = ARROWS.get(key);
    if (!step || !this.#board || !this.isShown) return false;
    const { rows, columns } = this.#board;
    const row = Math.floor(this.#cursor / columns) + step[0];
    const column = (this.#cursor % columns) + step[1];
    if (row >= 0 && row < rows && column >= 0 && column < columns) this.#setCursor(row * columns + column);
    this.#cells[this.#cursor].focus();
    return true;
  }

  /** @param {EventTarget | null} target */
  #indexOf(target) {
    return this.#cells.findIndex((cell) => target instanceof Node && cell.contains(target));
  }

  /** @param {number} index Of a cell, or -1 to leave the cursor. */
  #setCursor(index) {
    if (index < 0) return false;
    this.#cells[this.#cursor].tabIndex = -1;
    this.#cells[index].tabIndex = 0;
    this.#cursor = index;
    return true;
  }

  /** @param {Board} board */
  #build({ rows, columns, origin, squares }) {
    const header = (/** @type {string} */ role, /** @type {number} */ index) =>
      element("div", { role }, String(index + origin));
    const row = (/** @type {HTMLElement[]} */ children) => element("div", { role: "row" }, ...children);

    this.#cursor = 0;
    this.#cells = squares.map((_, index) => element("div", { role: "gridcell", tabindex: index === 0 ? "0" : "-1" }));
    const columnHeaders = Array.from({ length: columns }, (_, index) => header("columnheader", index));
    const body = Array.from({ length: rows }, (_, index) =>
      row([header("rowheader", index), ...this.#cells.slice(index * columns, (index + 1) * columns)]),
    );
    this.#grid.replaceChildren(row([element("div", { role: "none" }), ...columnHeaders]), ...body);
  }
}
