// A square is named as a person types it: its row, a comma and its column.

/** @param {Board} board @param {number} index */
export function squareAt({ columns, origin }, index) {
  return `${Math.floor(index / columns) + origin},${(index % columns) + origin}`;
}

/** @param {string} square */
export function coordinatesOf(square) {
  const [row, column] = square.split(",").map(Number);
  return { row, column };
}

/** Its place in `board.squares`, or -1. @param {Board} board @param {string} square */
export function indexOfSquare({ rows, columns, origin }, square) {
  const { row, column } = coordinatesOf(square);
  const [down, across] = [row - origin, column - origin];
  return down >= 0 && down < rows && across >= 0 && across < columns ? down * columns + across : -1;
}

/** @param {Board} one @param {Board} other */
export function haveSameSize(one, other) {
  return one.rows === other.rows && one.columns === other.columns;
}

/** @param {Square} one @param {Square} other */
export function lookAlike(one, other) {
  return one.text === other.text && one.owner === other.owner && one.isHidden === other.isHidden;
}

/** Whether it shows nothing, or only a dot. @param {Square} square */
export function isBare({ text, isHidden }) {
  return !isHidden && /^[·. ]*$/.test(text);
}

/** None, unless there are two boards of one size. @param {Board | undefined} before @param {Board | undefined} after */
export function changedSquares(before, after) {
  if (!before || !after || !haveSameSize(before, after)) return [];
  return after.squares.flatMap((square, index) => {
    const earlier = before.squares[index];
    return lookAlike(square, earlier) || (isBare(square) && isBare(earlier)) ? [] : [squareAt(after, index)];
  });
}
