// The puzzle on the screen. It changes only the elements that need it, so large puzzles stay smooth.
import { add, setColour } from "./elements.js";
import { EMPTY, colourOf, isFilled } from "./reasoning.js";
import { View } from "./view.js";

/** @typedef {import("./game.js").Game} Game */

const FRAME = 1000; // in units of the puzzle
const HATCHING = 1 / 6; // from line to line, as a share of the mean cell
const STROKE_INSET = 0.2; // from a chip's corners to the stroke that crosses it off, as a share of its height

const FINGER = 22; // pixels: half the usual least size of a thing to tap
const SLIP = 6; // pixels by which a finger often misses

export class Board {
  /**
   * @param {SVGSVGElement} svg
   * @param {Puzzle} puzzle
   */
  constructor(svg, puzzle) {
    this.svg = svg;
    this.puzzle = puzzle;
    addHatching(svg, (HATCHING * FRAME) / Math.sqrt(puzzle.faces.length));
    const scene = /** @type {Element} */ (svg.querySelector(".scene"));
    const [faces, lights, signs] = ["faces", "lights", "signs"].map((name) => add(scene, "g", { class: name }));
    scene.prepend(faces);
    this.lights = lights;
    const r = parseFloat(svg.style.getPropertyValue("--dot"));
    this.cells = puzzle.middles.map(([x, y], face) => ({
      area: add(faces, "path", { class: "face", d: puzzle.faces[face], "data-face": face }),
      dot: add(signs, "circle", { class: "dot", cx: x, cy: y, r, display: "none" }),
      sign: add(signs, "text", { x, y }),
      look: "",
    }));
    this.curves = [...scene.querySelectorAll(".curve")].map((curve) => curve.getAttribute("d") ?? "");
    const groups = scene.querySelectorAll(".clue");
    this.labels = new Map(puzzle.clues.map((clue, index) => [clue, labelIn(groups[index])]));
    this.view = new View(svg, scene, puzzle.size);
  }

  /**
   * @param {Game} game
   * @param {Set<number>} wrong
   * @param {Clue[]} lit
   */
  showFaces(game, wrong, lit) {
    const along = new Set(lit.flatMap((clue) => clue.faces));
    this.cells.forEach((cell, face) => {
      const value = game.state[face];
      const is = {
        face: true,
        filled: isFilled(value),
        empty: value === EMPTY,
        trial: game.beforeTrial(face) > 0,
        wrong: wrong.has(face),
        along: along.has(face),
      };
      const classes = namesOfTrue(is);
      const isCounted = is.along && lit.length === 1;
      const look = `${classes} ${value} ${isCounted}`;
      if (look === cell.look) return;
      cell.look = look;
      const colour = is.filled ? this.puzzle.palette[colourOf(value) - 1] : undefined;
      cell.area.setAttribute("class", classes);
      cell.dot.setAttribute("display", is.empty && !is.trial && !is.wrong ? "inline" : "none");
      cell.dot.classList.toggle("counted", isCounted);
      cell.sign.setAttribute("class", namesOfTrue({ ...is, face: false, counted: isCounted }));
      cell.sign.replaceChildren();
      if (is.wrong) cell.sign.append("×");
      else if (colour) add(cell.sign, "tspan", { class: "letter" }, colour.letter);
      if (is.trial && !is.wrong) cell.sign.append(is.empty ? "•?" : "?");
      for (const element of [cell.area, cell.sign]) setColour(element, colour);
    });
  }

  /**
   * @param {Game} game
   * @param {Map<Clue, ClueState>} states
   * @param {Clue[]} lit
   */
  showClues(game, states, lit) {
    for (const [clue, { group, numbers }] of this.labels) {
      const is = { clue: true, lit: lit.includes(clue) };
      group.setAttribute("class", `${namesOfTrue(is)} ${states.get(clue)}`);
      numbers.forEach((each, run) => each.classList.toggle("crossed", game.isCrossedOff(clue, run)));
    }
  }

  /**
   * The curves of the lit clues, the count along a single one, and the faces to outline.
   * @param {Game} game
   * @param {Clue[]} lit
   * @param {Record<string, (number | undefined)[]>} outlined
   */
  showLights(game, lit, outlined) {
    const { puzzle, lights } = this;
    lights.replaceChildren();
    for (const clue of lit) add(lights, "path", { class: "lit-curve", d: this.curves[clue.curve] });
    for (const [name, faces] of Object.entries(outlined)) {
      for (const face of faces.filter((each) => each !== undefined)) {
        add(lights, "path", { class: "halo", d: puzzle.faces[face] });
        add(lights, "path", { class: name, d: puzzle.faces[face], "data-of": face });
      }
    }
    if (lit.length !== 1) return;
    lit[0].counts.forEach(([x, y], place) => {
      const face = lit[0].faces[place];
      const count = add(lights, "text", { class: "count", x, y }, String(place + 1));
      // The count stands where the face's own sign does, and so has to carry it.
      const sign = this.cells[face].sign.cloneNode(true);
      count.append(game.state[face] === EMPTY && !sign.textContent ? "•" : "", ...sign.childNodes);
    });
  }

  /**
   * What is under a point of the screen.
   * @param {{x: number, y: number}} point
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
   * @param {{x: number, y: number}} finger
   */
  clueNear(finger) {
    let nearest;
    let least = FINGER;
    for (const clue of this.puzzle.clues) {
      for (const { x, y } of clue.at.map((point) => this.view.onScreen(point))) {
        const distance = Math.hypot(x - finger.x, y - finger.y);
        if (distance < least) [nearest, least] = [clue, distance];
      }
    }
    return nearest;
  }

  /**
   * In pixels, the width of the smallest face that a finger here may have been aimed at.
   * @param {{x: number, y: number}} finger
   */
  smallestNear({ x, y }) {
    const steps = [-SLIP, -SLIP / 2, 0, SLIP / 2, SLIP];
    const faces = steps.flatMap((dx) => steps.map((dy) => this.find({ x: x + dx, y: y + dy }).face));
    const widths = faces.map((face) => (face === undefined ? Infinity : this.puzzle.widths[face]));
    return Math.min(...widths) * this.view.scale;
  }
}

/**
 * For the cells along a lit clue in a colour puzzle, where a tint would pass for paint.
 * @param {Element} svg
 * @param {number} step
 */
function addHatching(svg, step) {
  const tile = { width: step, height: step };
  const turned = { patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" };
  const pattern = add(svg, "pattern", { id: "hatching", ...tile, ...turned });
  add(pattern, "rect", tile);
  add(pattern, "rect", { ...tile, width: step / 3, class: "hatch" });
}

/** @param {Record<string, boolean>} flags */
function namesOfTrue(flags) {
  return Object.keys(flags).filter((name) => flags[name]).join(" ");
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
