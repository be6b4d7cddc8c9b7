// The ways to answer a waiting game without typing. They follow from the kind of answer and the game's last line.

/** @typedef {{ kind: AnswerKind, text: string }} Question */

/**
 * The answers that get a button: yes and no, or what the question offers in square brackets.
 * @param {Question} question
 */
export function offeredAnswers({ kind, text }) {
  if (kind === "boolean") return ["yes", "no"];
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
