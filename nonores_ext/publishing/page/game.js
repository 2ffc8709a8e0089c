// One puzzle's progress: the solver's marks, what can be undone, and both kept across reloads.
import { EMPTY, hasRuns, isFilled, isSettled, unknownAmong, valueOf } from "./reasoning.js";
import { store, stored } from "./storage.js";

const KEPT_STEPS = 500;

/** @typedef {[place: number, before: number, after: number][]} Step */

/**
 * `state` is one list of numbers, so that one kind of step can undo anything. It has each face's
 * value; then each face's value before its trial mark, or 0; then for each clue a bit for each
 * number that is crossed off. Release 0.2 saved the first part alone.
 */
export class Game {
  /** @param {Puzzle} puzzle */
  constructor(puzzle) {
    this.puzzle = puzzle;
    this.faces = [...puzzle.faces.keys()];
    this.given = puzzle.clues.filter((clue) => clue.isGiven);
    this.unknown = unknownAmong(Math.max(1, puzzle.palette.length));
    const { colours, title } = unscrambled(puzzle.secret);
    this.answer = colours.map(valueOf);
    this.title = title;
    this.state = this.blank;
    /** @type {Step[]} */
    this.done = [];
    /** @type {Step[]} */
    this.undone = [];
    /** @type {Step} The step that is being made. */
    this.pending = [];
    this.load();
  }

  get blank() {
    const rest = Array(this.faces.length + this.puzzle.clues.length).fill(0);
    return [...this.faces.map(() => this.unknown), ...rest];
  }

  /** @returns {number[]} */
  get values() {
    return this.state.slice(0, this.faces.length);
  }

  get isSolved() {
    const { values } = this;
    return values.some(isFilled) && this.given.every((clue) => hasRuns(clue, values));
  }

  get mistakes() {
    return this.faces.filter((face) => !(this.state[face] & this.answer[face]));
  }

  get trialMarks() {
    return this.faces.filter((face) => this.beforeTrial(face));
  }

  /** @param {number} face */
  beforeTrial(face) {
    return this.state[this.faces.length + face];
  }

  /**
   * @param {number} face
   * @param {number} value
   */
  mark(face, value, isTrial = false) {
    const before = this.beforeTrial(face) || this.state[face];
    this.set(this.faces.length + face, isTrial && value !== before ? before : 0);
    this.set(face, value);
  }

  /** @param {boolean} keeps */
  endTrial(keeps) {
    for (const face of this.trialMarks) {
      this.mark(face, keeps ? this.state[face] : this.beforeTrial(face));
    }
  }

  /**
   * The faces that a met clue leaves empty, and that are not marked so yet.
   * @param {Clue} clue
   */
  restOf(clue) {
    if (!clue.isGiven || !hasRuns(clue, this.state)) return [];
    return clue.faces.filter((face) => !isSettled(this.state[face]));
  }

  /**
   * @param {Clue} clue
   * @param {number} run
   */
  isCrossedOff(clue, run) {
    return Math.floor(this.state[this.placeOf(clue)] / 2 ** run) % 2 === 1;
  }

  /**
   * @param {Clue} clue
   * @param {number} run
   */
  crossOff(clue, run) {
    const change = this.isCrossedOff(clue, run) ? -(2 ** run) : 2 ** run;
    this.set(this.placeOf(clue), this.state[this.placeOf(clue)] + change);
  }

  /** @param {Clue} clue */
  placeOf(clue) {
    return 2 * this.faces.length + this.puzzle.clues.indexOf(clue);
  }

  clear() {
    this.blank.forEach((value, place) => this.set(place, value));
  }

  /**
   * @param {number} place
   * @param {number} value
   */
  set(place, value) {
    if (this.state[place] === value) return;
    this.pending.push([place, this.state[place], value]);
    this.state[place] = value;
  }

  commit() {
    if (!this.pending.length) return;
    this.done = [...this.done.slice(1 - KEPT_STEPS), this.pending];
    this.undone = [];
    this.pending = [];
    this.save();
  }

  cancel() {
    this.takeBack(this.pending.splice(0));
  }

  /** Returns whether there was anything to undo. */
  undo() {
    this.cancel();
    const step = this.done.pop();
    if (!step) return false;
    this.takeBack(step);
    this.undone.push(step);
    this.save();
    return true;
  }

  redo() {
    this.cancel();
    const step = this.undone.pop();
    if (!step) return false;
    for (const [place, , after] of step) this.state[place] = after;
    this.done.push(step);
    this.save();
    return true;
  }

  /** @param {Step} step */
  takeBack(step) {
    for (const [place, before] of [...step].reverse()) this.state[place] = before;
  }

  save() {
    store(this.puzzle.key, [this.state, this.done, this.undone]);
  }

  load() {
    const { key, releasedKey } = this.puzzle;
    const saved = stored(key) ?? (releasedKey && stored(releasedKey));
    if (!this.isProgress(saved)) return;
    const [state, done, undone] = saved;
    this.state = [...state, ...this.blank.slice(state.length)];
    this.done = done;
    this.undone = undone;
  }

  /**
   * @param {any} saved
   * @returns {saved is [number[], Step[], Step[]]}
   */
  isProgress(saved) {
    if (!Array.isArray(saved) || saved.length !== 3 || !saved.every(Array.isArray)) return false;
    const [state, done, undone] = saved;
    /** @param {number} value */
    const isMark = (value) => value >= EMPTY && value <= this.unknown;
    return (
      [this.faces.length, this.state.length].includes(state.length) &&
      state.every(Number.isInteger) &&
      state.slice(0, this.faces.length).every(isMark) &&
      [...done, ...undone].every((step) => Array.isArray(step) && step.every(Array.isArray))
    );
  }
}

/**
 * The first half of the secret is a pad for the second.
 * @param {string} secret
 * @returns {{colours: number[], title: string}}
 */
function unscrambled(secret) {
  const bytes = Uint8Array.from(atob(secret), (letter) => letter.charCodeAt(0));
  const plain = bytes.slice(bytes.length / 2).map((byte, place) => byte ^ bytes[place]);
  return JSON.parse(new TextDecoder().decode(plain));
}
