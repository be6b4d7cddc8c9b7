// Narrows a position's moves down to one, a step at a time. A step is a square, a column or a button.

import { coordinatesOf, indexOfSquare, squareAt } from "../squares.js";

/**
 * @typedef {{ square?: string, column?: number, label?: string, parameter: string }} Step
 * @typedef {ListedMove & { steps: Step[] }} Candidate
 * @typedef {{ label: string, name: string, isRejected: boolean, moves: Candidate[] }} Option
 * @typedef {{ title: string, options: Option[] }} OptionGroup
 * @typedef {{ move?: number, refusal?: string }} Choice Neither, if there are more steps to take.
 */

/** @param {ListedMove} move @param {Kind} kind @param {Board | undefined} board @returns {Step[]} */
function stepsOf({ values }, { parameters }, board) {
  const steps = [];
  for (let index = 0; index < values.length; index++) {
    const [{ name: parameter, role }, value] = [parameters[index], values[index]];
    const pair = `${role} ${parameters[index + 1]?.role}`;
    const [both, turned] = [`${value},${values[index + 1]}`, `${values[index + 1]},${value}`];
    const square = role === "cell" ? value : pair === "row column" ? both : pair === "column row" ? turned : undefined;
    if (board && square && indexOfSquare(board, square) >= 0) {
      steps.push({ square, parameter });
      if (role !== "cell") index++;
    } else if (board && role === "column" && indexOfSquare(board, `${board.origin},${value}`) >= 0) {
      steps.push({ column: Number(value), parameter });
    } else {
      steps.push({ label: value, parameter });
    }
  }
  return steps;
}

/** @param {Step | undefined} step @param {string} square */
function isOn(step, square) {
  return step?.square === square || step?.column === coordinatesOf(square).column;
}

/** @param {Step} step */
const textOfStep = ({ square, column, label }) => square ?? column ?? label;

/** @param {Candidate} move */
const isLegal = (move) => move.reason === undefined;

export class Chooser {
  /** @type {Candidate[]} Those that fit the steps so far, by kind. */
  #left;
  #depth = 0;
  /** @type {number | undefined} The kind that a plain click makes, where a square has several. */
  preferredKind;
  #all;
  #kinds;
  #board;

  /** @param {Kind[]} kinds @param {ListedMove[]} moves @param {Board | undefined} board */
  constructor(kinds, moves, board) {
    this.#kinds = kinds;
    this.#board = board;
    this.#all = moves.map((move) => ({ ...move, steps: stepsOf(move, kinds[move.kind], board) }));
    this.#left = this.#all.sort((one, other) => one.kind - other.kind);
    this.tools = this.#findTools();
  }

  get hasBegun() {
    return this.#depth > 0;
  }

  cancel() {
    [this.#left, this.#depth] = [this.#all, 0];
  }

  /** @param {Step[]} steps */
  #squaresOf(steps) {
    const board = this.#board;
    const columns = new Set(steps.map(({ column }) => column));
    const all = board && steps.some(({ column }) => column) ? board.squares.map((_, i) => squareAt(board, i)) : [];
    const inColumns = all.filter((square) => columns.has(coordinatesOf(square).column));
    return [...new Set([...steps.flatMap(({ square }) => square ?? []), ...inColumns])];
  }

  /** @param {number | undefined} number Of a legal move. */
  squaresOfMove(number) {
    return this.#squaresOf(this.#all.find((move) => move.number === number)?.steps ?? []);
  }

  /** @returns {Marks} */
  get marks() {
    const depth = this.#depth;
    const legal = this.#left.filter(isLegal);
    const next = legal.flatMap(({ steps }) => steps[depth] ?? []);
    const chosen = this.#squaresOf(this.#left[0]?.steps.slice(0, depth) ?? []);
    const starts = this.#all.filter(({ steps }) => steps[1] && !steps[1].label).flatMap(({ steps }) => steps[0]);
    return {
      legal: this.#squaresOf(next),
      column: this.#squaresOf(next.filter(({ column }) => column)),
      chosen,
      draggable: [...this.#squaresOf(starts).filter((square) => depth === 0 || !this.#goesOnAt(square)), ...chosen],
    };
  }

  /** @param {string} square */
  #goesOnAt(square) {
    return this.#left.some(({ steps }) => isOn(steps[this.#depth], square));
  }

