// The puzzle on the screen. It changes only the elements that need it, so large puzzles stay smooth.
import { add, namesOfTrue, setColour } from "./elements.js";
import { EMPTY, colourOf, isFilled } from "./reasoning.js";
import { View } from "./view.js";

/** @typedef {import("./game.js").Game} Game */

const FRAME = 1000; // in units of the puzzle
const HATCHING = 1 / 6; // from line to line, as a share of the mean cell
const STROKE_INSET = 0.2; // from a chip's corners to the stroke that crosses it off, as a share of its height

const FINGER = 22; // pixels: half the usual least size of a thing to tap
const SLIP = 6; // pixels by which a finger often misses
const TOO_SMALL_TO_TAP = 14; // pixels
const ALWAYS_COUNTED = 5; // every so many cells show their count, however small they are

export class Board {
  /**
   * @param {SVGSVGElement} svg
   * @param {Puzzle} puzzle
   */
  constructor(svg, puzzle) {
    this.svg = svg;
    this.puzzle = puzzle;
    addPatterns(svg, (HATCHING * FRAME) / Math.sqrt(puzzle.faces.length));
    const scene = /** @type {Element} */ (svg.querySelector(".scene"));
    const [faces, lights, signs] = ["faces", "lights", "signs"].map((name) => add(scene, "g", { class: name }));
    this.stripes = add(scene, "path", { class: "stripes" });
    scene.prepend(faces, this.stripes);
    this.lights = lights;
    this.signs = signs;
    this.dot = parseFloat(svg.style.getPropertyValue("--dot"));
    /** @type {{area: SVGElement | HTMLElement, sign?: SVGElement | HTMLElement, look: unknown[]}[]} */
    this.cells = puzzle.faces.map((d, face) => ({ area: add(faces, "path", { d, "data-face": face }), look: [] }));
    this.curves = [...scene.querySelectorAll(".curve")].map((curve) => curve.getAttribute("d") ?? "");
    const groups = scene.querySelectorAll(".clue");
    this.labels = new Map(puzzle.clues.map((clue, index) => [clue, labelIn(groups[index])]));
    this.view = new View(svg, scene, puzzle);
  }

  /**
   * @param {Game} game
   * @param {Set<number>} wrong
   * @param {Clue[]} lit
   */
  showFaces(game, wrong, lit) {
    const along = new Set(lit.flatMap((clue) => clue.faces));
    this.cells.forEach((cell, face) => {
      const counted = along.has(face) ? lit.length : 0;
      const look = [game.state[face], game.beforeTrial(face), wrong.has(face), counted];
      if (look.every((part, index) => part === cell.look[index])) return;
      cell.look = look;
      this.showFace(game, face, wrong.has(face), counted);
    });
    const striped = game.trialMarks.map((face) => this.puzzle.faces[face]).join("");
    if (striped !== this.stripes.getAttribute("d")) this.stripes.setAttribute("d", striped);
  }

  /**
   * @param {Game} game
   * @param {number} face
   * @param {boolean} isWrong
   * @param {number} lit How many clues are lit, or 0 if it lies along none of them.
   */
  showFace(game, face, isWrong, lit) {
    const [cell, value] = [this.cells[face], game.state[face]];
    const is = { filled: isFilled(value), empty: value === EMPTY, trial: game.beforeTrial(face) > 0, wrong: isWrong };
    const colour = is.filled ? this.puzzle.palette[colourOf(value) - 1] : undefined;
    cell.area.setAttribute("class", namesOfTrue({ face: true, ...is, along: lit > 0 }));
    setColour(cell.area, colour);
    cell.sign?.remove();
    const [x, y] = this.puzzle.middles[face];
    const style = `--width: ${this.puzzle.widths[face]}`;
    /** @param {string} name */
    const looks = (name) => ({ class: namesOfTrue({ [name]: true, counted: lit === 1 }), style });
    if (isWrong) cell.sign = add(this.signs, "text", { ...looks("wrong"), x, y }, "×");
    else if (colour) cell.sign = add(this.signs, "text", { ...looks("letter"), x, y }, colour.letter);
    else cell.sign = is.empty ? add(this.signs, "circle", { ...looks("dot"), cx: x, cy: y, r: this.dot }) : undefined;
    if (cell.sign) setColour(cell.sign, colour);
  }

  /**
   * @param {Game} game
   * @param {Map<Clue, ClueState>} states
   * @param {Clue[]} lit
   */
  showClues(game, states, lit) {
    for (const [clue, { group, numbers }] of this.labels) {
      const is = { clue: true, lit: lit.includes(clue) };
      const classes = `${namesOfTrue(is)} ${states.get(clue)}`;
      if (classes !== group.getAttribute("class")) group.setAttribute("class", classes);
      numbers.forEach((each, run) => each.classList.toggle("crossed", game.isCrossedOff(clue, run)));
    }
  }

