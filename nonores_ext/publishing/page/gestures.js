// Mouse, pen and fingers on the board: taps, drags that paint, and moves of the view.
import { dragFrom } from "./drags.js";
import { byId, words } from "./elements.js";
import { MAIN_BUTTON, WHEEL_BUTTON, distance, hasMoved, listenToPointers, penOf, placeOf } from "./pointers.js";
import { say } from "./telling.js";

const LONG_PRESS = 500; // milliseconds, as phones have it
const WHEEL_LINE = 30; // pixels, for wheels that count in lines
const WHEEL_TO_DOUBLE = 280; // pixels

export class Gestures {
  /**
   * @param {SVGSVGElement} svg
   * @param {() => import("./player.js").Player} openPlayer
   */
  constructor(svg, openPlayer) {
    this.svg = svg;
    this.openPlayer = openPlayer;
    /** @type {Map<number, Place>} Those that are down. */
    this.pointers = new Map();
    /** @type {PointerEvent | null} The first of them, for as long as it is alone and stays put. */
    this.press = null;
    /** @type {ReturnType<typeof dragFrom>} A pinch never paints again until every finger is up. */
    this.drag = null;
    /** @type {Place | null} Where the mouse is, while it is over the board. */
    this.mouse = null;
    listenToPointers(svg, this);
    svg.addEventListener("pointerleave", () => this.hover(null));
    svg.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    byId("move").addEventListener("click", () => byId("move").setAttribute("aria-pressed", String(!this.movesView)));
  }

  get player() {
    return this.openPlayer();
  }

  get movesView() {
    return this.player.board.view.zoom > 1 && byId("move").getAttribute("aria-pressed") === "true";
  }

  /** @param {Place | null} mouse */
  hover(mouse) {
    this.mouse = mouse;
    this.player.point(mouse ? this.player.board.find(mouse) : {});
  }

  /** The puzzle may have moved under a mouse that lay still. */
  lookAgain() {
    if (this.mouse && this.player.cursor === undefined) this.hover(this.mouse);
  }

  /** @param {PointerEvent} event */
  down(event) {
    const { player } = this;
    // No other pointer of its kind is down, even if the end of one was never told.
    if (event.isPrimary) this.pointers.clear();
    this.pointers.set(event.pointerId, placeOf(event));
    this.svg.setPointerCapture(event.pointerId);
    this.drag = null;
    this.press = this.pointers.size === 1 ? event : null;
    if (!this.press) return player.cancelStroke();
    const face = this.faceAt(event);
    if (event.pointerType !== "touch" || face === undefined || player.isSolved) return;
    player.outline(face);
    setTimeout(() => this.press === event && say(words("held")), LONG_PRESS);
  }

  /** @param {PointerEvent} event */
  move(event) {
    const { player, press } = this;
    const here = placeOf(event);
    if (!this.pointers.has(event.pointerId)) return this.hover(here);
    if (press && !hasMoved(press, event)) return;
    if (press && !this.movesView && !press.shiftKey && press.button !== WHEEL_BUTTON) {
      this.drag = dragFrom(player, placeOf(press), penOf(press, player));
    }
    this.press = null;
    const before = this.spread();
    this.pointers.set(event.pointerId, here);
    if (this.drag) return this.drag.moveTo(here);
    const now = this.spread();
    player.board.view.moveBy([now.x - before.x, now.y - before.y]);
    if (before.span) player.board.view.zoomBy(now.span / before.span, now);
  }

  /** @param {PointerEvent} event */
  up(event) {
    if (!this.pointers.delete(event.pointerId)) return;
    const { press, drag } = this;
    this.press = this.drag = null;
    drag?.end();
    if (press && press.button !== WHEEL_BUTTON) this.tap(press, event.timeStamp - press.timeStamp);
    if (event.pointerType !== "touch") this.hover(placeOf(event));
  }

  /** @param {PointerEvent} event */
  cancel(event) {
    this.pointers.delete(event.pointerId);
    this.press = this.drag = null;
    this.player.cancelStroke();
  }

  /** @param {PointerEvent} press */
  faceAt(press) {
    const { board, chosen } = this.player;
    if (press.pointerType === "touch") return board.faceNear(placeOf(press), chosen);
    return board.find(placeOf(press)).face;
  }

  /**
   * A finger cannot point without pressing, so holding it only looks.
   * @param {PointerEvent} press
   * @param {number} milliseconds
   */
  tap(press, milliseconds) {
    const { player } = this;
    const face = this.faceAt(press);
    if (face === undefined) this.tapOutside(press);
    else if (press.pointerType === "touch" && milliseconds > LONG_PRESS) player.chooseAt(face);
    else player.tap(face, penOf(press, player));
  }

  /**
   * On a clue it chooses that. On one that the solver has chosen, a click crosses off a number.
   * @param {PointerEvent} press
   */
  tapOutside(press) {
    if (press.button !== MAIN_BUTTON) return;
    const { player } = this;
    const { clue, run } = player.board.find(placeOf(press));
    const isChosen = clue === player.chosen && !player.helper.hint;
    if (press.pointerType === "touch") player.choose(clue ?? player.board.clueNear(placeOf(press)));
    else if (clue && isChosen && run !== undefined) player.crossOff(clue, run);
    else player.choose(clue);
  }

  /**
   * Inside another page the wheel belongs to that page, unless Ctrl is held.
   * @param {WheelEvent} event
   */
  wheel(event) {
    if (window.self !== window.top && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    if (this.drag) return;
    const { view } = this.player.board;
    const pixels = event.deltaMode ? WHEEL_LINE : 1;
    view.moveBy([-event.deltaX * pixels, 0]);
    view.zoomBy(2 ** ((-event.deltaY * pixels) / WHEEL_TO_DOUBLE), placeOf(event));
    this.hover(placeOf(event));
  }

  /** The middle of the first two pointers, and how far apart they are. */
  spread() {
    const [one, other = one] = this.pointers.values();
    return { x: (one.x + other.x) / 2, y: (one.y + other.y) / 2, span: distance(one, other) };
  }
}
