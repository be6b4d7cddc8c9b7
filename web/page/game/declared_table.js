// A MatrEL game, whose moves are listed, and made by their texts.

import { Shelf, captionIn } from "../shelf.js";
import { coordinatesOf } from "../squares.js";
import { Table } from "./table.js";

/** The text box reaches any more. */
const MOST_LISTED = 20_000;
const MOVES_TRIED = 6;

/** @type {Role[]} In the order of mrt_parameter_type. An int may turn out to be a row or a column. */
const FIRST_ROLES = ["cell", "int", "word"];

/** @param {string} name @param {string | undefined} previous @returns {Role} */
function roleByName(name, previous) {
  if (/^(col|column|file)([A-Z_\d]|$)|[a-z](Col|Column)\d*$/.test(name) || (name === "c" && previous === "r")) {
    return "column";
  }
  return /^(row|r$)|[a-z]Row\d*$/.test(name) ? "row" : "int";
}

export class DeclaredTable extends Table {
  #kinds = this.#readKinds();
  #hasPlaces = this.#kinds.some(({ parameters }) => parameters.some(({ role }) => /cell|column/.test(role)));

  /** @returns {Kind[]} */
  #readKinds() {
    const { told } = this.newEngine().call("kinds");
    const kinds = [];
    while (told.length > 0) {
      const [name, count] = told.splice(0, 2);
      const pairs = Array.from({ length: Number(count) }, () => told.splice(0, 2));
      const parameters = pairs.map(([name, type], index) => {
        const role = FIRST_ROLES[Number(type)];
        return { name, role: role === "int" ? roleByName(name, pairs[index - 1]?.[0]) : role };
      });
      kinds.push({ name, parameters });
    }
    return kinds;
  }

  namedSquares() {
    const [kind, ...values] = this.engine.call("spell").told;
    return values.filter((_, index) => this.#kinds[Number(kind)].parameters[index].role === "cell");
  }

  /** @param {number} number Among the legal moves. */
  textOf(number) {
    return this.engine.call("textOf", number).told[0];
  }

  /** The number of a legal move. @param {string} text */
  numberOf(text) {
    return this.engine.give(text).call("find").value;
  }

  settle() {
    this.engine.call("settle");
  }

  look() {
    this.engine.call("show");
    /** @type {Shelf<Pane & { line: number }>} */
    const shelf = new Shelf();
    /** @type {string[]} */
    const lines = [];
    let captionsFrom = 0;
    for (const { kind, text, board } of this.engine.printed()) {
      if (kind === "output") lines.push(text);
      if (!board) continue;
      const caption = lines.length > captionsFrom ? captionIn(lines[lines.length - 1]) : "";
      shelf.add({ board, caption, line: caption ? lines.length - 1 : -1 });
      captionsFrom = lines.length;
    }
    const panes = shelf.panes;
    if (panes.length === 0) return { panes: this.#boardToClick(), lines };
    return { panes, lines: lines.filter((_, index) => panes.length < 2 || !panes.some(({ line }) => line === index)) };
  }

  /** The game's own board, for a `show` that prints none, if a move names places on it. */
  #boardToClick() {
    if (!this.#hasPlaces) return [];
    this.engine.call("showBoard");
    return this.engine.printed().flatMap(({ board }) => (board ? [{ board, caption: "" }] : []));
  }

  /** @returns {Position} */
  position() {
    if (this.result) return super.position();
    const moves = this.#list();
    this.#findRoles(moves);
    return { ...super.position(), kinds: this.#kinds, moves };
  }

  #list() {
    const { value: legalCount, told } = this.engine.call("list", MOST_LISTED);
    /** @type {ListedMove[]} */
    const moves = [];
    for (let next = 0; next < told.length; ) {
      const kind = Number(told[next++]);
      const values = told.slice(next, (next += this.#kinds[kind].parameters.length));
      moves.push({ number: moves.length, kind, values, reason: moves.length < legalCount ? undefined : told[next++] });
    }
    return moves;
  }

  /** An int is a column, or a row, if a few moves each change the board there. @param {ListedMove[]} moves */
  #findRoles(moves) {
    if (this.sight.panes.length === 0) return;
    for (const [kind, { parameters }] of this.#kinds.entries()) {
      if (!parameters.some(({ role }) => role === "int") || parameters.some(({ role }) => role === "cell")) continue;
      const legal = moves.filter((move) => move.kind === kind && move.reason === undefined);
      const stride = Math.ceil(legal.length / MOVES_TRIED);
      const trials = legal.length > 1 ? this.#changesOf(legal.filter((_, index) => index % stride === 0)) : [];
      for (const [index, parameter] of trials.length > 0 ? parameters.entries() : []) {
        const follows = (/** @type {"row" | "column"} */ axis) =>
          trials.every(({ values, changed }) => {
            const places = changed.map((square) => String(coordinatesOf(square)[axis]));
            return places.includes(values[index]) && places.every((place) => values.includes(place));
          });
        if (parameter.role === "int") parameter.role = follows("column") ? "column" : follows("row") ? "row" : "word";
      }
    }
  }

  /** @param {ListedMove[]} moves */
  #changesOf(moves) {
    const { record } = this;
    const trials = moves.map(({ number, values }) => {
      const changed = this.trial(record, () => {
        this.play(this.textOf(number));
        return this.plies.at(-1)?.changed;
      });
      return { values, changed: changed ?? [] };
    });
    this.goTo(record);
    return trials;
  }
}
