// The form of a puzzle's saved progress, and the older forms that still load.
import { EMPTY, unknownAmong } from "./reasoning.js";

/** @typedef {[place: number, before: number, after: number][]} Step */
/** @typedef {[state: number[], done: Step[], undone: Step[]]} Progress */

/**
 * A game's state is one list of numbers, so that one kind of step can undo anything. It begins with
 * each face's value. This gives the places at which its other parts begin.
 * @param {Puzzle} puzzle
 */
export function placesOf({ faces: { length: faces }, sides }) {
  return {
    /** By face, its value before its trial mark, or 0. Release 0.2 ended before this. */
    beforeTrial: faces,
    /** By side, a bit for each number that is crossed off, in the order of the curve's darts. */
    crossed: 2 * faces,
    /** The same, as it was when the trial began. Format 3 ended before this. */
    crossedBeforeTrial: 2 * faces + sides,
    /** 1 during a trial. */
    trial: 2 * faces + 2 * sides,
    /** The seconds that had been spent when the solver last started again. */
    restart: 2 * faces + 2 * sides + 1,
    end: 2 * faces + 2 * sides + 2,
  };
}

/**
 * @param {Puzzle} puzzle
 * @returns {number[]}
 */
export function blankState(puzzle) {
  const unknown = unknownAmong(Math.max(1, puzzle.palette.length));
  return Array(placesOf(puzzle).end).fill(0).fill(unknown, 0, puzzle.faces.length);
}

/**
 * What was saved, in today's form; null if it is no progress of this puzzle.
 * @param {Puzzle} puzzle
 * @param {any} saved
 * @returns {Progress | null}
 */
export function readProgress(puzzle, saved) {
  if (!Array.isArray(saved) || saved.length !== 3 || !saved.every(Array.isArray)) return null;
  const [places, blank] = [placesOf(puzzle), blankState(puzzle)];
  const [state, done, undone] = saved;
  const isSound =
    [places.beforeTrial, places.crossedBeforeTrial, places.end].includes(state.length) &&
    state.every(Number.isInteger) &&
    state.slice(0, places.beforeTrial).every((value) => value >= EMPTY && value <= blank[0]) &&
    [...done, ...undone].every((step) => Array.isArray(step) && step.every(Array.isArray));
  if (!isSound) return null;
  /** @type {Progress} */
  const progress = [[...state, ...blank.slice(state.length)], done, undone];
  return state.length === places.crossedBeforeTrial ? fromFormat3(puzzle, progress) : progress;
}

/**
 * Where that page read a curve backwards, it had its two sides swapped and their numbers reversed.
 * @param {Puzzle} puzzle
 * @param {Progress} progress
 * @returns {Progress}
 */
function fromFormat3(puzzle, [state, done, undone]) {
  const { crossed } = placesOf(puzzle);
  /** @type {(place: number, ...values: number[]) => any} The same place and values, as of today. */
  const moved = (place, ...values) => {
    if (!puzzle.formerlyBackwards?.[Math.floor((place - crossed) / 2)]) return [place, ...values];
    const side = (place - crossed) ^ 1;
    const count = puzzle.clues.find((clue) => clue.side === side)?.words.length ?? 1;
    return [crossed + side, ...values.map((bits) => mirrored(bits, count))];
  };
  const today = [...state];
  for (const [place, value] of state.map((own, at) => moved(at, own))) today[place] = value;
  /** @param {Step} step */
  const movedStep = (step) => step.map((change) => moved(...change));
  return [today, done.map(movedStep), undone.map(movedStep)];
}

/**
 * @param {number} bits
 * @param {number} count
 */
function mirrored(bits, count) {
  return parseInt([...bits.toString(2).padStart(count, "0")].reverse().join(""), 2);
}
