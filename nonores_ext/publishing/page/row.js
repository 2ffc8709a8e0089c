// The chosen clue straightened out: its numbers, and its cells as a row of squares that wraps.
import { add, addButton, byId, namesOfTrue, setColour, words } from "./elements.js";
import { EMPTY, colourOf, isFilled, rowOf, stretchesOf } from "./reasoning.js";
import { stateInWords } from "./telling.js";
import { clamped } from "./view.js";

const LARGEST_SQUARE = 48; // pixels
const AMPLE_SQUARE = 30; // pixels: beyond this, fewer lines are worth more than larger squares
const GROUP = 5; // squares from one bold line to the next
const WORTH_WHOLE_GROUPS = 0.88; // the share of their size that squares keep, so that lines end with a group

export class Row {
  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    /** @type {Clue | undefined} */
    this.clue = undefined;
    /** @type {HTMLElement[]} */
    this.squares = [];
    /** @type {number[]} The places that have changed since the solver last looked. */
    this.news = [];
    this.columns = 1;
    /** A square's width and height, in pixels. It is taller than wide where there is room. */
    this.size = [LARGEST_SQUARE, LARGEST_SQUARE];
  }

  show() {
    const { chosen, game, states, helper } = this.player;
    byId("lit").hidden = !chosen;
    // Buttons that are built anew would lose the focus.
    if (chosen && chosen !== this.clue) this.build(chosen);
    this.clue = chosen;
    if (!chosen) return;
    byId("lit").className = states.get(chosen) ?? "";
    const step = helper.hint?.step;
    [...byId("numbers").children].forEach((button, run) => {
      button.setAttribute("aria-pressed", String(game.isCrossedOff(chosen, run)));
      button.classList.toggle("about", run === step?.run);
    });
    for (const { start, stop } of stretchesOf(rowOf(chosen, game.state))) {
      for (let place = start; place < stop; place++) this.showSquare(chosen, place, place === stop - 1 ? stop - start : 0);
    }
  }

  /** @param {Clue} clue */
  build(clue) {
    const { player } = this;
    this.news = player.tour.newsOf(clue);
    byId("numbers").replaceChildren();
    clue.words.forEach((word, run) => {
      const button = addButton(byId("numbers"), word, () => player.crossOff(clue, run));
      button.title = words("cross_off");
      setColour(button, player.puzzle.palette[clue.colours[run] - 1]);
    });
    byId("squares").replaceChildren();
    this.squares = clue.faces.map((_, place) => {
      const attributes = { tabindex: -1, "data-place": place + 1 };
      return /** @type {HTMLElement} */ (add(byId("squares"), "button", attributes));
    });
    this.resize();
  }

  /**
   * @param {Clue} clue
   * @param {number} place
   * @param {number} length Of the stretch that ends here, or 0. It spares the solver the counting.
   */
  showSquare(clue, place, length) {
    const { game, helper, puzzle } = this.player;
    const [square, face] = [this.squares[place], clue.faces[place]];
    const value = game.state[face];
    const is = {
      filled: isFilled(value),
      empty: value === EMPTY,
      trial: game.beforeTrial(face) > 0,
      wrong: helper.wrong.has(face),
      hinted: helper.targets.includes(face),
      about: helper.hint?.step?.about.includes(place) ?? false,
      current: face === this.player.face,
      news: this.news.includes(place),
    };
    const look = `${namesOfTrue(is)} ${value} ${length}`;
    if (square.dataset.look === look) return;
    square.dataset.look = look;
    const colour = is.filled ? puzzle.palette[colourOf(value) - 1] : undefined;
    square.className = namesOfTrue(is);
    square.dataset.sign = is.filled ? `${length || ""}${colour?.letter ?? ""}` : "";
    const state = stateInWords(game, face) + (is.wrong ? `, ${words("is_wrong")}` : "");
    square.setAttribute("aria-label", words("cell", { number: place + 1, state }));
    setColour(square, colour);
  }

  /** The room for the squares is always the same, so they take a size at which all fit. */
  resize() {
    const { width, height } = byId("room").getBoundingClientRect();
    const count = this.squares.length;
    const ways = this.squares.map((_, index) => {
      const columns = index + 1;
      const side = Math.floor(Math.min(LARGEST_SQUARE, width / columns, height / Math.ceil(count / columns)));
      const isTidy = columns % GROUP === 0 || columns === count;
      return { columns, side, worth: Math.min(side, AMPLE_SQUARE) * (isTidy ? 1 : WORTH_WHOLE_GROUPS) };
    });
    const [best] = ways.sort((one, other) => other.worth - one.worth || other.columns - one.columns);
    if (!best) return;
    const tall = Math.floor(Math.min(LARGEST_SQUARE, height / Math.ceil(count / best.columns)));
    [this.columns, this.size] = [best.columns, [best.side, tall]];
    byId("squares").style.cssText = `--columns: ${best.columns}; --side: ${best.side}px; --tall: ${tall}px`;
  }

  /**
   * The place of the square that is nearest to a point of the screen.
   * @param {Place} point
   */
  placeAt({ x, y }) {
    const { left, top } = byId("squares").getBoundingClientRect();
    const last = this.squares.length - 1;
    const column = clamped(Math.floor((x - left) / this.size[0]), 0, this.columns - 1);
    const line = clamped(Math.floor((y - top) / this.size[1]), 0, Math.floor(last / this.columns));
    return Math.min(last, line * this.columns + column);
  }
}
