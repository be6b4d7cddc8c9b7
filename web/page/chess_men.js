// Chessmen, as their own characters or as the letters of FEN, in which capitals are white.

const MEN_LETTERS = "KQRBNPkqrbnp";
const MEN_SIGNS = "♔♕♖♗♘♙♚♛♜♝♞♟";
const MEN_NAMES = ["king", "queen", "rook", "bishop", "knight", "pawn"];

/** Whether a board holds both kings and nothing but chessmen. @param {Board} board */
export function isChessBoard({ squares }) {
  const men = squares.filter(({ text }) => !/^[·. ]?$/.test(text)).map(({ text }) => chessMan(text)?.name);
  return men.includes("white king") && men.includes("black king") && !men.includes(undefined);
}

/** The sign is the solid one for either side, and asks not to be an emoji. @param {string} text */
export function chessMan(text) {
  const index = text.length === 1 ? Math.max(MEN_LETTERS.indexOf(text), MEN_SIGNS.indexOf(text)) : -1;
  if (index < 0) return undefined;
  const side = index < 6 ? "white" : "black";
  return { side, name: `${side} ${MEN_NAMES[index % 6]}`, sign: `${MEN_SIGNS[6 + (index % 6)]}\ufe0e` };
}
