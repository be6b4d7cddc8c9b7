// A GridLok game, which takes single clicks. A move is the clicks of a turn.

import { changedSquares, coordinatesOf, indexOfSquare, lookAlike, squareAt } from "../squares.js";
import { Refusal } from "./engine.js";
import { Table, linesIn } from "./table.js";
import { asWords } from "./words.js";

/** As in mrt_click_result. */
const [OFF_BOARD, WASTED, ENDED_TURN] = [-1, 0, 2];
const MOST_CLICKS_TRIED = 20_000;
const MOST_SWITCHES_TRIED = 40;

/** Of numbers that are rows and columns by turns. @param {string[]} numbers */
function pairUp(numbers) {
  return numbers.flatMap((row, index) => (index % 2 ? [] : [`${Number(row)},${Number(numbers[index + 1])}`]));
}

/** @param {string} text */
function squaresIn(text) {
  const numbers = text.normalize("NFKC").trim().split(/[\s,、]+/);
  if (numbers.length % 2 === 0 && numbers.every((number) => /^\d{1,9}$/.test(number))) return pairUp(numbers);
  throw new Refusal("Type a row and a column, such as 2,3.");
}

export class ClickedTable extends Table {
  /** @type {string[]} The clicks of the turn so far. */
  #clicks = [];
  /** @type {Printed[]} By them. */
  #printed = [];

