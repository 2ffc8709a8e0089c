// Which part of the puzzle is on the screen.

const MOST_ZOOM = 12;

// All in pixels.
const NEAR_THE_EDGE = 30; // what comes nearer than this is moved into view
const LEGIBLE = 8; // clues in smaller type are not drawn, and leave their room to the frame
const ROUND_THE_FRAME = 5;

export class View {
  /**
   * @param {SVGSVGElement} svg
   * @param {Element} scene Everything that is drawn.
   * @param {Puzzle} puzzle
   */
  constructor(svg, scene, puzzle) {
    this.svg = svg;
    this.scene = scene;
    this.puzzle = puzzle;
    /** The point of the puzzle that is in the middle of the board. */
    this.centre = [0, 0];
    /** How many times larger the puzzle is than at Fit. */
    this.zoom = 1;
    /** The board's width and height in pixels, and the scale and the centre at Fit. */
    this.room = [1, 1];
    this.home = { scale: 1, centre: [0, 0] };
    this.resize();
  }

  /** How many pixels one unit of the puzzle takes. */
  get scale() {
    return this.home.scale * this.zoom;
  }

  get showsClues() {
    return this.puzzle.font * this.scale >= LEGIBLE;
  }

  /** The point of the screen that is in the middle of the board. */
  get middle() {
    const { left, top } = this.svg.getBoundingClientRect();
    return [left + this.room[0] / 2, top + this.room[1] / 2];
  }

  resize() {
    const { width, height } = this.svg.getBoundingClientRect();
    const { size, font, frame } = this.puzzle;
    this.room = [width, height].map((side) => Math.max(side, 4 * ROUND_THE_FRAME));
    const whole = homeOf([0, 0, ...size], this.room);
    const inner = this.room.map((side) => side - 2 * ROUND_THE_FRAME);
    const bare = homeOf(frame, inner);
    // The frame alone must not be so large that the clues show after all, and are cut off.
    bare.scale = Math.min(bare.scale, Math.max(whole.scale, (LEGIBLE - 0.01) / font));
    this.home = whole.scale * font >= LEGIBLE ? whole : bare;
    this.show();
  }

  /**
   * The point of the puzzle under a point of the screen.
   * @param {Place} place
   * @returns {Point}
   */
  under({ x, y }) {
    const { middle, centre, scale } = this;
    return [centre[0] + (x - middle[0]) / scale, centre[1] + (y - middle[1]) / scale];
  }

  fit() {
    this.zoomBy(0);
  }

  /**
   * @param {number} factor
   * @param {Place} [about] The point of the screen that stays; else the middle.
   */
  zoomBy(factor, about) {
    const [still, before] = [about ? this.under(about) : this.centre, this.zoom];
    this.zoom = clamped(before * factor, 1, MOST_ZOOM);
    this.centre = this.centre.map((at, axis) => still[axis] + ((at - still[axis]) * before) / this.zoom);
    this.show();
  }

  /** @param {number[]} pixels To the right, and down. */
  moveBy(pixels) {
    this.centre = this.centre.map((at, axis) => at - pixels[axis] / this.scale);
    this.show();
  }

  /**
   * Moves as little as it can, and zooms out if it must.
   * @param {number[]} faces
   */
  reveal(faces) {
    if (!faces.length || this.zoom === 1) return;
    const spans = [0, 1].map((axis) => {
      const places = faces.map((face) => this.puzzle.middles[face][axis]);
      return [Math.min(...places), Math.max(...places)];
    });
    const inner = this.room.map((side) => Math.max(1, side - 2 * NEAR_THE_EDGE));
    const scales = spans.map(([low, high], axis) => inner[axis] / (high - low));
    this.zoom = clamped(Math.min(...scales) / this.home.scale, 1, this.zoom);
    this.centre = spans.map(([low, high], axis) => {
      const half = inner[axis] / 2 / this.scale;
      return clamped(this.centre[axis], high - half, low + half);
    });
    this.show();
  }

  /** The board shows nothing beyond what it shows at Fit, except for clues that can now be read. */
  keepInBounds() {
    const { home, puzzle, showsClues } = this;
    this.centre = this.centre.map((at, axis) => {
      const [atFit, half] = [home.scale, this.scale].map((scale) => this.room[axis] / 2 / scale);
      const low = Math.min(home.centre[axis] - atFit, showsClues ? 0 : Infinity);
      const high = Math.max(home.centre[axis] + atFit, showsClues ? puzzle.size[axis] : 0);
      return clamped(at, low + half, high - half);
    });
  }

  show() {
    this.keepInBounds();
    // The view box is that of the printed puzzle, which has no transform.
    const whole = homeOf((this.svg.getAttribute("viewBox") ?? "").split(" ").map(Number), this.room);
    const factor = this.scale / whole.scale;
    const shift = whole.centre.map((at, axis) => at - factor * this.centre[axis]);
    this.scene.setAttribute("transform", `translate(${shift.join()}) scale(${factor})`);
    this.svg.style.setProperty("--pixel", `${1 / this.scale}px`);
    this.svg.style.setProperty("--scale", String(this.scale));
    this.svg.classList.toggle("bare", !this.showsClues);
    this.svg.classList.toggle("zoomed", this.zoom > 1);
  }
}

/**
 * The scale and the centre at which a box just fits into a room.
 * @param {number[]} box
 * @param {number[]} room
 */
function homeOf([x, y, width, height], room) {
  return { scale: Math.min(room[0] / width, room[1] / height), centre: [x + width / 2, y + height / 2] };
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamped(value, low, high) {
  return Math.min(high, Math.max(low, value));
}
