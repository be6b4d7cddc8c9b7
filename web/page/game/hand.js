// What a person does to make a move. In MatrEL the page gathers the steps; in GridLok each click goes to the game.

import { notify } from "../frame.js";
import { asWords } from "./words.js";
import { indexOfSquare, squareAt } from "../squares.js";
import { Chooser } from "./chooser.js";

/** @typedef {import("./choices_view.js").ButtonGroup} ButtonGroup */

/** Until its moves are known, any piece of a board can be dragged, unless it is so large that a stroke may scroll. */
const MOST_SQUARES_DRAGGED_BLIND = 144;
const TOOL_TIP = "Right-click or hold for the other.";

export class DeclaredHand {
  #chooser = new Chooser([], [], undefined);
  /** @type {Kind[]} */
  #kinds = [];
  #match;
  #onChange;

  /** @param {import("./match.js").Match} match @param {() => void} onChange */
  constructor(match, onChange) {
    this.#match = match;
    this.#onChange = onChange;
  }

  /** @param {Position} position */
  arrive({ kinds = [], moves = [], sight }) {
    const { preferredKind } = this.#chooser;
    this.#kinds = kinds;
    this.#chooser = Object.assign(new Chooser(kinds, moves, sight.panes[0]?.board), { preferredKind });
  }

  get hasBegun() {
    return this.#chooser.hasBegun;
  }

  /** @returns {Marks} */
  get marks() {
    return { ...this.#chooser.marks, hint: this.#chooser.squaresOfMove(this.#match.hint?.number) };
  }

  /** @param {(action: () => void) => void} whenFree @returns {ButtonGroup[]} */
  buttons(whenFree) {
    const chooser = this.#chooser;
    const groups = chooser.groups.map(({ title, options }) => ({
      title,
      buttons: options.map((option) => ({
        label: title ? option.label : asWords(option.label),
        name: title ? asWords(option.name) : undefined,
        look: option.isRejected ? "plain" : option.moves.some(this.#isHint) ? "hint" : "",
        // A press that had to wait was meant for an earlier position.
        action: () => whenFree(() => chooser === this.#chooser && this.#follow(chooser.press(option))),
      })),
    }));
    const tools = chooser.tools.map((kind) => ({
      label: asWords(this.#kinds[kind].name),
      look: "plain",
      isPressed: kind === chooser.tool,
      action: () => this.#prefer(kind),
    }));
    if (chooser.hasBegun || tools.length === 0) return groups;
    return [{ title: "A click will", buttons: tools, tip: TOOL_TIP }, ...groups];
  }

  /** @param {ListedMove} move */
  #isHint = ({ number }) => number === this.#match.hint?.number;

  /** @param {number} kind */
  #prefer(kind) {
    this.#chooser.preferredKind = kind;
    this.#onChange();
  }

  /** @param {import("./chooser.js").Choice} choice */
  #follow({ move, refusal = "" }) {
    notify(refusal);
    if (move === undefined) this.#onChange();
    else this.#match.choose(move);
  }

  /** @param {string} square */
  click(square) {
    this.#follow(this.#chooser.click(square));
  }

  /** @param {string} square @param {boolean} isLongPress */
  clickOtherwise(square, isLongPress) {
    const choice = this.#chooser.clickOtherwise(square);
    if (!choice && isLongPress && this.#chooser.tools.length === 0) this.click(square);
    else this.#follow(choice ?? { refusal: `There is no second move on ${square}.` });
  }

  /** @param {string} square */
  lift(square) {
    if (!this.#chooser.isChosen(square)) this.click(square);
  }

  cancel() {
    this.#chooser.cancel();
    this.#follow({});
  }
}

export class ClickedHand {
  /** @type {string[]} */
  #clicks = [];
  /** @type {Board | undefined} */
  #board;
  #match;

  /** @param {import("./match.js").Match} match */
  constructor(match) {
    this.#match = match;
  }

  /** @param {Position} position */
  arrive({ record, sight }) {
    [this.#clicks, this.#board] = [record.clicks, sight.panes[0]?.board];
  }

  /** Which hidden pieces can be played is not shown, as that could tell what they are. @returns {Marks} */
  get marks() {
    const [board, { firstClicks, hint }] = [this.#board, this.#match];
    const isInSight = (/** @type {string} */ square) => !board?.squares[indexOfSquare(board, square)]?.isHidden;
    const { whole = [], opening = [] } = firstClicks ?? {};
    const chosen = this.#clicks.slice(-1);
    const legal = (chosen.length > 0 && whole.length > 0 ? whole : [...whole, ...opening]).filter(isInSight);
    const isSmall = board !== undefined && board.squares.length <= MOST_SQUARES_DRAGGED_BLIND;
    const guesses = isSmall && legal.length === 0 ? board.squares.map((_, index) => squareAt(board, index)) : [];
    const draggable = [...opening, ...chosen, ...guesses].filter(isInSight);
    return { legal, chosen, draggable, hint: hint?.text?.split(" ") ?? [] };
  }

  /** @returns {ButtonGroup[]} */
  buttons() {
    return [];
  }

  get hasBegun() {
    return this.#clicks.length > 0;
  }

  /** @param {string} square */
  click(square) {
    notify("");
    this.#match.type(square);
  }

  /** @param {string} square @param {boolean} isLongPress */
  clickOtherwise(square, isLongPress) {
    notify("");
    this.#match.clickOtherwise(square, isLongPress);
  }

  /** @param {string} square */
  lift(square) {
    if (this.#clicks.at(-1) !== square) this.click(square);
  }

  cancel() {
    notify("");
    this.#match.cancelClicks();
  }
}