  /**
   * The curves of the lit clues, the count along a single one, and the faces to outline.
   * @param {Clue[]} lit
   * @param {Record<string, number[]>} outlined
   */
  showLights(lit, outlined) {
    const { puzzle, lights } = this;
    lights.replaceChildren();
    for (const clue of lit) add(lights, "path", { class: "lit-curve", d: this.curves[clue.curve] });
    for (const [name, faces] of Object.entries(outlined)) {
      for (const face of faces) {
        add(lights, "path", { class: "halo", d: puzzle.faces[face] });
        add(lights, "path", { class: name, d: puzzle.faces[face], "data-of": face });
      }
    }
    if (lit.length !== 1) return;
    lit[0].counts.forEach(([x, y], place) => {
      const face = lit[0].faces[place];
      const isMain = place === 0 || (place + 1) % ALWAYS_COUNTED === 0 || outlined.cursor.includes(face);
      const looks = { class: namesOfTrue({ count: true, minor: !isMain }), style: `--width: ${puzzle.widths[face]}` };
      const count = add(lights, "text", { ...looks, x, y }, String(place + 1));
      // The count stands where the face's own sign does, and so has to carry it.
      const { sign } = this.cells[face];
      if (sign?.matches(".dot")) count.append("•");
      if (sign?.matches(".letter")) add(count, "tspan", { class: "letter" }, sign.textContent ?? "");
    });
  }

  /**
   * What is under a point of the screen.
   * @param {Place} point
   * @returns {Spot}
   */
  find({ x, y }) {
    const element = document.elementFromPoint(x, y);
    const [face, clue, run] = ["data-face", "data-clue", "data-run"].map((name) => {
      const text = element?.closest(`#board [${name}]`)?.getAttribute(name);
      return text ? Number(text) : undefined;
    });
    return { face, clue: clue === undefined ? undefined : this.puzzle.clues[clue], run };
  }

  /**
   * A fingertip is wider than a small clue.
   * @param {Place} finger
   */
  clueNear(finger) {
    if (!this.view.showsClues) return undefined;
    const [x, y] = this.view.under(finger);
    let nearest;
    let least = FINGER / this.view.scale;
    for (const clue of this.puzzle.clues) {
      const away = Math.min(...clue.at.map((point) => Math.hypot(point[0] - x, point[1] - y)));
      if (away < least) [nearest, least] = [clue, away];
    }
    return nearest;
  }

  /**
   * The face that a finger was aimed at. If it has just missed a small one of the chosen clue, that.
   * @param {Place} finger
   * @param {Clue | undefined} chosen
   */
  faceNear({ x, y }, chosen) {
    const { face } = this.find({ x, y });
    if (face !== undefined && (!chosen || chosen.faces.includes(face))) return face;
    const around = [[SLIP, 0], [-SLIP, 0], [0, SLIP], [0, -SLIP]];
    const missed = around.flatMap(([dx, dy]) => this.find({ x: x + dx, y: y + dy }).face ?? []);
    // Right on a curve, the browser may find neither of the faces beside it.
    const isOnACurve = face === undefined && missed.length === around.length;
    if (isOnACurve) return missed.find((each) => chosen?.faces.includes(each)) ?? missed[0];
    const small = missed.filter((each) => this.puzzle.widths[each] * this.view.scale < TOO_SMALL_TO_TAP);
    return small.find((each) => chosen?.faces.includes(each)) ?? face;
  }
}

/**
 * Hatching is for the cells along a lit clue in a colour puzzle, where a tint would pass for paint.
 * Stripes are for trial marks: black and white, so that they show on every colour and change none.
 * @param {Element} svg
 * @param {number} step
 */
function addPatterns(svg, step) {
  const tile = { width: step, height: step };
  const turned = { patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" };
  const pattern = add(svg, "pattern", { id: "hatching", ...tile, ...turned });
  add(pattern, "rect", tile);
  add(pattern, "rect", { ...tile, width: step / 3, class: "hatch" });
  const wide = { width: 2 * step, height: step, ...turned, patternTransform: "rotate(-45)" };
  const stripes = add(svg, "pattern", { id: "stripes", ...wide });
  add(stripes, "rect", { ...tile, width: step / 3, fill: "#fff" });
  add(stripes, "rect", { ...tile, width: step / 4, x: step / 3, fill: "#000" });
}

/**
 * Gives each number the stroke that shows once it is crossed off.
 * @param {Element} group
 */
function labelIn(group) {
  const numbers = [...group.querySelectorAll(".number")];
  for (const number of numbers) {
    const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => Number(number.children[0].getAttribute(name)));
    add(number, "path", { class: "stroke", d: `M${x},${y + (1 - STROKE_INSET) * height}L${x + width},${y + STROKE_INSET * height}` });
  }
  return { group, numbers };
}
