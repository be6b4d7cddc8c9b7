// The ANSI codes that `colour` puts around a text.

const COLOUR_NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const FIRST_COLOUR_CODE = 30;

/**
 * The stretches of a text between its codes, each with the value of its CSS colour if it has one.
 * @param {string} text
 * @returns {{ text: string, colour: string | undefined }[]}
 */
export function colouredRuns(text) {
  const [plain, ...rest] = text.split("\x1b[");
  /** @type {string | undefined} */
  let colour;
  const runs = rest.map((part) => {
    const [, code, after] = /^([\d;]*)m(.*)/s.exec(part) ?? [];
    if (code === undefined) return { text: `\x1b[${part}`, colour };
    const name = COLOUR_NAMES[Number(code) - FIRST_COLOUR_CODE];
    colour = name && `var(--${name})`;
    return { text: after, colour };
  });
  return [{ text: plain, colour: undefined }, ...runs].filter((run) => run.text !== "");
}

/** @param {string} text */
export function withoutColours(text) {
  return colouredRuns(text)
    .map((run) => run.text)
    .join("");
}
