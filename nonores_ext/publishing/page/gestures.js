// Mouse, pen and fingers, as strokes that paint, choices of a clue, and moves of the view.
import { words } from "./elements.js";
import { EMPTY, cluesAt } from "./reasoning.js";
import { say } from "./telling.js";

/** @typedef {import("./player.js").Player} Player */
/** @typedef {{x: number, y: number}} Place */

const MAIN_BUTTON = 0;
const WHEEL_BUTTON = 1;
const OTHER_BUTTON = 2;
const LONG_PRESS = 500; // milliseconds, as phones have it

// All in pixels.
const STROKE_STEP = 3; // between looks along a drag, so that a quick one skips no face
const STILL = 8; // a pointer that moves less has clicked or tapped
const TOO_SMALL_TO_TAP = 14;
const EASY_TO_TAP = 28;
const WHEEL_LINE = 30; // for wheels that count in lines
const WHEEL_TO_DOUBLE = 280;

export class Gestures {
  /**
   * @param {SVGSVGElement} svg
   * @param {() => Player} openPlayer
   */
  constructor(svg, openPlayer) {
    this.svg = svg;
    this.openPlayer = openPlayer;
    /** @type {Map<number, Place>} Those that are down. */
    this.pointers = new Map();
    /** @type {PointerEvent | null} The first of them, for as long as it is alone and stays put. */
    this.press = null;
    /** A pinch never paints again until every finger is up. */
    this.paints = false;
    svg.addEventListener("pointerdown", (event) => this.down(event));
    svg.addEventListener("pointermove", (event) => this.move(event));
    svg.addEventListener("pointerup", (event) => this.up(event));
    svg.addEventListener("pointercancel", (event) => this.cancel(event));
    svg.addEventListener("pointerleave", () => this.player.point({}));
    svg.addEventListener("contextmenu", (event) => event.preventDefault());
    svg.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
  }

  get player() {
    return this.openPlayer();
  }

  /** @param {PointerEvent} event */
  down(event) {
    if (event.button > OTHER_BUTTON) return;
    this.pointers.set(event.pointerId, placeOf(event));
    this.svg.setPointerCapture(event.pointerId);
    if (this.pointers.size > 1) {
      this.player.cancelStroke();
      this.press = null;
      this.paints = false;
      return;
    }
    const { player } = this;
    const { face } = player.board.find(placeOf(event));
    this.press = event;
    this.paints = face !== undefined && event.button !== WHEEL_BUTTON;
    if (face === undefined || !this.paints) return;
    player.point({ face });
    player.beginStroke(face, event.button === OTHER_BUTTON ? EMPTY : player.pen);
  }

  /** @param {PointerEvent} event */
  move(event) {
    const { player } = this;
    const [last, here] = [this.pointers.get(event.pointerId), placeOf(event)];
    if (!last) return player.point(player.board.find(here));
    if (this.press && distance(placeOf(this.press), here) > STILL) this.press = null;
    // A finger that rolls a little while it taps must not paint the next face too.
    if (this.press && event.pointerType === "touch") return;
    const before = this.spread();
    this.pointers.set(event.pointerId, here);
    if (this.paints) {
      const faces = placesBetween(last, here).map((place) => player.board.find(place).face);
      player.extendStroke(faces);
      return player.point({ face: faces.at(-1) ?? player.pointed.face });
    }
    const now = this.spread();
    player.board.view.moveBy([now.x - before.x, now.y - before.y]);
    if (before.span) player.board.view.zoomBy(now.span / before.span, now);
  }

  /** @param {PointerEvent} event */
  up(event) {
    if (!this.pointers.delete(event.pointerId)) return;
    const { player, press } = this;
    this.press = null;
    if (press?.button === MAIN_BUTTON && !this.paints) this.clickOutside(press);
    else if (press?.pointerType === "touch") this.tapFace(press, event.timeStamp - press.timeStamp);
    else player.endStroke();
  }

  /** @param {PointerEvent} event */
  cancel(event) {
    this.pointers.delete(event.pointerId);
    this.press = null;
    this.player.cancelStroke();
  }

  /**
   * On a clue it chooses that, and on the chosen one it crosses off a number.
   * @param {PointerEvent} press
   */
  clickOutside(press) {
    const { player } = this;
    const { clue, run } = player.board.find(placeOf(press));
    if (press.pointerType === "touch") player.choose(clue ?? player.board.clueNear(placeOf(press)));
    else if (clue && clue === player.chosen && run !== undefined) player.crossOff(clue, run);
    else player.choose(clue);
  }

  /**
   * A finger cannot point without pressing, so holding it only looks. A tap among faces that are
   * too small to hit zooms in on them.
   * @param {PointerEvent} press
   * @param {number} milliseconds
   */
  tapFace(press, milliseconds) {
    const { player } = this;
    const { board, game } = player;
    const { face } = board.find(placeOf(press));
    if (face !== undefined) player.panel.offerClues(cluesAt(game.clues, face));
    if (milliseconds > LONG_PRESS) {
      player.cancelStroke();
      return player.choose(undefined);
    }
    const width = board.smallestNear(placeOf(press));
    const isTooSmall = width < TOO_SMALL_TO_TAP && !player.isSolved;
    if (!isTooSmall || !board.view.zoomBy(EASY_TO_TAP / width, placeOf(press))) return player.endStroke();
    player.cancelStroke();
    say(words("zoomed_in"));
  }

  /**
   * Inside another page the wheel belongs to that page, unless Ctrl is held.
   * @param {WheelEvent} event
   */
  wheel(event) {
    if (window.self !== window.top && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? WHEEL_LINE : 1);
    this.player.board.view.zoomBy(2 ** (-pixels / WHEEL_TO_DOUBLE), placeOf(event));
  }

  /** The middle of the first two pointers, and how far apart they are. */
  spread() {
    const [one, other = one] = this.pointers.values();
    return { x: (one.x + other.x) / 2, y: (one.y + other.y) / 2, span: distance(one, other) };
  }
}

/** @param {MouseEvent} event */
function placeOf(event) {
  return { x: event.clientX, y: event.clientY };
}

/**
 * @param {Place} one
 * @param {Place} other
 */
function distance(one, other) {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

/**
 * @param {Place} from
 * @param {Place} to
 */
function placesBetween(from, to) {
  const steps = Math.ceil(distance(from, to) / STROKE_STEP);
  return Array.from({ length: steps }, (_, step) => {
    const share = (step + 1) / steps;
    return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
  });
}
