// The moves so far, each with what it printed.

import { element } from "../dom.js";
import { MOST_LINES } from "../limits.js";
import { paragraph } from "../lines.js";

/** Longer moves get a line each. */
const LONGEST_IN_COLUMNS = 11;

export class MoveList {
  /** @type {{ key: string, item: HTMLElement }[]} */
  #entries = [];
  #opening = element("div", { class: "said" });
  #list = element("ol", {});
  #closing = element("div", { class: "said" });
  #view;
  #painter;

  /** @param {HTMLElement} view @param {import("../painter.js").Painter} painter */
  constructor(view, painter) {
    this.#view = view;
    this.#painter = painter;
    view.append(this.#opening, this.#list, this.#closing);
    new ResizeObserver(() => (view.scrollTop = view.scrollHeight)).observe(view);
  }

  /** @param {number} count */
  setPlayerCount(count) {
    this.#list.classList.toggle("few", count <= 2);
  }

  /** Keeps the entries that stay, so that only new ones are read out. @param {Position} position */
  show({ opening, plies, turnLines = [] }, /** @type {Element[]} */ ending) {
    if (this.#opening.dataset.lines !== opening.join("\n")) {
      this.#opening.dataset.lines = opening.join("\n");
      this.#opening.replaceChildren(...opening.map((line) => paragraph(line)));
    }
    const keys = plies.map(({ seat, text, lines }) => [seat, text, ...lines].join("\n"));
    let kept = 0;
    while (kept < keys.length && this.#entries[kept]?.key === keys[kept]) kept++;
    for (const { item } of this.#entries.splice(kept)) item.remove();
    for (let index = kept; index < plies.length; index++) {
      const isInView = index >= plies.length - MOST_LINES;
      const item = isInView ? this.#list.appendChild(this.#item(plies[index], index)) : element("li", {});
      this.#entries.push({ key: keys[index], item });
    }
    this.#closing.replaceChildren(...turnLines.map((line) => paragraph(line)), ...ending);
    this.#view.classList.toggle("is-empty", this.#view.textContent === "");
    this.#view.scrollTop = this.#view.scrollHeight;
  }

  /** @param {Ply} ply @param {number} index */
  #item({ seat, text, lines, note }, index) {
    const move = element("span", { class: text.length > LONGEST_IN_COLUMNS ? "move long" : "move" }, text);
    const said = [...(note ? [paragraph(note, "note")] : []), ...lines.map((line) => paragraph(line))];
    const item = element("li", { "data-number": String(index + 1) }, this.#painter.side(seat), " ", move);
    if (said.length > 0) item.append(element("div", { class: "said" }, ...said));
    return item;
  }
}