  /** The kinds whose whole move is one click, if two of them compete for a square. */
  #findTools() {
    const whole = this.#all.filter(({ steps }) => steps.length === 1 && steps[0].label === undefined);
    const kinds = [...new Set(whole.map(({ kind }) => kind))];
    const squares = kinds.flatMap((kind) => {
      return this.#squaresOf(whole.filter((move) => move.kind === kind).map(({ steps }) => steps[0]));
    });
    return new Set(squares).size < squares.length ? kinds : [];
  }

  /** The one among the tools that a plain click uses. */
  get tool() {
    return this.tools.find((kind) => kind === this.preferredKind) ?? this.tools.at(0);
  }

  /** The buttons, in groups with a title. @returns {OptionGroup[]} */
  get groups() {
    const depth = this.#depth;
    /** @type {Map<string, Map<string, Candidate[]>>} */
    const groups = new Map();
    for (const move of this.#left) {
      const [step, { name }] = [move.steps[depth], this.#kinds[move.kind]];
      if (step && step.label === undefined) continue;
      const soFar = [name, ...move.steps.slice(0, depth).map(textOfStep)].join(" ");
      const title = !step ? "" : move.steps.length === 1 ? name : `${soFar}: ${step.parameter}`;
      const options = groups.get(title) ?? new Map();
      const label = step?.label ?? name;
      groups.set(title, options.set(label, options.get(label) ?? []));
      options.get(label).push(move);
    }
    return [...groups].map(([title, options]) => ({
      title,
      options: [...options].map(([label, moves]) => {
        return { label, moves, name: `${title} ${label}`.trim(), isRejected: !moves.some(isLegal) };
      }),
    }));
  }

  /** @param {Option} option @returns {Choice} */
  press({ moves }) {
    return this.#take(moves, moves.every(({ steps }) => steps.length <= this.#depth + 1));
  }

  /** @param {Candidate[]} moves @param {boolean} isLastStep @returns {Choice} */
  #take(moves, isLastStep) {
    if (!isLastStep) {
      [this.#left, this.#depth] = [moves, this.#depth + 1];
      return {};
    }
    const legal = moves.find(isLegal);
    return legal ? { move: legal.number } : { refusal: moves[0].reason || "That move is not allowed." };
  }

  /** Whether a drag from here goes on with the move that has begun. @param {string} square */
  isChosen(square) {
    return this.hasBegun && isOn(this.#left[0].steps[this.#depth - 1], square);
  }

  /** @param {string} square @returns {Choice} */
  click(square) {
    const moves = this.#left.filter(({ steps }) => isOn(steps[this.#depth], square));
    if (moves.length === 0) return this.#clickElsewhere(square);
    const areWhole = moves.every(({ steps }) => steps.length === this.#depth + 1);
    if (areWhole && !this.hasBegun && this.tool !== undefined) {
      const [own, other] = [moves.filter(({ kind }) => kind === this.tool), this.#kinds[moves[0].kind].name];
      const refusal = `“${this.#kinds[this.tool].name}” is not possible on ${square}, but “${other}” is.`;
      return own.length > 0 ? this.#take(own, true) : { refusal };
    }
    // Between whole moves of two kinds, buttons decide.
    return this.#take(moves, areWhole && new Set(moves.filter(isLegal).map(({ kind }) => kind)).size < 2);
  }

  /** @param {string} square @returns {Choice} */
  #clickElsewhere(square) {
    const { column } = coordinatesOf(square);
    const steps = this.#left.flatMap(({ steps }) => steps[this.#depth] ?? []);
    const place = steps.some((step) => step.column) ? `column ${column}` : square;
    if (!this.hasBegun) {
      const takesSquares = steps.some(({ label }) => label === undefined);
      return { refusal: takesSquares ? `No move can be made on ${place}.` : "Choose a move with the buttons first." };
    }
    const [wasChosen, from] = [this.isChosen(square), this.#left[0].steps[this.#depth - 1]];
    if (!wasChosen && !this.#all.some(({ steps }) => isOn(steps[0], square))) {
      return { refusal: `No move goes from ${textOfStep(from)} to ${place}.` };
    }
    const again = this.#all.filter(({ steps }) => isOn(steps[0], square));
    this.cancel();
    // A click that was meant as a later step must not make a whole move of its own.
    return wasChosen || again.every(({ steps }) => steps.length === 1) ? {} : this.click(square);
  }

  /** The second kind of move on a square; nothing if the game has none to offer there. @param {string} square */
  clickOtherwise(square) {
    const moves = this.#left.filter(({ steps }) => isOn(steps[this.#depth], square));
    const kinds = [...new Set(moves.map(({ kind }) => kind))];
    const plain = !this.hasBegun && this.tools.includes(kinds[0]) ? this.tool : kinds[0];
    const others = moves.filter(({ kind }) => kind === kinds.find((other) => other !== plain));
    if (others.length === 0) return undefined;
    return this.#take(others, others.every(({ steps }) => steps.length === this.#depth + 1));
  }
}
