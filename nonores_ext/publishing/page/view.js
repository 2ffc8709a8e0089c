// Which part of the puzzle is on the screen.

const MOST_ZOOM = 12;
const NEAR_THE_EDGE = 50; // pixels: what comes nearer than this is moved into view

export class View {
  /**
   * @param {SVGSVGElement} svg
   * @param {Element} scene Everything that is drawn.
   * @param {Point} size
   */
  constructor(svg, scene, size) {
    this.svg = svg;
    this.scene = scene;
    this.size = size;
    this.zoom = 1;
    /** @type {number[]} A point p of the puzzle is drawn at zoom × p + shift. */
    this.shift = [0, 0];
    this.show();
  }

  get matrix() {
    return this.svg.getScreenCTM() ?? new DOMMatrix();
  }

  /** How many pixels one unit of the puzzle takes. */
  get scale() {
    return this.matrix.a * this.zoom;
  }

  /** @param {Point} point */
  onScreen([x, y]) {
    const drawn = new DOMPoint(this.zoom * x + this.shift[0], this.zoom * y + this.shift[1]);
    return drawn.matrixTransform(this.matrix);
  }

  fit() {
    this.zoomBy(1 / this.zoom);
  }

  /**
   * Returns whether anything changed.
   * @param {number} factor
   * @param {{x: number, y: number}} [about] The point of the screen that stays; else the middle.
   */
  zoomBy(factor, about) {
    const fixed = about && new DOMPoint(about.x, about.y).matrixTransform(this.matrix.inverse());
    const still = fixed ? [fixed.x, fixed.y] : this.size.map((side) => side / 2);
    const before = this.zoom;
    this.zoom = clamped(before * factor, 1, MOST_ZOOM);
    const grown = this.zoom / before;
    this.shift = this.shift.map((shift, axis) => still[axis] - (still[axis] - shift) * grown);
    this.show();
    return this.zoom !== before;
  }

  /** @param {number[]} pixels To the right, and down. */
  moveBy(pixels) {
    this.shift = this.shift.map((shift, axis) => shift + pixels[axis] / (this.matrix.a || 1));
    this.show();
  }

  /** @param {Point} point */
  bringIntoView(point) {
    const { x, y } = this.onScreen(point);
    const { left, right, top, bottom } = this.svg.getBoundingClientRect();
    this.moveBy([
      clamped(x, left + NEAR_THE_EDGE, right - NEAR_THE_EDGE) - x,
      clamped(y, top + NEAR_THE_EDGE, bottom - NEAR_THE_EDGE) - y,
    ]);
  }

  show() {
    // The puzzle always covers all that it covers when it is not zoomed.
    const least = this.size.map((side) => side * (1 - this.zoom));
    this.shift = this.shift.map((shift, axis) => clamped(shift, least[axis], 0));
    this.scene.setAttribute("transform", `translate(${this.shift.join()}) scale(${this.zoom})`);
    this.svg.style.setProperty("--pixel", `${1 / (this.scale || 1)}px`);
  }
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
function clamped(value, low, high) {
  return Math.min(high, Math.max(low, value));
}
