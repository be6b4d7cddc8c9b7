// The boards that are in view: one, or a few with their captions.

import { BoardView } from "./board_view.js";
import { byId, element } from "./dom.js";

export class Stage {
  /** @type {{ view: BoardView, caption: HTMLElement, figure: HTMLElement }[]} They outlast their panes. */
  #slots = [];
  /** @type {BoardView | undefined} The one that the keys act on, unless another has the focus. */
  #main;
  #boards = byId("boards", HTMLElement);
  #painter;
  #listener;

  /** @param {import("./painter.js").Painter} painter @param {(pane: number) => BoardListener} listener */
  constructor(painter, listener) {
    this.#painter = painter;
    this.#listener = listener;
  }

  get isShown() {
    return this.#main !== undefined;
  }

  /** @param {Pane[]} panes @param {number} main */
  show(panes, main) {
    document.body.dataset.boards = String(panes.length);
    for (const [index, pane] of panes.entries()) {
      const { view, caption, figure } = (this.#slots[index] ??= this.#slot(index));
      caption.textContent = panes.length > 1 ? pane.caption : "";
      view.show(panes.length > 1 ? pane : { ...pane, caption: "" });
      figure.classList.toggle("main", index === main);
      if (!figure.isConnected) this.#boards.append(figure);
    }
    for (const { figure } of this.#slots.slice(panes.length)) figure.remove();
    this.#main = panes[main] && this.#slots[main].view;
    const { rows = 1, columns = 1 } = panes[main]?.board ?? {};
    document.body.style.setProperty("--shape", String(Math.min(rows / columns, 1.3)));
  }

  focus() {
    this.#main?.focus();
  }

  /** Says whether the key was one that moves on a board. @param {string} key */
  steer(key) {
    const focused = this.#slots.find(({ figure }) => figure.contains(document.activeElement));
    return (focused?.view ?? this.#main)?.steer(key) ?? false;
  }

  /** @param {number} index */
  #slot(index) {
    const view = new BoardView(this.#painter, this.#listener(index));
    const caption = element("figcaption", {});
    return { view, caption, figure: element("figure", {}, caption, element("div", { class: "room" }, view.grid)) };
  }
}
