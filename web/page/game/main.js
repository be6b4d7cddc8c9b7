// The page of a game with players: connects the match to the board, the list of moves and the controls.

import { Address } from "../address.js";
import { byId } from "../dom.js";
import { TOO_LONG_FOR_LINK, game, isFocusFree, notify, onPress, setEnabled, showState } from "../frame.js";
import { fitScreen, paragraph } from "../lines.js";
import { Painter } from "../painter.js";
import { errorBox } from "../report.js";
import { Stage } from "../stage.js";
import { ChoicesView } from "./choices_view.js";
import { ClickedHand, DeclaredHand } from "./hand.js";
import { Match } from "./match.js";
import { MoveList } from "./move_list.js";
import { buildSeats } from "./seats_view.js";
import { offerSharing } from "./sharing.js";

const moveBox = byId("answer", HTMLInputElement);
const painter = new Painter();
const stage = new Stage(painter, (pane) => (pane === 0 ? boardListener : { choose() {} }));
const moveList = new MoveList(byId("log", HTMLElement), painter);
const choicesView = new ChoicesView(byId("choices", HTMLElement));
const address = new Address((link) => anew(() => match.openLink(link)), () => notify(TOO_LONG_FOR_LINK));
const match = new Match(address, { onArrival: arrive, onChange: draw, onProblem: notify });

/** @type {(() => void)[]} What a quick player did while the rules were still at the last move. */
let earlyActions = [];
/** @type {Thought | undefined} */
let shownHint;

/** @type {BoardListener} */
const boardListener = {
  choose: (square) => whenFree(() => hand.click(square)),
  chooseSecond: (square, isLongPress) => whenFree(() => hand.clickOtherwise(square, isLongPress)),
  lift: (square) => whenFree(() => hand.lift(square)),
  drop: (square) => whenFree(() => hand.hasBegun && hand.click(square)),
};

showState("busy", "Starting…");
const { players, images, isClicked } = await match.describe();
for (const [number, file] of images) painter.addImage(number, file);
painter.setPlayers(players);
moveList.setPlayerCount(players.length);
const hand = isClicked ? new ClickedHand(match) : new DeclaredHand(match, draw);
const seatMenus = buildSeats(players, painter, (seat, sitter) => anew(() => match.setSeat(seat, sitter)));

/** @param {() => void} action Part of a person's move. */
function whenFree(action) {
  if (match.awaited === "rules") earlyActions.push(action);
  else if (match.isPersonsTurn) action();
  else if (match.isOver) notify("The game is over. Undo takes a move back, and New game starts again.", "news");
}

/** @param {() => void} action Something that leaves the present position. */
function anew(action) {
  earlyActions = [];
  notify("");
  action();
}

function arrive() {
  const { position } = match;
  if (!position) return;
  const { sight, refusal, report } = position;
  hand.arrive(position);
  moveList.show(position, report ? [errorBox(report, game)] : []);
  if (refusal) notify(refusal);
  const lines = sight.lines.filter((line) => line !== refusal).map((line) => paragraph(line, isClicked ? "note" : ""));
  const [screen, message] = [byId("screen", HTMLElement), byId("message", HTMLElement)];
  screen.replaceChildren(...(sight.panes.length > 0 ? [] : lines));
  message.replaceChildren(...(sight.panes.length > 0 ? lines : []));
  screen.hidden = screen.children.length === 0;
  document.body.classList.toggle("has-screen", !screen.hidden);
  fitScreen(screen);
  draw();
  if (!match.isPersonsTurn) earlyActions = [];
  while (earlyActions.length > 0 && match.isPersonsTurn) earlyActions.shift()?.();
}

function draw() {
  const { position, awaited, hint } = match;
  setEnabled("undo", match.canUndo);
  setEnabled("redo", match.canRedo);
  for (const [seat, menu] of seatMenus.entries()) menu.value = match.seats[seat];
  // The rules answer at once, and marks that came and went would only flicker.
  if (awaited === "rules" || !position) return void (document.body.dataset.state = "busy");
  const { isPersonsTurn } = match;
  setEnabled("hint", isPersonsTurn && !awaited);
  document.body.classList.toggle("takes-clicks", isPersonsTurn);
  drawStatus(position);
  const [board, ...others] = position.sight.panes;
  const marks = { ...marksOfLastMove(position), ...(isPersonsTurn ? hand.marks : {}) };
  stage.show(board ? [{ ...board, marks }, ...others] : [], 0);
  byId("choices", HTMLElement).ariaDisabled = String(!isPersonsTurn);
  if (isPersonsTurn || match.isOver) choicesView.show(isPersonsTurn ? hand.buttons(whenFree) : []);
  const cancel = byId("cancel", HTMLButtonElement);
  const hadFocus = document.activeElement === cancel;
  cancel.hidden = !isPersonsTurn || !hand.hasBegun;
  if (isPersonsTurn && (isFocusFree() || (hadFocus && cancel.hidden))) stage.focus();
  if (hint && hint !== shownHint) notify(`Hint: ${hint.text}`, "news");
  shownHint = hint;
}

/** @param {Position} position @returns {Marks} */
function marksOfLastMove({ plies }) {
  const { squares = [], changed = [] } = plies.at(-1) ?? {};
  return squares.length > 0 ? { last: squares, changed: isClicked ? [] : changed } : { last: changed };
}

/** @param {Position} position */
function drawStatus({ seat, result, report }) {
  const named = report ? -1 : (result?.seat ?? seat);
  const colour = named < 0 ? "var(--muted)" : painter.colourOfSeat(named);
  byId("turn", HTMLElement).style.setProperty("--colour", colour);
  if (report) showState("ended", "Stopped by an error");
  else if (result && named < 0) showState("ended", result.line.replace(/^draw$/, "Draw"));
  else if (result) showState("ended", painter.side(named), result.line.slice(players[named].name.length));
  else if (match.awaited === "computer") showState("busy", painter.side(seat), " is thinking…");
  else if (match.awaited === "hint") showState("busy", painter.side(seat), " to move: finding a hint…");
  else showState("waiting", painter.side(seat), " to move");
}

/** The arrows steer on the board unless something else needs them, and typing always reaches the text box. */
function routeKey(/** @type {KeyboardEvent} */ event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLSelectElement) return;
  const isScrolled = event.target instanceof HTMLElement && event.target.matches("#log, #screen");
  if (event.key === "Escape") whenFree(() => hand.cancel());
  else if (event.target === moveBox && moveBox.value !== "") return;
  else if (!isScrolled && stage.steer(event.key)) event.preventDefault();
  else if (/^\S$/u.test(event.key)) moveBox.focus();
}

addEventListener("keydown", routeKey);
onPress("undo", () => anew(() => match.undo()));
onPress("redo", () => anew(() => match.redo()));
onPress("new-game", () => anew(() => match.startAnew()));
onPress("cancel", () => whenFree(() => hand.cancel()));
onPress("hint", () => whenFree(() => match.askForHint()));
offerSharing(match, address);
moveBox.placeholder = isClicked ? "row,column" : "Type a move";
byId("form", HTMLFormElement).addEventListener("submit", (event) => {
  event.preventDefault();
  const text = moveBox.value;
  whenFree(() => {
    moveBox.value = "";
    notify("");
    match.type(text);
  });
});

match.openLink(address.link);
