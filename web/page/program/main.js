// The page of a program that asks its own questions: connects it to the boards, the log and the controls.

import { Address } from "../address.js";
import { byId, element } from "../dom.js";
import { TOO_LONG_FOR_LINK, game, notify, onPress, playingButton, setEnabled, showState } from "../frame.js";
import { Painter } from "../painter.js";
import { errorBox } from "../report.js";
import { coordinatesOf } from "../squares.js";
import { Stage } from "../stage.js";
import { LogView } from "./log_view.js";
import { answerOfClick, answerOfKey, offeredAnswers } from "./question.js";
import { Session } from "./session.js";
import { listenForSwipes } from "./swipes.js";
import { Transcript } from "./transcript.js";

/** @type {Record<AnswerKind, string>} */
const PLACEHOLDERS = {
  string: "Your answer",
  int: "A number",
  boolean: "yes or no",
  cell: "row,column",
  key: "Other key",
};

/** A click this shortly before the game asks for one is a quick player's next move. */
const EARLY_CLICK_MILLISECONDS = 250;

const answerBox = byId("answer", HTMLInputElement);
const offers = byId("offers", HTMLElement);
const painter = new Painter();
const stage = new Stage(painter, () => ({ choose: chooseSquare }));
const logView = new LogView(byId("log", HTMLElement), painter);
const address = new Address(openLink, () => notify(TOO_LONG_FOR_LINK));
const session = new Session(address, receive);

let transcript = new Transcript(logView, stage);
/** @type {import("./question.js").Question | undefined} */
let question;
/** Whether the last input that the game looked for was a key. Keys then go to it even while it is busy. */
let wantsKeys = false;
/** @type {{ square: string, time: number } | undefined} */
let earlyClick;

/** @param {"busy" | "waiting" | "ended"} state @param {string} status */
function setState(state, status) {
  if (state !== "waiting") question = undefined;
  showState(state, status);
  setEnabled("undo", session.canUndo);
  setEnabled("redo", session.canRedo);
  byId("controls", HTMLFieldSetElement).disabled = state === "ended";
  document.body.classList.toggle("takes-clicks", question !== undefined && answerOfClick(question) !== undefined);
  document.body.classList.toggle("takes-keys", wantsKeys);
  if (state !== "busy" || wantsKeys) offer(wantsKeys ? { kind: "key", text: "" } : question);
}

/** A button that stays is not made anew, so that it can be pressed while a game runs. @param {typeof question} asked */
function offer(asked) {
  answerBox.placeholder = asked ? PLACEHOLDERS[asked.kind] : "";
  const texts = asked ? offeredAnswers(asked) : [];
  if (offers.textContent !== texts.join("")) offers.replaceChildren(...texts.map(wantsKeys ? keyButton : offerButton));
}

/** @param {string} text */
function offerButton(text) {
  return playingButton(text, () => question && answer(text));
}

/** @param {string} key */
function keyButton(key) {
  const button = element("button", { type: "button", "data-key": key, "aria-label": key }, key);
  button.addEventListener("click", () => wantsKeys && answer(key));
  return button;
}

/** @param {() => void} action Something that sets the game running. */
function run(action) {
  notify("");
  action();
  earlyClick = undefined;
  setState("busy", wantsKeys ? "Playing" : "Thinking…");
}

/** @param {string} text */
function answer(text) {
  run(() => session.answer(text));
}

/** @param {Fields | string} link @param {unknown} files */
function openLink(link, files) {
  run(() => notify(session.open(link, files)));
}

/** @param {string} square */
function chooseSquare(square) {
  earlyClick = question ? undefined : { square, time: performance.now() };
  const { row, column } = coordinatesOf(square);
  const text = question && answerOfClick(question)?.(row, column);
  if (text) answer(text);
}

/** @param {AnswerKind} kind @param {boolean} isPaused */
function ask(kind, isPaused) {
  question = { kind, text: transcript.lastLine };
  wantsKeys = kind === "key";
  setState("waiting", isPaused ? "Paused: press a key" : "Your turn");
  const focused = document.activeElement;
  if (earlyClick && performance.now() - earlyClick.time < EARLY_CLICK_MILLISECONDS) {
    chooseSquare(earlyClick.square);
  } else if (focused?.matches(".uses-keys header button, #answer")) {
    // The next Enter is meant for what has the focus.
  } else if (stage.isShown && answerOfClick(question)) {
    if (!focused?.closest("[role=grid]")) stage.focus();
  } else if (offeredAnswers(question).length === 0) {
    answerBox.focus();
  }
}

/** @param {GameEvent[]} events @param {boolean} isFreshStart */
function receive(events, isFreshStart) {
  if (isFreshStart) [transcript, wantsKeys] = [new Transcript(logView, stage), false];
  for (const event of events) {
    transcript.add(event);
    wantsKeys ||= event.type === "polling";
    if (event.type === "ended" && event.report) logView.add(errorBox(event.report, game));
  }
  transcript.show();
  const last = events.at(-1);
  if (last?.type === "waiting") {
    ask(last.kind, last.isPaused);
  } else if (last?.type === "ended") {
    wantsKeys = false;
    setState("ended", last.report ? "Stopped by an error" : "Game over");
  } else {
    setState("busy", wantsKeys || last?.type === "sleeping" ? "Playing" : "Thinking…");
  }
}

/**
 * A game that wants keys gets them; Shift and Tab still reach the buttons. Otherwise the arrows steer on the board
 * unless they are editing an answer, and typing always reaches the text box.
 */
function routeKey(/** @type {KeyboardEvent} */ event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const isEditing = event.target === answerBox && answerBox.value !== "";
  const pressesButton = event.target instanceof HTMLButtonElement && event.target.matches(":focus-visible");
  const movesFocus = event.key === "Tab" && (event.shiftKey || pressesButton);
  const isForPage = isEditing || movesFocus || (pressesButton && /^( |Enter)$/.test(event.key));
  const key = wantsKeys && !isForPage && answerOfKey(event.key);
  if (key) {
    event.preventDefault();
    if (document.activeElement instanceof HTMLButtonElement) document.activeElement.blur();
    answer(key);
  } else if (!isEditing && event.target !== byId("log", HTMLElement) && stage.steer(event.key)) {
    event.preventDefault();
  } else if (/^\S$/u.test(event.key)) {
    answerBox.focus();
  }
}

addEventListener("keydown", routeKey);
for (const id of ["stage", "log"]) listenForSwipes(byId(id, HTMLElement), (key) => wantsKeys && answer(key));
onPress("undo", () => run(() => session.undo()));
onPress("redo", () => run(() => session.redo()));
onPress("new-game", () => run(() => session.startAnew()));
byId("form", HTMLFormElement).addEventListener("submit", (event) => {
  event.preventDefault();
  answer(answerBox.value);
  answerBox.value = "";
});
// A phone's keyboard names no keys, so what it types is sent as it comes.
answerBox.addEventListener("input", () => {
  if (!wantsKeys) return;
  for (const typed of answerBox.value) answer(answerOfKey(typed) ?? typed);
  answerBox.value = "";
});

openLink(address.link, history.state);
