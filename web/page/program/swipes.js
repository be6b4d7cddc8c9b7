// Swipes, as the arrow keys. A finger that stays down may turn and so give another.

const SWIPE_PIXELS = 24;

/** @param {HTMLElement} area @param {(key: string) => void} onSwipe */
export function listenForSwipes(area, onSwipe) {
  /** @type {{ x: number, y: number, key: string } | undefined} */
  let stroke;
  area.addEventListener("pointerdown", ({ pointerType, clientX: x, clientY: y }) => {
    stroke = pointerType === "mouse" ? undefined : { x, y, key: "" };
  });
  area.addEventListener("pointermove", ({ clientX: x, clientY: y, pointerType }) => {
    if (!stroke || pointerType === "mouse") return;
    const [across, down] = [x - stroke.x, y - stroke.y];
    if (Math.max(Math.abs(across), Math.abs(down)) < SWIPE_PIXELS) return;
    const key = Math.abs(across) > Math.abs(down) ? (across > 0 ? "right" : "left") : down > 0 ? "down" : "up";
    if (key !== stroke.key) onSwipe(key);
    stroke = { x, y, key };
  });
  for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => (stroke = undefined));
}
