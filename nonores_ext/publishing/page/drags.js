// What a drag on the board paints: the cells that it crosses, or else only those of the chosen clue.
import { words } from "./elements.js";
import { distance } from "./pointers.js";
import { facesBetween } from "./stroke.js";
import { say } from "./telling.js";
import { Tracker } from "./tracking.js";

/** @typedef {import("./player.js").Player} Player */

const STROKE_STEP = 3; // pixels between looks along a drag, so that a quick one skips no face

/**
 * The drag that would begin here; null if there is nothing here to paint.
 * @param {Player} player
 * @param {Place} start
 * @param {number} pen
 */
export function dragFrom(player, start, pen) {
  const { face } = player.board.find(start);
  if (!player.chosen) return face === undefined ? null : new FreeDrag(player, start, face, pen);
  const drag = new DragAlong(player, start, player.chosen, pen);
  return face === undefined && drag.from === undefined ? null : drag;
}

class FreeDrag {
  /**
   * @param {Player} player
   * @param {Place} start
   * @param {number} face
   * @param {number} pen
   */
  constructor(player, start, face, pen) {
    this.player = player;
    this.last = start;
    this.faces = new Set([face]);
    player.beginStroke(face, pen);
  }

  /** @param {Place} here */
  moveTo(here) {
    const { player } = this;
    const crossed = placesBetween(this.last, here).flatMap((place) => player.board.find(place).face ?? []);
    this.last = here;
    if (crossed.every((face) => face === player.cursor) && player.stroke?.isDrag) return;
    for (const face of crossed) this.faces.add(face);
    player.extendStroke([...this.faces], crossed.at(-1) ?? player.cursor);
  }

  end() {
    this.player.endStroke();
  }
}

/** It covers the clue's cells from where it met the curve to where it is now. */
class DragAlong {
  /**
   * @param {Player} player
   * @param {Place} start
   * @param {Clue} clue
   * @param {number} pen
   */
  constructor(player, start, clue, pen) {
    this.player = player;
    this.last = start;
    this.clue = clue;
    this.pen = pen;
    this.tracker = new Tracker(player.board, clue);
    /** @type {number | undefined} */
    this.from = undefined;
    /** @type {number | undefined} The place up to which it has painted. */
    this.to = undefined;
    this.pass(start);
  }

  /** @param {Place} point */
  pass(point) {
    const place = this.tracker.follow(point);
    if (place === undefined || this.from !== undefined) return;
    this.from = place;
    this.player.beginStroke(this.clue.faces[place], this.pen);
  }

  /** @param {Place} here */
  moveTo(here) {
    for (const point of placesBetween(this.last, here)) this.pass(point);
    this.last = here;
    const { clue, from, tracker } = this;
    if (from === undefined || tracker.place === undefined || tracker.place === this.to) return;
    this.to = tracker.place;
    this.player.extendStroke(facesBetween(clue, from, this.to), clue.faces[this.to]);
  }

  end() {
    if (this.from === undefined) say(words("off_the_curve"));
    else this.player.endStroke();
  }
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
