// The puzzle on the screen. It changes only the elements that need it, so large puzzles stay smooth.
const MOST_ZOOM = 12;
const FINGER = 22; // pixels: half the usual least size of a thing to tap

function add(parent, tag, attributes = {}, text = "") {
  const element = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

class Board {
  constructor(svg, puzzle) {
    Object.assign(this, { svg, puzzle, shown: [] });
    svg.replaceChildren();
    this.cell = 1000 / Math.sqrt(puzzle.faces.length);
    svg.style.setProperty("--line", Math.min(2.6, this.cell / 22));
    const [faces, tints, dots, lines, clues, lights] = ["faces", "lights", "dots", "lines", "clues", "lights"].map((name) =>
      add(svg, "g", { class: name }),
    );
    Object.assign(this, { tints, lights });
    this.faces = puzzle.faces.map((d, face) => add(faces, "path", { class: "face", d, "fill-rule": "evenodd", "data-face": face }));
    const r = Math.min(5, this.cell / 10);
    this.dots = puzzle.middles.map(([cx, cy]) => add(dots, "circle", { class: "dot", cx, cy, r, display: "none" }));
    for (const d of puzzle.curves) add(lines, "path", { class: "curve", d });
    add(lines, "path", { class: "frame", d: puzzle.frame });
    add(svg, "path", { class: "leaders", d: puzzle.leaders });
    this.clues = new Map(puzzle.clues.map((clue, index) => [clue, this.addClue(clues, clue, index)]));
    this.fit();
  }

  addClue(parent, clue, index) {
    const font = this.puzzle.font;
    const group = add(parent, "g", { class: clue.runs ? "clue" : "clue absent", "data-clue": index, "font-size": font });
    const reach = clue.words.map((word) => font * (0.3 * word.length + 0.22));
    const left = Math.min(...clue.at.map(([x], i) => x - reach[i]));
    const right = Math.max(...clue.at.map(([x], i) => x + reach[i]));
    const heights = clue.at.map(([, y]) => y);
    const [top, bottom] = [Math.min(...heights) - 0.6 * font, Math.max(...heights) + 0.6 * font];
    add(group, "rect", { x: left, y: top, width: right - left, height: bottom - top, rx: font / 5 });
    clue.at.forEach(([x, y], i) => add(group, "text", { x, y }, clue.words[i]));
    return group;
  }

  show(values, wrong, isSolved) {
    values.forEach((value, face) => {
      const look = `face${value === FILLED ? " filled" : value === EMPTY ? " empty" : ""}${wrong.has(face) ? " wrong" : ""}`;
      if (look === this.shown[face]) return;
      this.faces[face].setAttribute("class", (this.shown[face] = look));
      this.dots[face].setAttribute("display", value === EMPTY ? "inline" : "none");
    });
    for (const [clue, group] of this.clues) group.classList.toggle("met", !!clue.runs && (isSolved || isMet(clue, values)));
    this.svg.classList.toggle("solved", isSolved);
  }

  // `clue` is lit with its curve and faces, `face` with its clues.
  light({ clue, face, cursor, target }) {
    const { puzzle, tints, lights } = this;
    tints.replaceChildren();
    lights.replaceChildren();
    for (const [each, group] of this.clues) group.classList.toggle("lit", each === clue || each.faces.includes(face));
    if (clue) {
      for (const each of new Set(clue.faces)) add(tints, "path", { class: "along", d: puzzle.faces[each], "fill-rule": "evenodd" });
      add(lights, "path", { class: "lit-curve", d: puzzle.curves[clue.curve] });
    }
    for (const [name, each] of Object.entries({ target, cursor })) {
      if (each !== undefined) add(lights, "path", { class: name, d: puzzle.faces[each], "fill-rule": "evenodd", "data-of": each });
    }
    const size = Math.min(24, this.cell / 2.6);
    clue?.counts.forEach(([x, y], i) => add(lights, "text", { class: "count", x, y, "font-size": size }, i + 1));
  }

  // The face or clue under a point of the screen.
  find(x, y) {
    const data = document.elementFromPoint(x, y)?.closest("[data-face], [data-clue]")?.dataset ?? {};
    return { face: data.face && Number(data.face), clue: this.puzzle.clues[data.clue] };
  }

  // A fingertip is wider than a small clue.
  clueNear(x, y) {
    const toScreen = this.svg.getScreenCTM();
    let [nearest, least] = [undefined, FINGER];
    for (const clue of this.puzzle.clues) {
      for (const [u, v] of clue.at) {
        const spot = new DOMPoint(u, v).matrixTransform(toScreen);
        const distance = Math.hypot(spot.x - x, spot.y - y);
        if (distance < least) [nearest, least] = [clue, distance];
      }
    }
    return nearest;
  }

  fit() {
    this.view = { x: 0, y: 0, zoom: 1 };
    this.move(0, 0);
  }

  // By so many pixels of the screen, and by a factor about a point of it.
  move(dx, dy, factor = 1, about) {
    const { svg, view } = this;
    const [width, height] = this.puzzle.size;
    const box = svg.getBoundingClientRect();
    const pixel = () => Math.max(width / box.width, height / box.height) / view.zoom || 1;
    const offset = about ? [about.x - box.x - box.width / 2, about.y - box.y - box.height / 2] : [0, 0];
    const before = pixel();
    view.zoom = Math.min(MOST_ZOOM, Math.max(1, view.zoom * factor));
    const within = (value, side) => Math.min(1, Math.max(-1, value / side || 0)) * side;
    // The view's centre is measured from the puzzle's, and may not leave it.
    view.x = within(view.x + (offset[0] - dx) * before - offset[0] * pixel(), (width / 2) * (1 - 1 / view.zoom));
    view.y = within(view.y + (offset[1] - dy) * before - offset[1] * pixel(), (height / 2) * (1 - 1 / view.zoom));
    const [w, h] = [width / view.zoom, height / view.zoom];
    svg.setAttribute("viewBox", [view.x + (width - w) / 2, view.y + (height - h) / 2, w, h].join(" "));
  }

  bringIntoView([x, y]) {
    const spot = new DOMPoint(x, y).matrixTransform(this.svg.getScreenCTM());
    const box = this.svg.getBoundingClientRect();
    const beyond = (value, low, high) => Math.min(high - 50, Math.max(low + 50, value)) - value;
    this.move(beyond(spot.x, box.left, box.right), beyond(spot.y, box.top, box.bottom));
  }

  // The nearest face in a direction, the more nearly straight ahead the better.
  neighbour(face, [dx, dy]) {
    const [x, y] = this.puzzle.middles[face];
    const costs = this.puzzle.middles.map(([u, v]) => {
      const [ahead, aside] = [(u - x) * dx + (v - y) * dy, Math.abs((u - x) * dy - (v - y) * dx)];
      return ahead > 0 && ahead >= 0.7 * aside ? ahead + 1.3 * aside : Infinity;
    });
    const least = Math.min(...costs);
    return least < Infinity ? costs.indexOf(least) : face;
  }
}
