// Taking a game away and bringing one in: as a file, or as a link.

import { byId, element } from "../dom.js";
import { game, notify, onPress } from "../frame.js";

const LARGEST_SAVE = 16 << 20;
const DOWNLOAD_MILLISECONDS = 60_000;

/** @param {import("./match.js").Match} match */
async function download(match) {
  const text = await match.save();
  if (text === undefined) return notify("This game cannot be saved, as its set-up failed.");
  const url = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  element("a", { href: url, download: `${game.name}-game.txt` }).click();
  setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_MILLISECONDS);
}

/** @param {import("./match.js").Match} match @param {File} file */
async function openFile(match, file) {
  notify("");
  const bytes = file.size > LARGEST_SAVE ? undefined : await file.arrayBuffer().catch(() => undefined);
  const problem = bytes ? await match.load(new Uint8Array(bytes)) : "it cannot be read as a saved game";
  if (problem) notify(`${file.name}, ${problem}`);
}

/** @param {import("../address.js").Address} address */
async function copyLink(address) {
  address.flush();
  try {
    await navigator.clipboard.writeText(location.href);
    notify("The link is copied. It opens the game as it stands now.", "news");
  } catch {
    notify("Copy the page's address: it holds the game as it stands now.", "news");
  }
}

/** @param {import("./match.js").Match} match @param {import("../address.js").Address} address */
export function offerSharing(match, address) {
  const picker = byId("file", HTMLInputElement);
  onPress("download", () => download(match));
  onPress("open", () => picker.click());
  onPress("copy-link", () => copyLink(address));
  picker.addEventListener("change", async () => {
    if (picker.files?.[0]) await openFile(match, picker.files[0]);
    picker.value = "";
  });
}
