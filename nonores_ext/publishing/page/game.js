// One puzzle's progress: the solver's marks, what can be undone, and both kept across reloads.
import { blankState, placesOf, readProgress } from "./progress.js";
import { hasRuns, isComplete, isFilled, isSettled, valueOf } from "./reasoning.js";
import { parsed, store, stored, storedText } from "./storage.js";

const KEPT_STEPS = 500;

/** @typedef {import("./progress.js").Step} Step */

export class Game {
  /** @param {Puzzle} puzzle */
  constructor(puzzle) {
    this.puzzle = puzzle;
    this.faces = [...puzzle.faces.keys()];
    this.clues = puzzle.clues;
    this.places = placesOf(puzzle);
    this.blank = blankState(puzzle);
    this.unknown = this.blank[0];
    /** @type {{answer: number[], title: string} | undefined} A page of many puzzles reads only those that are played. */
    this.unscrambled = undefined;
    this.state = [...this.blank];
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

  get secret() {
    return (this.unscrambled ??= unscrambled(this.puzzle.secret));
  }

  get answer() {
    return this.secret.answer;
  }

  /** @returns {number[]} */
  get values() {
    return this.state.slice(0, this.faces.length);
  }

  get isSolved() {
    const { values } = this;
    return values.some(isFilled) && this.clues.every((clue) => hasRuns(clue, values));
  }

  get mistakes() {
    return this.faces.filter((face) => !(this.state[face] & this.answer[face]));
  }

  get trialMarks() {
    return this.faces.filter((face) => this.beforeTrial(face));
  }

  /** A trial is part of the state, so Undo, a reload and another tab all find it as it was. */
  get isTrying() {
    return this.state[this.places.trial] > 0 || this.faces.some((face) => this.beforeTrial(face));
  }

  get isBegun() {
    return this.faces.some((face) => this.state[face] !== this.unknown);
  }

  /** The seconds spent before the solver last started again, which the timer does not show. */
  get secondsBeforeRestart() {
    return this.state[this.places.restart];
  }

  /** @param {number} face */
  beforeTrial(face) {
    return this.state[this.places.beforeTrial + face];
  }

  /**
   * @param {number[]} faces
   * @param {number} value
   */
  mark(faces, value) {
    if (this.isTrying) this.beginTrial();
    for (const face of faces) {
      const before = this.beforeTrial(face) || this.state[face];
      const isOnTrial = this.state[this.places.trial] > 0 && value !== before;
      this.set(this.places.beforeTrial + face, isOnTrial ? before : 0);
      this.set(face, value);
    }
  }

  beginTrial() {
    const { trial, crossed, crossedBeforeTrial } = this.places;
    if (this.state[trial]) return;
    this.set(trial, 1);
    for (const { side } of this.clues) this.set(crossedBeforeTrial + side, this.state[crossed + side]);
  }

  /** @param {boolean} keeps */
  endTrial(keeps) {
    const { trial, beforeTrial, crossed, crossedBeforeTrial } = this.places;
    for (const face of this.trialMarks) {
      if (!keeps) this.set(face, this.beforeTrial(face));
      this.set(beforeTrial + face, 0);
    }
    for (const { side } of this.clues) {
      if (!keeps && this.state[trial]) this.set(crossed + side, this.state[crossedBeforeTrial + side]);
      this.set(crossedBeforeTrial + side, 0);
    }
    this.set(trial, 0);
  }

  /**
   * The faces that a met clue leaves empty, and that are not marked so yet.
   * @param {Clue} clue
   */
  restOf(clue) {
    if (!isComplete(clue, this.state)) return [];
    return clue.faces.filter((face) => !isSettled(this.state[face]));
  }

  /**
   * @param {Clue} clue
   * @param {number} run
   */
  isCrossedOff(clue, run) {
    return Math.floor(this.state[this.places.crossed + clue.side] / bitOf(clue, run)) % 2 === 1;
  }

  /**
   * @param {Clue} clue
   * @param {number} run
   */
  crossOff(clue, run) {
    const place = this.places.crossed + clue.side;
    this.set(place, this.state[place] + (this.isCrossedOff(clue, run) ? -1 : 1) * bitOf(clue, run));
  }

  /** @param {number} seconds All that have been spent on the puzzle. */
  clear(seconds) {
    this.blank.forEach((value, place) => this.set(place, place === this.places.restart ? seconds : value));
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
    const progress = readProgress(this.puzzle, saved);
    if (!progress) return false;
    [this.state, this.done, this.undone] = progress;
    this.seenState = [...this.state];
    return true;
  }

  /**
   * What only this page has changed becomes one more step. A face or a clue that the other page
   * has changed too stays as that saved it.
   * @param {number[]} own This page's state, before it took in the other's.
   * @param {number[]} shared The state from which both went on.
   */
  addOwnMarks(own, shared) {
    const { beforeTrial, crossed, crossedBeforeTrial, trial, restart } = this.places;
    const ofFaces = this.faces.map((face) => [face, beforeTrial + face]);
    const ofClues = this.clues.map(({ side }) => [crossed + side]);
    const ofTrial = [trial, ...this.clues.map(({ side }) => crossedBeforeTrial + side)];
    for (const places of [...ofFaces, ...ofClues, ofTrial, [restart]]) {
      if (places.some((place) => this.state[place] !== shared[place])) continue;
      for (const place of places) this.set(place, own[place]);
    }
    if (this.pending.length) this.endStep();
  }
}

/**
 * @param {Clue} clue
 * @param {number} run
 */
function bitOf(clue, run) {
  return 2 ** (clue.isReversed ? clue.words.length - 1 - run : run);
}

/**
 * The first half of the secret is a pad for the second.
 * @param {string} secret
 * @returns {{answer: number[], title: string}}
 */
function unscrambled(secret) {
  const bytes = Uint8Array.from(atob(secret), (letter) => letter.charCodeAt(0));
  const plain = bytes.slice(bytes.length / 2).map((byte, place) => byte ^ bytes[place]);
  const { colours, title } = JSON.parse(new TextDecoder().decode(plain));
  return { answer: colours.map(valueOf), title };
}
