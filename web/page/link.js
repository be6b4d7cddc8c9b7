// A game as the fragment of an address: `v=1&seed=7&moves=drop+4/drop+3&sum=…`. Each field is a list of texts. The
// sum shows up a link that was cut short, which could otherwise pass for a shorter game.

const LINK_VERSION = 1;
export const DAMAGED_LINK = "This link is damaged, or is for another game. Here is a new game.";
const LATER_LINK = "This link is from a later version of the page. Here is a new game.";

/** Leaves nothing that a chat program would take for the link's end. @param {string} text */
function escapeItem(text) {
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\ufffd"))
    .replace(/[!'()*~]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)
    .replaceAll("%20", "+")
    .replaceAll("%2C", ",");
}

/** FNV-1a. @param {string} text */
function checksum(text) {
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193);
  return (sum >>> 0).toString(36);
}

/** @param {Fields} fields */
function joinFields(fields) {
  const filled = Object.entries(fields).filter(([, items]) => items.length > 0);
  return filled.map(([name, items]) => `${name}=${items.map(escapeItem).join("/")}`).join("&");
}

/** @param {Fields} fields */
export function writeLink(fields) {
  const body = joinFields({ v: [String(LINK_VERSION)], ...fields });
  return `${body}&sum=${checksum(body)}`;
}

/** @param {string} part @returns {[string, string[]]} */
function readField(part) {
  const [name, items = ""] = part.split("=");
  return [name, items.split("/").map((item) => decodeURIComponent(item.replaceAll("+", " ")))];
}

/**
 * The fields, which are none for a new game and have at most a seed if they are from `seed=N` alone; or what is wrong.
 * @param {string} fragment Without its `#`.
 * @param {string} search
 * @returns {Fields | string}
 */
export function readLink(fragment, search = "") {
  if (/^(seed=\d+)?$/.test(fragment)) {
    const seed = /(?:^|[?&])seed=(\d+)/.exec(`${search}&${fragment}`)?.[1];
    return seed ? { seed: [String(BigInt.asUintN(64, BigInt(seed)))] } : {};
  }
  try {
    const { sum, ...fields } = Object.fromEntries(fragment.split("&").map(readField));
    if (Number(fields.v?.[0]) > LINK_VERSION) return LATER_LINK;
    const isWhole = sum?.[0] === checksum(joinFields(fields)) && /^\d{1,20}$/.test(fields.seed?.[0]);
    return isWhole ? fields : DAMAGED_LINK;
  } catch {
    return DAMAGED_LINK;
  }
}

export function randomSeed() {
  return String(crypto.getRandomValues(new BigUint64Array(1))[0]);
}