  get record() {
    return { ...super.record, clicks: this.#clicks };
  }

  describe() {
    const engine = this.newEngine();
    engine.call("images");
    const { told } = engine.call("pieces");
    const images = new Map(told.flatMap((name, index) => (index % 2 ? [] : [[name, Number(told[index + 1])]])));
    const players = engine.call("players").told.map((name) => ({ name, image: images.get(name) ?? -1 }));
    return { players, images: engine.host.images, isClicked: true };
  }

  /** @param {GameRecord} record */
  goTo(record) {
    if (this.isStarted && JSON.stringify(record) === JSON.stringify(this.record)) return;
    if (this.isStarted) this.engine.call("cancel");
    this.#forgetTurn();
    super.goTo(record);
    for (const square of record.clicks.flatMap(squaresIn)) this.click(square);
  }

  #forgetTurn() {
    [this.#clicks, this.#printed] = [[], []];
  }

  /** @param {string} square */
  click(square) {
    if (this.result) throw new Refusal("The game is over.");
    const [{ row, column }, earlier] = [coordinatesOf(square), this.#clicks];
    const seat = this.engine.call("seat").value;
    // It stays in the record if it fails.
    this.#clicks = [...earlier, square];
    const { value: outcome } = this.engine.call("click", row, column);
    const printed = this.engine.printed();
    const note = printed.findLast(({ kind }) => kind === "display")?.text;
    if (outcome === OFF_BOARD || outcome === WASTED) {
      this.#clicks = earlier;
      const silence = outcome === WASTED ? `Nothing can be played on ${square} now.` : `${square} is off the board.`;
      throw new Refusal(note || linesIn(printed).join("\n") || silence);
    }
    this.#printed.push(...printed);
    if (outcome === ENDED_TURN) this.#closeTurn(seat);
    else this.#clicks = pairUp(this.engine.call("clicks").told);
  }

  /** Lists the move that the turn has become. @param {number} seat */
  #closeTurn(seat) {
    const [[text], printed] = [this.engine.call("lastMove").told, this.#printed];
    this.#forgetTurn();
    this.endPly(Object.assign(this.beginPly(text, this.namedSquares(text)), { seat }), printed);
  }

  /** @param {Ply} ply @param {Printed[]} printed */
  endPly(ply, printed) {
    const [earlierMessage] = this.sight.lines;
    super.endPly(ply, printed);
    if (this.sight.lines[0] !== earlierMessage) ply.note = this.sight.lines[0];
    ply.squares = ply.squares.filter((square) => ply.changed.includes(square));
  }

  /** Makes the clicks so far a move of their own, after which the same player goes on. */
  #suspend() {
    if (this.#clicks.length === 0) return;
    this.engine.call("suspend");
    this.#closeTurn(this.engine.call("seat").value);
  }

  /** Clicks each square that the text names, as far as the end of the turn. @param {string} text */
  clickAll(text) {
    const count = this.plies.length;
    for (const square of squaresIn(text)) {
      if (this.plies.length > count) throw new Refusal(`The turn ended before ${square}.`);
      this.click(square);
    }
  }

  /**
   * Clicks a switch, the square and the switch again, where that does something else to the square than a click. Where
   * it does not, a long press is a slow click, but on a hidden piece that could lose the game.
   * @param {string} square
   * @param {boolean} isLongPress
   */
  clickOtherwise(square, isLongPress) {
    const { record } = this;
    const board = this.#board();
    const index = indexOfSquare(board, square);
    const after = (/** @type {string[]} */ squares) =>
      this.trial(record, () => {
        for (const each of squares) this.click(each);
        return { record: this.record, board: this.#board() };
      });
    const isSwitch = (/** @type {string} */ lone) => {
      const once = after([lone]);
      const changesOnlyItself = once && changedSquares(board, once.board).every((changed) => changed === lone);
      return changesOnlyItself && JSON.stringify(after([lone, lone])?.record) === JSON.stringify(record);
    };
    const switches = loneSquares(board).filter(isSwitch);
    const unlike = [board, after([square])?.board ?? board].map(({ squares }) => squares[index]);
    const tool = switches.find((lone) => {
      const result = lone !== square && after([lone, square])?.board.squares[index];
      return result && !unlike.some((other) => lookAlike(result, other));
    });
    this.goTo(record);
    if (tool) this.#clickWith(tool, square);
    else if (isLongPress && !board.squares[index]?.isHidden) this.click(square);
    else throw new Refusal(`There is no second move on ${square}.`);
  }

  /** @param {string} tool @param {string} square */
  #clickWith(tool, square) {
    const seat = this.engine.call("seat").value;
    this.click(tool);
    this.click(square);
    if (this.result || this.engine.call("seat").value !== seat) return;
    const isOneTurn = this.#clicks.length > 0;
    this.click(tool);
    if (isOneTurn) this.#suspend();
  }

  /** The squares on which a click starts a move, unless finding them takes too long. @returns {FirstClicks} */
  firstClicks() {
    const squares = pairUp(this.engine.call("firstClicks", MOST_CLICKS_TRIED).told);
    const isWhole = (/** @type {string} */ square) => {
      const { row, column } = coordinatesOf(square);
      return this.engine.call("endsMove", row, column).value !== 0;
    };
    const whole = new Set(squares.filter(isWhole));
    return { whole: [...whole], opening: squares.filter((square) => !whole.has(square)) };
  }

  #board() {
    return this.look().panes[0].board;
  }

  look() {
    const [message] = this.engine.call("show").told;
    const panes = this.engine.printed().flatMap(({ board }) => (board ? [{ board, caption: "" }] : []));
    for (const square of panes[0].board.squares) square.text = asWords(square.text);
    return { panes, lines: message ? [message] : [] };
  }

  /** @returns {Position} */
  position() {
    const isAbandoned = this.result && this.engine.call("isAbandoned").value;
    const result = isAbandoned ? { line: "Game over", seat: -1 } : this.result;
    return { ...super.position(), sight: this.look(), turnLines: linesIn(this.#printed), result };
  }

  save() {
    return super.save() + this.engine.call("saveTurn").told[0];
  }
}

/** The squares whose piece is in sight and alone of its kind. @param {Board} board */
function loneSquares(board) {
  /** @type {Map<string, number>} */
  const places = new Map();
  for (const [index, { text }] of board.squares.entries()) places.set(text, places.has(text) || !text ? -1 : index);
  const lone = [...places.values()].filter((index) => index >= 0);
  return lone.slice(0, MOST_SWITCHES_TRIED).map((index) => squareAt(board, index));
}
