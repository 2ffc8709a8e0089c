// One open puzzle, and what the solver can do to it.
import { Board } from "./board.js";
import { words } from "./elements.js";
import { hintInWords } from "./hint_words.js";
import { findHint } from "./hints.js";
import { Panel } from "./panel.js";
import { EMPTY, cluesAt, stateOf, valueOf } from "./reasoning.js";
import {
  clueInWords,
  faceInWords,
  newsInWords,
  placeInWords,
  say,
  speak,
  valueName,
} from "./telling.js";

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
    this.board = new Board(svg, game.puzzle);
    /** The value that a stroke paints. */
    this.pen = valueOf(1);
    /** @type {{from: number, to: number} | null} */
    this.stroke = null;
    /** @type {Spot} What the mouse is on. */
    this.pointed = {};
    /** @type {number | undefined} The face that the keys are on. */
    this.cursor = undefined;
    /** @type {Clue | undefined} It stays lit. */
    this.chosen = undefined;
    /** @type {Hint | null} */
    this.hint = null;
    this.showsHintedFace = false;
    /** @type {Set<number>} The mistakes that Check has found. */
    this.wrong = new Set();
    this.states = this.clueStates();
    this.isSolved = this.game.isSolved;
    this.panel = new Panel(this);
    this.draw();
    if (this.isSolved) say(words("solved"), this.game.title);
    else say(this.game.done.length ? "" : words("welcome"));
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
    if (this.hint) return this.hint.clues;
    return this.chosen ? [this.chosen] : [];
  }

  clueStates() {
    return new Map(this.puzzle.clues.map((clue) => [clue, stateOf(clue, this.game.state)]));
  }

  draw() {
    const { game, board, face, litClues } = this;
    const ofFace = face === undefined ? [] : cluesAt(this.puzzle.clues, face);
    const targets = this.showsHintedFace ? this.hint?.faces : [this.hint?.supposed?.face];
    board.showFaces(game, this.wrong, litClues);
    board.showClues(game, this.states, litClues.length ? litClues : ofFace);
    board.showLights(game, litClues, { target: targets ?? [], cursor: [this.cursor] });
    board.svg.classList.toggle("solved", this.isSolved);
    this.panel.show(litClues.length === 1 ? litClues[0] : undefined);
  }

  /**
   * Ends a step, and tells what has come of it.
   * @param {string} [spoken] The step in words.
   */
  changed(spoken = "") {
    const before = this.states;
    this.game.commit();
    this.stroke = null;
    this.states = this.clueStates();
    this.isSolved = this.game.isSolved;
    this.wrong = new Set();
    this.dropHint();
    this.draw();
    if (this.isSolved) say(words("solved"), this.game.title);
    else say(newsInWords("broken", before, this.states));
    speak(spoken, this.isSolved ? "" : newsInWords("met", before, this.states));
    this.onChange();
  }

  dropHint() {
    this.hint = null;
    this.showsHintedFace = false;
  }

  /** @param {number} value */
  setPen(value) {
    if (!this.panel.pens.has(value)) return;
    this.pen = value;
    this.draw();
    speak(words("pen", { state: valueName(this.puzzle, value) }));
  }

  nextPen() {
    const pens = [...this.panel.pens.keys()];
    this.setPen(pens[(pens.indexOf(this.pen) + 1) % pens.length]);
  }

  /**
   * The mouse has moved. Once it is on another face, the keys act on that.
   * @param {Spot} spot
   */
  point(spot) {
    const before = this.pointed;
    const takesOver = spot.face !== undefined && this.cursor !== undefined;
    if (spot.face === before.face && spot.clue === before.clue && !takesOver) return;
    this.pointed = spot;
    if (takesOver) this.cursor = undefined;
    this.draw();
    if (!this.hint && !this.isSolved && spot.clue !== before.clue) this.tellOf(spot.clue ?? this.chosen);
  }

  /** @param {Clue | undefined} clue */
  tellOf(clue) {
    say(clue ? clueInWords(this.game, clue, this.states.get(clue)) : "");
  }

  /** @param {Clue | undefined} clue */
  choose(clue) {
    if (this.isSolved) return;
    this.chosen = clue;
    this.pointed = { face: this.pointed.face };
    this.dropHint();
    this.draw();
    this.tellOf(clue);
  }

  /**
   * Chooses the one before or after the chosen clue, and puts the cursor on it.
   * @param {Clue[]} clues
   * @param {1 | -1} way
   */
  chooseNext(clues, way) {
    const place = this.chosen ? clues.indexOf(this.chosen) : -1;
    const clue = clues.at(place < 0 ? Math.min(way, 0) : (place + way) % clues.length);
    if (!clue) return;
    this.choose(clue);
    const { face } = this;
    this.putCursor(face !== undefined && clue.faces.includes(face) ? face : clue.faces[0]);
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
    const [clue] = this.litClues;
    const rest = new Set(clue ? this.game.restOf(clue) : []);
    this.game.mark([...rest], EMPTY);
    if (rest.size) this.changed(this.markedInWords(rest.size, EMPTY));
  }

  /**
   * @param {number} count
   * @param {number} value
   */
  markedInWords(count, value) {
    return `${words("cells", { count })}: ${valueName(this.puzzle, value)}.`;
  }

  /**
   * A stroke does to all its faces what it does to the first: paint, or rub out.
   * @param {number} face
   * @param {number} pen
   */
  beginStroke(face, pen) {
    if (this.isSolved) return;
    const from = this.game.state[face];
    this.stroke = { from, to: from === pen ? this.game.unknown : pen };
    this.extendStroke([face]);
  }

  /** @param {(number | undefined)[]} faces */
  extendStroke(faces) {
    const { game, stroke } = this;
    if (!stroke) return;
    const before = game.pending.length;
    for (const face of faces) {
      if (face === undefined || ![game.unknown, stroke.from].includes(game.state[face])) continue;
      game.mark([face], stroke.to);
    }
    if (game.pending.length > before) this.draw();
  }

  get strokeFaces() {
    return this.game.pending.map(([place]) => place).filter((place) => place < this.game.faces.length);
  }

  endStroke() {
    if (!this.stroke) return;
    const faces = this.strokeFaces;
    if (faces.length === 1) this.changed(faceInWords(this.game, faces[0]));
    else this.changed(this.markedInWords(faces.length, this.stroke.to));
  }

  cancelStroke() {
    this.stroke = null;
    this.game.cancel();
    this.draw();
  }

  /** @param {number} pen */
  paintByKey(pen) {
    if (this.face === undefined) return this.moveCursor(0);
    this.beginStroke(this.face, pen);
    this.endStroke();
  }

  /** @param {number} face */
  putCursor(face) {
    this.cursor = face;
    this.pointed = {};
    this.board.svg.focus();
    this.board.view.bringIntoView(this.puzzle.middles[face]);
    this.draw();
    speak(faceInWords(this.game, face), placeInWords(this.game, face, this.chosen));
  }

  /**
   * The first press only shows the cursor.
   * @param {number} arrow Its place in a face's neighbours.
   */
  moveCursor(arrow) {
    const hinted = this.showsHintedFace ? this.hint?.faces[0] : undefined;
    if (this.cursor === undefined) this.putCursor(hinted ?? this.pointed.face ?? 0);
    else this.putCursor(this.puzzle.neighbours[this.cursor][arrow]);
  }

  /** @param {1 | -1} way */
  followClue(way) {
    if (!this.chosen) return say(words("choose_first"));
    const { faces } = this.chosen;
    const once = [...new Set(faces)];
    const place = this.face === undefined ? -1 : once.indexOf(this.face);
    this.putCursor(place < 0 ? once[0] : (once[place + way] ?? once[place]));
  }

  /** The first press shows the clues, the second the face, and the third paints that. */
  giveHint() {
    const { game } = this;
    if (this.isSolved) return;
    if (this.hint && this.showsHintedFace) {
      const { faces } = this.hint;
      game.mark(faces, game.answer[faces[0]]);
      return this.changed(this.markedInWords(faces.length, game.answer[faces[0]]));
    }
    const hint = this.hint ?? findHint(game.clues, game.values, game.answer, this.chosen);
    if (!hint) return;
    this.showsHintedFace = Boolean(this.hint) || !hint.clues.length;
    this.hint = hint;
    this.chosen = hint.clues[0];
    this.pointed = {};
    say(hintInWords(game, hint, this.showsHintedFace));
    if (this.showsHintedFace) {
      if (this.cursor !== undefined) this.cursor = hint.faces[0];
      this.board.view.bringIntoView(this.puzzle.middles[hint.faces[0]]);
      speak(faceInWords(game, hint.faces[0]), placeInWords(game, hint.faces[0], this.chosen));
    }
    this.draw();
  }

  check() {
    if (this.isSolved) return;
    const { mistakes } = this.game;
    this.wrong = new Set(mistakes);
    this.draw();
    say(mistakes.length ? words("mistakes", { count: mistakes.length }) : words("no_mistakes"));
    speak(...mistakes.map((face) => faceInWords(this.game, face)));
  }

  undo() {
    this.changed(this.game.undo() ? words("undone") : "");
  }

  redo() {
    this.changed(this.game.redo() ? words("redone") : "");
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
    this.changed(words(keeps ? "trial_kept" : "trial_dropped"));
  }
}
