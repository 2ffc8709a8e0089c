// Which of a clue's cells a drag along its curve has come to, however much the finger shakes.
import { clamped } from "./view.js";

// All in pixels.
const REACH = 26; // how far from the curve a finger is still on it, outside the clue's cells
const PER_SKIPPED_CELL = 5; // how much nearer another part of the curve must be, where it bends back
const MOST_FOR_A_JUMP = 20; // and at the most, so that a finger can cut a corner

const INSIDE = 0.01; // what distance counts inside a cell: just enough to tell two touches of it apart

export class Tracker {
  /**
   * @param {import("./board.js").Board} board
   * @param {Clue} clue
   */
  constructor(board, clue) {
    this.board = board;
    this.clue = clue;
    const segments = board.curves[clue.curve].split("M").slice(1).map(pointsIn);
    /** By place along the clue, the stretch of the curve that its cell touches. */
    this.stretches = clue.isReversed ? segments.reverse() : segments;
    /** @type {number | undefined} */
    this.place = undefined;
  }

  /**
   * The place along the clue, which stays as it was while the finger is away from the curve.
   * @param {Place} finger
   */
  follow(finger) {
    const { view } = this.board;
    const [point, { face }, last] = [view.under(finger), this.board.find(finger), this.place];
    let least = Infinity;
    this.stretches.forEach((stretch, place) => {
      const pixels = view.scale * distanceTo(stretch, point) * (this.clue.faces[place] === face ? INSIDE : 1);
      const skipped = Math.max(0, Math.abs(place - (last ?? place)) - 1);
      const cost = pixels + Math.min(MOST_FOR_A_JUMP, PER_SKIPPED_CELL * skipped);
      if (pixels <= REACH && cost < least) [this.place, least] = [place, cost];
    });
    return this.place;
  }
}

/** @param {string} subpath A point, and then the steps from each point to the next. */
function pointsIn(subpath) {
  const numbers = (subpath.match(/-?[\d.]+/g) ?? []).map(Number);
  const points = [numbers.slice(0, 2)];
  for (let index = 2; index < numbers.length; index += 2) {
    const [x, y] = points[points.length - 1];
    points.push([x + numbers[index], y + numbers[index + 1]]);
  }
  return points;
}

/**
 * @param {number[][]} polyline
 * @param {Point} point
 */
function distanceTo(polyline, [x, y]) {
  const distances = polyline.slice(1).map(([toX, toY], index) => {
    const [fromX, fromY] = polyline[index];
    const [dx, dy] = [toX - fromX, toY - fromY];
    const share = clamped(((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    return Math.hypot(fromX + share * dx - x, fromY + share * dy - y);
  });
  return Math.min(...distances);
}
