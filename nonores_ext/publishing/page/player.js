// One open puzzle, and what the solver can do to it.
import { Board } from "./board.js";
import { named, words } from "./elements.js";
import { Helper } from "./helper.js";
import { Panel } from "./panel.js";
import { EMPTY, cluesAt, stateOf, valueOf } from "./reasoning.js";
import { Row } from "./row.js";
import { Stroke } from "./stroke.js";
import { clueInWords, markedInWords, newsInWords, say, speak, valueName } from "./telling.js";
import { Tour } from "./tour.js";

/** @typedef {import("./game.js").Game} Game */

export class Player {
  /**
   * @param {SVGSVGElement} svg
   * @param {Game} game
   * @param {() => void} onChange
   */
  constructor(svg, game, onChange) {
    this.puzzle = game.puzzle;
    this.onChange = onChange;
    this.game = game;
    /** The value that a stroke paints. */
    this.pen = valueOf(1);
    /** @type {Stroke | null} */
    this.stroke = null;
    /** @type {Spot} What the mouse is on. */
    this.pointed = {};
    /** @type {number | undefined} The face that the keys or a finger are on. */
    this.cursor = undefined;
    /** @type {Clue | undefined} It stays lit, and is shown as a straight row. */
    this.chosen = undefined;
    this.states = new Map(game.clues.map((clue) => [clue, stateOf(clue, game.state)]));
    /** The marks of which those are the states. */
    this.judged = game.values;
    this.isSolved = game.isSolved;
    this.board = new Board(svg, game.puzzle);
    this.tour = new Tour(game);
    this.helper = new Helper(this);
    this.panel = new Panel(this);
    this.row = new Row(this);
    this.draw();
    if (this.isSolved) say(words("solved"), game.secret.title);
    else say(words("welcome"));
  }

  get isTrying() {
    return !this.isSolved && this.game.isTrying;
  }

  /** The face that a key acts on. */
  get face() {
    return this.cursor ?? this.pointed.face;
  }

  get litClues() {
    if (this.isSolved) return [];
    if (this.pointed.clue) return [this.pointed.clue];
    return this.helper.hint?.clues ?? (this.chosen ? [this.chosen] : []);
  }

  /** The clue on the other side of the chosen one's curve. */
  get otherSide() {
    return this.game.clues.find((clue) => clue.curve === this.chosen?.curve && clue !== this.chosen);
  }

  /** Works out anew how those clues stand whose faces have changed. */
  judgeClues() {
    const { clues, state, values } = this.game;
    const stale = clues.filter((clue) => clue.faces.some((face) => state[face] !== this.judged[face]));
    this.states = new Map(this.states);
    for (const clue of stale) this.states.set(clue, stateOf(clue, state));
    this.judged = values;
  }

  draw() {
    const { game, board, face, litClues, helper } = this;
    const ofFace = face === undefined ? [] : cluesAt(game.clues, face);
    board.showFaces(game, helper.wrong, litClues);
    board.showClues(game, this.states, litClues.length ? litClues : ofFace);
    board.showLights(litClues, { target: helper.targets, cursor: this.cursor === undefined ? [] : [this.cursor] });
    board.svg.classList.toggle("solved", this.isSolved);
    this.panel.show();
    this.row.show();
    if (this.chosen) this.tour.look(this.chosen);
  }

  /**
   * Ends a step, and tells what has come of it.
   * @param {string} [spoken] The step in words.
   */
  changed(spoken = "") {
    const before = this.states;
    this.game.commit();
    this.judgeClues();
    this.isSolved = this.game.isSolved;
    this.helper.afterChange();
    if (this.isSolved) {
      this.select(undefined);
      this.board.view.fit();
    }
    this.draw();
    if (this.isSolved) say(words("solved"), this.game.secret.title);
    else say(newsInWords("broken", before, this.states));
    speak(spoken, this.isSolved ? "" : newsInWords("met", before, this.states));
    this.onChange();
  }

  /** @param {number} value */
  setPen(value) {
    if (!this.panel.pens.has(value)) return;
    this.pen = value;
    this.panel.show();
    speak(words("pen", { state: valueName(this.puzzle, value) }));
  }

  /**
   * The mouse is on something. Once that is a face, the keys act on it.
   * @param {Spot} spot
   */
  point(spot) {
    const takesOver = spot.face !== undefined && this.cursor !== undefined;
    if (spot.face === this.pointed.face && spot.clue === this.pointed.clue && !takesOver) return;
    this.pointed = spot;
    if (takesOver) this.cursor = undefined;
    this.draw();
  }

  /**
   * Outlines a face, on the board and in the row.
   * @param {number | undefined} face
   */
  outline(face) {
    if (face === this.cursor) return;
    this.cursor = face;
    this.pointed = {};
    this.draw();
  }

