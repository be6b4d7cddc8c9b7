// The ways to answer a waiting game without typing. They follow from the kind of answer and the game's last line.

/** @typedef {{ kind: AnswerKind, text: string }} Question */

/** @type {Map<string, string>} The names that a game gets, by the browser's. */
const KEY_NAMES = new Map([
  ["ArrowLeft", "left"],
  ["ArrowUp", "up"],
  ["ArrowDown", "down"],
  ["ArrowRight", "right"],
  [" ", "space"],
  ["Enter", "enter"],
  ["Escape", "escape"],
  ["Backspace", "backspace"],
  ["Tab", "tab"],
]);
const KEY_BUTTONS = 6;

/** What a key answers, if it is one that a game can get. @param {string} key */
export function answerOfKey(key) {
  return KEY_NAMES.get(key) ?? ([...key].length === 1 ? key : undefined);
}

/**
 * The answers that get a button: yes and no, the usual keys, or what the question offers in square brackets.
 * @param {Question} question
 */
export function offeredAnswers({ kind, text }) {
  if (kind === "boolean") return ["yes", "no"];
  if (kind === "key") return [...KEY_NAMES.values()].slice(0, KEY_BUTTONS);
  return [...new Set(Array.from(text.matchAll(/\[([^[\]]{1,20})\]/g), (match) => match[1]))].slice(0, 9);
}

/**
 * What a click on a square answers, if anything.
 * @param {Question} question
 * @returns {((row: number, column: number) => string) | undefined}
 */
export function answerOfClick({ kind, text }) {
  if (kind === "cell") return (row, column) => `${row},${column}`;
  const [namesRow, namesColumn] = [/\brow\b/i.test(text), /\bcolumn\b/i.test(text)];
  if (kind !== "int" || namesRow === namesColumn) return undefined;
  return (row, column) => String(namesRow ? row : column);
}
