// One puzzle's progress: the solver's marks, what can be undone, and both kept across reloads.
import { EMPTY, hasRuns, isFilled, isSettled, unknownAmong, valueOf } from "./reasoning.js";
import { parsed, store, stored, storedText } from "./storage.js";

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
    /** @type {string | null} The stored progress, as this page last read or wrote it. */
    this.seenText = null;
    /** The state in that. Where `state` differs, this page has marks that no other knows. */
    this.seenState = this.blank;
    /** Whether the browser refused the last save. */
    this.isUnsaved = false;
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
    this.endStep();
    this.save();
  }

  endStep() {
    this.done = [...this.done.slice(1 - KEPT_STEPS), this.pending];
    this.undone = [];
    this.pending = [];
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

  load() {
    const { releasedKey } = this.puzzle;
    if (!this.catchUp() && releasedKey) this.adopt(stored(releasedKey));
  }

  /** Another page may have saved since this one last looked, so it looks first. */
  save() {
    this.catchUp();
    const progress = [this.state, this.done, this.undone];
    this.isUnsaved = !store(this.puzzle.key, progress);
    if (this.isUnsaved) return;
    this.seenText = JSON.stringify(progress);
    this.seenState = [...this.state];
  }

  /**
   * Takes in what other pages have saved, and tries a refused save again. A step that is being
   * made is left to do both when it ends. Returns whether the progress has changed.
   */
  synchronise() {
    if (this.pending.length) return false;
    const hasChanged = this.catchUp();
    if (this.isUnsaved) this.save();
    return hasChanged;
  }

  /** Returns whether other progress was stored than this page last saw. */
  catchUp() {
    const text = storedText(this.puzzle.key);
    if (text === this.seenText) return false;
    this.seenText = text;
    const [own, shared] = [this.state, this.seenState];
    if (!this.adopt(parsed(text))) return false;
    this.addOwnMarks(own, shared);
    return true;
  }

  /**
   * Returns whether it was progress of this puzzle.
   * @param {unknown} saved
   */
  adopt(saved) {
    if (!this.isProgress(saved)) return false;
    const [state, done, undone] = saved;
    this.state = [...state, ...this.blank.slice(state.length)];
    this.seenState = [...this.state];
    this.done = done;
    this.undone = undone;
    return true;
  }

  /**
   * What only this page has changed becomes one more step. A face or a clue that the other page
   * has changed too stays as that saved it.
   * @param {number[]} own This page's state, before it took in the other's.
   * @param {number[]} shared The state from which both went on.
   */
  addOwnMarks(own, shared) {
    const ofFaces = this.faces.map((face) => [face, this.faces.length + face]);
    const ofClues = this.puzzle.clues.map((clue) => [this.placeOf(clue)]);
    for (const places of [...ofFaces, ...ofClues]) {
      if (places.some((place) => this.state[place] !== shared[place])) continue;
      for (const place of places) this.set(place, own[place]);
    }
    if (this.pending.length) this.endStep();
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