  /**
   * Makes a clue the chosen one, but neither draws nor tells it.
   * @param {Clue | undefined} clue
   */
  select(clue) {
    if (this.chosen && this.chosen !== clue) this.tour.trail.push(this.chosen);
    if (clue && !clue.faces.some((face) => face === this.cursor)) this.cursor = undefined;
    this.chosen = clue;
    this.pointed = { face: this.pointed.face };
  }

  /**
   * A hint stays for as long as the solver looks at its clues.
   * @param {Clue | undefined} clue
   */
  choose(clue) {
    if (this.isSolved) return;
    const isHinted = clue !== undefined && this.helper.hint?.clues.includes(clue);
    if (!isHinted) this.helper.dropHint();
    this.select(clue);
    this.draw();
    if (!isHinted) say(clue ? clueInWords(this.game, clue, this.states.get(clue)) : "");
    speak(clue ? named(clue) : "");
  }

  /**
   * Chooses a clue that may be anywhere, and so brings its curve into view.
   * @param {Clue | undefined} clue
   */
  goTo(clue) {
    if (!clue || this.isSolved) return;
    this.board.view.reveal(clue.faces);
    this.choose(clue);
  }

  goOn() {
    const hinted = this.helper.hint?.clues ?? [];
    this.goTo(hinted.length > 1 ? following(hinted, this.chosen) : this.tour.after(this.chosen, 1));
  }

  goBack() {
    const { tour } = this;
    const earlier = tour.trail.slice(0, -1);
    this.goTo(tour.trail.at(-1) ?? tour.after(this.chosen, -1));
    tour.trail = earlier;
  }

  /**
   * Chooses the next of a face's clues.
   * @param {number} face
   */
  chooseAt(face) {
    const clues = cluesAt(this.game.clues, face);
    if (!clues.length || this.isSolved) return;
    const clue = following(clues, this.chosen);
    this.cursor = face;
    this.choose(clue);
    const blanks = { number: clues.indexOf(clue) + 1, count: clues.length, place: clue.faces.indexOf(face) + 1 };
    say(words("clue_of_cell", blanks));
  }

  /**
   * @param {Clue} clue
   * @param {number} run
   */
  crossOff(clue, run) {
    this.game.crossOff(clue, run);
    const key = this.game.isCrossedOff(clue, run) ? "crossed_off" : "not_crossed_off";
    this.changed(words(key, { number: clue.words[run] }));
  }

  markRest() {
    const rest = this.chosen ? [...new Set(this.game.restOf(this.chosen))] : [];
    if (!rest.length) return;
    this.game.mark(rest, EMPTY);
    this.changed(markedInWords(this.game, rest));
  }

  /**
   * @param {number} face
   * @param {number} pen
   */
  tap(face, pen) {
    this.beginStroke(face, pen);
    this.endStroke();
  }

  /**
   * @param {number} face
   * @param {number} pen
   */
  beginStroke(face, pen) {
    this.game.cancel();
    this.stroke = this.isSolved ? null : new Stroke(this.game, face, pen);
  }

  /**
   * @param {number[]} faces All that the stroke covers now.
   * @param {number | undefined} last The one that it has come to.
   */
  extendStroke(faces, last) {
    if (!this.stroke) return;
    this.stroke.cover(faces);
    this.cursor = last;
    this.draw();
    if (this.stroke.isDrag) say(words("cells", { count: faces.length }));
  }

  endStroke() {
    const { game, stroke } = this;
    if (!stroke) return;
    this.stroke = null;
    stroke.finish();
    const marked = game.pending.map(([place]) => place).filter((place) => place < game.faces.length);
    this.changed(markedInWords(game, marked));
  }

  cancelStroke() {
    this.stroke = null;
    this.game.cancel();
    this.draw();
  }

  undo() {
    this.stepThrough(() => this.game.undo(), words("undone"));
  }

  redo() {
    this.stepThrough(() => this.game.redo(), words("redone"));
  }

  /**
   * A step that begins or ends a trial changes what the next marks mean, so that is told to all.
   * @param {() => boolean} step
   * @param {string} spoken
   */
  stepThrough(step, spoken) {
    const wasTrying = this.isTrying;
    this.changed(step() ? spoken : "");
    if (this.isTrying !== wasTrying && !this.isSolved) say(words(wasTrying ? "trial_over" : "trial_begun"));
  }

  /** @param {number} seconds All that have been spent on the puzzle. */
  clear(seconds) {
    this.game.clear(seconds);
    this.changed(words("cleared"));
  }

  beginTrial() {
    if (this.isSolved) return;
    this.game.beginTrial();
    this.changed();
    say(words("trial_begun"));
  }

  /** @param {boolean} keeps */
  endTrial(keeps) {
    if (!this.isTrying) return;
    this.game.endTrial(keeps);
    this.changed();
    say(words(keeps ? "trial_kept" : "trial_dropped"));
  }
}

/**
 * The item after this one, round and round; the first if this is none of them.
 * @template Item
 * @param {Item[]} items
 * @param {Item | undefined} item
 */
export function following(items, item) {
  return items[(items.findIndex((each) => each === item) + 1) % items.length];
}
