// What one clue says about its faces, as nonores_core/solving/line_solver.py works it out.
// A face's value is the set of colours that it may still have: bit 0 for empty, bit c for colour c.
import { HIDDEN, automatonOf } from "./automaton.js";

export const EMPTY = 1;

/** @param {number} colour */
export const valueOf = (colour) => 1 << colour;

/** @param {number} value A settled one. */
export const colourOf = (value) => Math.log2(value);

/** @param {number} value */
export const isSettled = (value) => value > 0 && (value & (value - 1)) === 0;

/** @param {number} value */
export const isFilled = (value) => value !== EMPTY && isSettled(value);

/** @param {number} colours How many the puzzle has. */
export const unknownAmong = (colours) => valueOf(colours + 1) - 1;

/**
 * One value for each colour in the set.
 * @param {number} value
 */
export function singleValues(value) {
  const singles = [];
  for (let single = EMPTY; single <= value; single *= 2) {
    if (value & single) singles.push(single);
  }
  return singles;
}

/**
 * By place along the clue, its face's value.
 * @param {Clue} clue
 * @param {number[]} values
 */
export function rowOf(clue, values) {
  return clue.faces.map((face) => values[face]);
}

/**
 * Each longest stretch of places that are alike.
 * @param {number[]} row
 */
export function stretchesOf(row) {
  const starts = [...row.keys()].filter((place) => row[place] !== row[place - 1]);
  return starts.map((start, index) => ({ start, stop: starts[index + 1] ?? row.length, value: row[start] }));
}

/**
 * Whether the filled faces are the clue's runs, if all others stay empty.
 * @param {Clue} clue
 * @param {number[]} values
 */
export function hasRuns(clue, values) {
  const found = stretchesOf(rowOf(clue, values)).filter(({ value }) => isFilled(value));
  return (
    found.length === clue.runs.length &&
    found.every(({ start, stop, value }, run) => {
      return value === valueOf(clue.colours[run]) && [HIDDEN, stop - start].includes(clue.runs[run]);
    })
  );
}

/**
 * Whether all other faces must stay empty. A hidden run with an open face beside it may yet grow.
 * @param {Clue} clue
 * @param {number[]} values
 */
export function isComplete(clue, values) {
  if (!hasRuns(clue, values)) return false;
  const narrowed = narrow(clue, values);
  return clue.faces.every((face) => isSettled(values[face]) || narrowed?.get(face) === EMPTY);
}

/**
 * @param {Clue} clue
 * @param {number[]} values
 * @returns {ClueState}
 */
export function stateOf(clue, values) {
  if (!isComplete(clue, values)) return narrow(clue, values) ? "open" : "broken";
  // Nothing filled meets a 0 from the start, but the solver has yet to deal with it.
  const isUntouchedZero = !clue.runs.length && clue.faces.some((face) => values[face] !== EMPTY);
  return isUntouchedZero ? "open" : "met";
}

/**
 * The colours that each face has in some way to meet the clue; null if there is no way.
 * @param {Clue} clue
 * @param {number[]} values
 */
export function narrow(clue, values) {
  return narrowKnown(clue, new Map(clue.faces.map((face) => [face, values[face]])));
}

/**
 * @param {Clue} clue
 * @param {Map<number, number>} known
 * @returns {Map<number, number> | null}
 */
function narrowKnown(clue, known) {
  const narrowed = sweep(clue, known);
  if (!narrowed || known.size === clue.faces.length) return narrowed;
  const twice = clue.faces.find(
    (face, place) => clue.faces.indexOf(face) < place && !isSettled(known.get(face) ?? 0),
  );
  if (twice === undefined) return narrowed;
  // The sweep takes each touch for a face of its own, so such a face is tried in each colour.
  const possible = new Map();
  for (const single of singleValues(narrowed.get(twice) ?? 0)) {
    for (const [face, value] of narrowKnown(clue, new Map(narrowed).set(twice, single)) ?? []) {
      possible.set(face, (possible.get(face) ?? 0) | value);
    }
  }
  return possible.size ? possible : null;
}

/**
 * The colours that each face has in its live states.
 * @param {Clue} clue
 * @param {Map<number, number>} known
 */
function sweep(clue, known) {
  const automaton = automatonOf(clue);
  const live = automaton.liveStates(clue.faces.map((face) => known.get(face) ?? 0));
  const narrowed = new Map(known);
  for (const [place, face] of clue.faces.entries()) {
    const value = (narrowed.get(face) ?? 0) & automaton.valueIn(live[place]);
    if (!value) return null;
    narrowed.set(face, value);
  }
  return narrowed;
}

/**
 * Narrows the values in place until no single clue says more.
 * @param {Clue[]} clues
 * @param {number[]} values
 * @param {Clue[]} first Those that may have something new to say.
 * @returns {Clue | null} A clue that cannot be met.
 */
export function propagate(clues, values, first = clues) {
  const waiting = new Set(first);
  for (const clue of waiting) {
    const narrowed = narrow(clue, values);
    if (!narrowed) return clue;
    for (const [face, value] of narrowed) {
      if (value === values[face]) continue;
      values[face] = value;
      for (const other of cluesAt(clues, face)) waiting.add(other);
    }
    waiting.delete(clue);
  }
  return null;
}

/**
 * @param {Clue[]} clues
 * @param {number} face
 */
export function cluesAt(clues, face) {
  return clues.filter((clue) => clue.faces.includes(face));
}
