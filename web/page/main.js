// Connects the running game to the board, the log and the controls.

import { BoardView } from "./board_view.js";
import { withoutColours } from "./colours.js";
import { byId, element } from "./dom.js";
import { LogView } from "./log_view.js";
import { Painter, nthColour } from "./painter.js";
import { answerOfClick, answerOfKey, offeredAnswers } from "./question.js";
import { Session } from "./session.js";
import { FileStore } from "./storage.js";

/** @type {Record<AnswerKind, string>} */
const PLACEHOLDERS = {
  string: "Your answer",
  int: "A number",
  boolean: "yes or no",
  cell: "row,column",
  key: "Press a key",
};

/** A click this shortly before the game asks for one is a quick player's next move. */
const EARLY_CLICK_MILLISECONDS = 250;

const BUSY = "Thinking…";

/** @type {Game} */
const game = JSON.parse(byId("game", HTMLScriptElement).text);
const answerBox = byId("answer", HTMLInputElement);
const undoButton = byId("undo", HTMLButtonElement);
const statusLine = byId("status", HTMLElement);

const painter = new Painter();
const boardView = new BoardView(byId("stage", HTMLElement), painter, chooseSquare);
const logView = new LogView(byId("log", HTMLElement), painter);
const session = new Session(game.wasm, byId("worker", HTMLScriptElement).text, new FileStore(document.title), receive);

/** @type {import("./question.js").Question | undefined} */
let question;
let lastLine = "";
/** Whether the last input that the game looked for was a key. Keys then go to it even while it is busy. */
let wantsKeys = false;
/** @type {{ name: string, player: number } | undefined} */
let turn;
/** @type {{ row: number, column: number, time: number } | undefined} */
let earlyClick;
/** @type {Board | undefined} */
let latestBoard;

/** @param {"busy" | "waiting" | "ended"} state @param {string} status */
function setState(state, status) {
  if (state !== "waiting") question = undefined;
  document.body.dataset.state = state;
  statusLine.textContent = status;
  statusLine.style.setProperty("--colour", nthColour(turn?.player ?? 1));
  undoButton.disabled = !session.canUndo;
  byId("controls", HTMLFieldSetElement).disabled = state === "ended";
  boardView.takesClicks = question !== undefined && answerOfClick(question) !== undefined;
  if (state !== "busy") offer(question);
}

/** A button that stays is not made anew, so that it can be pressed while a game runs. @param {typeof question} asked */
function offer(asked) {
  answerBox.placeholder = asked ? PLACEHOLDERS[asked.kind] : "";
  const [offers, texts] = [byId("offers", HTMLElement), asked ? offeredAnswers(asked) : []];
  if (!wantsKeys || offers.textContent !== texts.join("")) offers.replaceChildren(...texts.map(offerButton));
}

/** @param {string} text */
function offerButton(text) {
  const button = element("button", { type: "button" }, text);
  button.addEventListener("click", () => (question || wantsKeys) && answer(text));
  return button;
}

/** @param {() => void} action Something that sets the game running. */
function run(action) {
  action();
  earlyClick = undefined;
  setBusy();
}

function setBusy() {
  setState("busy", wantsKeys ? "Playing" : BUSY);
}

/** @param {string} text */
function answer(text) {
  run(() => session.answer(text));
}

/** @param {number} row @param {number} column */
function chooseSquare(row, column) {
  earlyClick = question ? undefined : { row, column, time: performance.now() };
  const text = question && answerOfClick(question)?.(row, column);
  if (text) answer(text);
}

/** @param {AnswerKind} kind */
function ask(kind) {
  question = { kind, text: withoutColours(lastLine) };
  wantsKeys = kind === "key";
  setState("waiting", turn ? `${turn.name} to move` : "Your turn");
  if (earlyClick && performance.now() - earlyClick.time < EARLY_CLICK_MILLISECONDS) {
    chooseSquare(earlyClick.row, earlyClick.column);
  } else if (boardView.isShown && answerOfClick(question)) {
    if (document.activeElement !== answerBox) boardView.focus();
  } else if (offeredAnswers(question).length === 0) {
    answerBox.focus();
  }
}

/** @param {GameEvent} event */
function handle(event) {
  switch (event.type) {
    case "line":
      if (event.continues) logView.continueLine(event.text);
      else logView.addLine(event.kind, event.text);
      if (event.kind === "output") lastLine = (event.continues ? lastLine : "") + event.text;
      break;
    case "clear":
      logView.clear();
      break;
    case "polling":
      wantsKeys = true;
      offer({ kind: "key", text: "" });
      break;
    case "board":
      logView.addBoard(event.board);
      latestBoard = event.board;
      break;
    case "image":
      painter.addImage(event.number, event.file);
      break;
    case "turn":
      turn = event;
      break;
    case "ended":
      wantsKeys = false;
      if (event.report) logView.addError(event.report, game);
      break;
  }
}

/** @param {GameEvent[]} events @param {boolean} isFreshStart */
function receive(events, isFreshStart) {
  if (isFreshStart) {
    logView.clear();
    lastLine = "";
    wantsKeys = false;
    latestBoard = undefined;
  }
  events.forEach(handle);
  boardView.show(latestBoard);
  const last = events.at(-1);
  if (last?.type === "waiting") ask(last.kind);
  else if (last?.type === "ended") setState("ended", last.report ? "Stopped by an error" : "Game over");
  else setBusy();
  logView.settle();
}

/**
 * A game that wants keys gets them; Shift and Tab still reach the buttons. Otherwise the arrows steer on the board
 * unless they are editing an answer, and typing always reaches the text box.
 */
function routeKey(/** @type {KeyboardEvent} */ event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const isEditing = event.target === answerBox && answerBox.value !== "";
  const pressesButton = event.target instanceof HTMLButtonElement && event.target.matches(":focus-visible");
  const movesFocus = event.key === "Tab" && event.shiftKey;
  const isForPage = isEditing || movesFocus || (pressesButton && /^( |Enter)$/.test(event.key));
  const key = wantsKeys && !isForPage && answerOfKey(event.key);
  if (key) {
    event.preventDefault();
    if (document.activeElement instanceof HTMLButtonElement) document.activeElement.blur();
    answer(key);
  } else if (!isEditing && event.target !== byId("log", HTMLElement) && boardView.steer(event.key)) {
    event.preventDefault();
  } else if (/^\S$/u.test(event.key)) {
    answerBox.focus();
  }
}

addEventListener("keydown", routeKey);
undoButton.addEventListener("click", () => run(() => session.undo()));
byId("new-game", HTMLButtonElement).addEventListener("click", () => run(() => session.start()));
byId("form", HTMLFormElement).addEventListener("submit", (event) => {
  event.preventDefault();
  answer(answerBox.value);
  answerBox.value = "";
});

run(() => session.start(/[?&#]seed=(\d+)/.exec(location.search + location.hash)?.[1]));
