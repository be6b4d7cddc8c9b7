// What a pointer does on a board: a click, a right click, a long press or a drag.

const LONG_PRESS_MILLISECONDS = 450;
const DOUBLE_CLICK_MILLISECONDS = 700;
const DOUBLE_TAP_MILLISECONDS = 300;
/** A press that moves this many pixels is no longer held still. */
const SLIP = 8;

/** @typedef {{ square: string, x: number, y: number, timer?: number, ghost?: HTMLElement, isSpent?: boolean }} Press */

/** @param {EventTarget | null} target */
function squareOf(target) {
  return (target instanceof Element && target.closest("[data-square]")?.getAttribute("data-square")) || undefined;
}

let lastClick = { target: "", time: -Infinity };

/** Whether a click only repeats the one that has just played. @param {MouseEvent} event @param {string} target */
export function isDoubleClick({ detail, timeStamp: time }, target, isTouch = false) {
  const since = time - lastClick.time;
  const isDoubleTap = isTouch && target === lastClick.target && since < DOUBLE_TAP_MILLISECONDS;
  if (isDoubleTap || (detail > 1 && target === lastClick.target && since < DOUBLE_CLICK_MILLISECONDS)) return true;
  lastClick = { target, time };
  return false;
}

export class Gestures {
  /** @type {Press | undefined} The latest, which lasts beyond its release, for the click that follows. */
  #press;
  #isDown = false;
  #isTouch = false;
  #grid;
  #listener;

  /** @param {HTMLElement} grid @param {BoardListener} listener */
  constructor(grid, listener) {
    this.#grid = grid;
    this.#listener = listener;
    grid.addEventListener("pointerdown", (event) => this.#start(event));
    addEventListener("pointermove", (event) => this.#move(event));
    addEventListener("pointerup", (event) => this.#release(event));
    addEventListener("pointercancel", () => this.#end(null));
    grid.addEventListener("click", (event) => this.#click(event));
    grid.addEventListener("contextmenu", (event) => {
      const square = squareOf(event.target);
      if (!square || !listener.chooseSecond) return;
      event.preventDefault();
      // Some phones send this for a long press.
      if (this.#isDown && this.#isTouch) this.#hold();
      else listener.chooseSecond(square, false);
    });
  }

  /** @param {PointerEvent} event */
  #start({ target, button, isPrimary, pointerType, clientX: x, clientY: y }) {
    this.#end(null);
    const square = squareOf(target);
    this.#press = square && isPrimary && button === 0 ? { square, x, y } : undefined;
    this.#isDown = this.#press !== undefined;
    this.#isTouch = pointerType !== "mouse";
    if (this.#press && this.#isTouch && this.#listener.chooseSecond) {
      this.#press.timer = setTimeout(() => this.#hold(), LONG_PRESS_MILLISECONDS);
    }
  }

  #hold() {
    if (!this.#press || this.#press.isSpent) return;
    this.#press.isSpent = true;
    this.#listener.chooseSecond?.(this.#press.square, true);
  }

  /** @param {PointerEvent} event */
  #move({ clientX, clientY }) {
    const press = this.#press;
    if (!press || !this.#isDown) return;
    const [across, down] = [clientX - press.x, clientY - press.y];
    if (!press.ghost && Math.hypot(across, down) > SLIP) {
      clearTimeout(press.timer);
      this.#lift(press);
    }
    if (press.ghost) press.ghost.style.translate = `${across}px ${down}px`;
  }

  /** @param {Press} press */
  #lift(press) {
    const cell = this.#grid.querySelector(`.draggable[data-square="${press.square}"]`);
    if (!(cell instanceof HTMLElement)) return;
    press.isSpent = true;
    press.ghost = document.createElement("div");
    press.ghost.className = "ghost";
    press.ghost.ariaHidden = "true";
    Object.assign(press.ghost.style, { left: `${cell.offsetLeft}px`, top: `${cell.offsetTop}px` });
    press.ghost.append(...[...cell.children].map((piece) => piece.cloneNode(true)));
    this.#grid.append(press.ghost);
    this.#listener.lift?.(press.square);
  }

  /** A tap counts here, as a browser sends no click for one that follows a quick drag. @param {PointerEvent} event */
  #release(event) {
    const [press, wasDown] = [this.#press, this.#isDown];
    const target = wasDown ? document.elementFromPoint(event.clientX, event.clientY) : null;
    this.#end(target);
    if (!press || !this.#isTouch || press.isSpent || squareOf(target) !== press.square) return;
    press.isSpent = true;
    if (!isDoubleClick(event, press.square, true)) this.#listener.choose(press.square);
  }

  /** @param {Element | null} target */
  #end(target) {
    const press = this.#press;
    if (!press || !this.#isDown) return;
    this.#isDown = false;
    clearTimeout(press.timer);
    press.ghost?.remove();
    const square = this.#grid.contains(target) ? squareOf(target) : undefined;
    if (press.ghost && square && square !== press.square) this.#listener.drop?.(square);
  }

  /** A click with no count is from a screen reader or a script. @param {MouseEvent} event */
  #click(event) {
    const square = squareOf(event.target);
    if (!square || (event.detail > 0 && this.#press?.isSpent)) return;
    if (!isDoubleClick(event, square)) this.#listener.choose(square);
  }
}
