// Names from a program, as a player reads them.

/** `whitePawn` is "white pawn". @param {string} name */
export function asWords(name) {
  return name.replace(/(\p{Ll})(\p{Lu})/gu, (_, end, start) => `${end} ${start.toLowerCase()}`).replace(/\B_\B/g, " ");
}
