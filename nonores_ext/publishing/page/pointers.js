// What the board and the row have in common in listening to mouse, pen and fingers.
import { EMPTY } from "./reasoning.js";

export const MAIN_BUTTON = 0;
export const WHEEL_BUTTON = 1;
export const OTHER_BUTTON = 2;

const STILL = 8; // pixels: a pointer that moves less has clicked or tapped, even if it rolled a little

/**
 * @typedef {(event: PointerEvent) => void} Handler
 * @param {Element} element
 * @param {{down: Handler, move: Handler, up: Handler, cancel: Handler}} gestures
 */
export function listenToPointers(element, gestures) {
  const target = /** @type {HTMLElement} */ (element);
  target.addEventListener("pointerdown", (event) => event.button > OTHER_BUTTON || gestures.down(event));
  target.addEventListener("pointermove", (event) => gestures.move(event));
  target.addEventListener("pointerup", (event) => gestures.up(event));
  target.addEventListener("pointercancel", (event) => gestures.cancel(event));
  // Left to the browser, a quick drag ends in a fling, and the next tap on a button only stops that.
  for (const name of ["touchstart", "touchmove", "contextmenu"]) {
    target.addEventListener(name, (event) => event.cancelable && event.preventDefault(), { passive: false });
  }
}

/** @param {MouseEvent} event */
export function placeOf(event) {
  return { x: event.clientX, y: event.clientY };
}

/**
 * @param {Place} one
 * @param {Place} other
 */
export function distance(one, other) {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

/**
 * @param {PointerEvent} press
 * @param {PointerEvent} event
 */
export function hasMoved(press, event) {
  return distance(placeOf(press), placeOf(event)) > STILL;
}

/**
 * @param {PointerEvent} press
 * @param {import("./player.js").Player} player
 */
export function penOf(press, player) {
  return press.button === OTHER_BUTTON ? EMPTY : player.pen;
}
