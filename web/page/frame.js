// What every page has: the game that the compiler put in it, the state that it shows, a notice, and three buttons.

import { byId, element } from "./dom.js";
import { isDoubleClick } from "./gestures.js";

/** @type {Game} */
export const game = JSON.parse(byId("game", HTMLScriptElement).text);

export const TOO_LONG_FOR_LINK = "This game has grown too long for its address.";

const workerUrl = URL.createObjectURL(new Blob([byId("worker", HTMLScriptElement).text], { type: "text/javascript" }));

// A board takes the focus by itself, which should show only to those who play with keys.
addEventListener("keydown", () => document.body.classList.add("uses-keys"), true);
addEventListener("pointerdown", () => document.body.classList.remove("uses-keys"), true);

export function startWorker() {
  return new Worker(workerUrl);
}

/** @param {"busy" | "waiting" | "ended"} state @param {(Node | string)[]} status */
export function showState(state, ...status) {
  document.body.dataset.state = state;
  const [shown, wanted] = [byId("status", HTMLElement), element("span", {}, ...status)];
  // A screen reader would say it again.
  if (!shown.firstChild?.isEqualNode(wanted)) shown.replaceChildren(wanted);
}

/** @param {string} text @param {"refusal" | "news"} kind */
export function notify(text, kind = "refusal") {
  byId("notice", HTMLElement).replaceChildren(text && element("p", { class: kind }, text));
}

/** A button that is off keeps the focus, so that the next Enter does not land elsewhere. @param {string} id */
export function setEnabled(id, /** @type {boolean} */ isEnabled) {
  byId(id, HTMLButtonElement).setAttribute("aria-disabled", String(!isEnabled));
}

/** @param {string} id @param {() => void} action */
export function onPress(id, action) {
  const button = byId(id, HTMLButtonElement);
  button.addEventListener("click", () => button.getAttribute("aria-disabled") === "true" || action());
}

/** A button that plays, and so takes a double click as one. @param {string} label @param {() => void} action */
export function playingButton(label, action) {
  const button = element("button", { type: "button" }, label);
  button.addEventListener("click", (event) => isDoubleClick(event, "any button") || action());
  button.addEventListener("keydown", (event) => event.repeat && event.key === "Enter" && event.preventDefault());
  return button;
}

/** Whether the focus is on nothing, or on a part of the page that has gone. */
export function isFocusFree() {
  return document.activeElement === document.body || document.activeElement === null;
}
