// What one clue says about its faces, as nonores_core/solving/line_solver.py works it out.
// A face's value is the set of colours that it may still have: bit 0 for empty, bit c for colour c.

export const EMPTY = 1;

/** @param {number} colour */
export const valueOf = (colour) => 1 << colour;

/** @param {number} value A settled one. */
export const colourOf = (value) => Math.log2(value);

/** @param {number} value */
export const isSettled = (value) => Number.isInteger(Math.log2(value));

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
 * Whether the filled faces are the clue's runs, if all others stay empty.
 * @param {Clue} clue
 * @param {number[]} values
 */
export function hasRuns(clue, values) {
  const row = clue.faces.map((face) => (isFilled(values[face]) ? colourOf(values[face]) : " "));
  const found = row.join("").match(/(\d)\1*/g) ?? [];
  const wanted = clue.runs.map((length, run) => String(clue.colours[run]).repeat(length));
  return found.join() === wanted.join();
}

/**
 * @param {Clue} clue
 * @param {number[]} values
 * @returns {ClueState}
 */
export function stateOf(clue, values) {
  if (!clue.isGiven) return "open";
  if (!hasRuns(clue, values)) return narrow(clue, values) ? "open" : "broken";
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
  const twice = clue.faces.find(
    (face, place) => clue.faces.indexOf(face) < place && !isSettled(known.get(face) ?? 0),
  );
  if (!narrowed || twice === undefined) return narrowed;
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
 * The clue as a row of states, one for each filled face and each gap, walked from both ends.
 * Each face moves on by one state. It may also stay in a gap, or skip one between two colours.
 * @param {Clue} clue
 * @param {Map<number, number>} known
 */
function sweep(clue, known) {
  const states = [EMPTY];
  clue.runs.forEach((length, run) => {
    states.push(...Array(length).fill(valueOf(clue.colours[run])), EMPTY);
  });
  /**
   * @param {boolean[]} from
   * @param {1 | -1} way
   */
  const step = (from, way) =>
    states.map((own, state) => {
      const [near, far] = [state - way, state - 2 * way];
      const skips = states[near] === EMPTY && states[far] !== own && from[far];
      return Boolean(from[near] || (own === EMPTY && from[state]) || skips);
    });

  const reached = [states.map((_, state) => state === 0)];
  clue.faces.forEach((face, place) => {
    const value = known.get(face) ?? 0;
    reached.push(step(reached[place], 1).map((can, state) => can && (states[state] & value) > 0));
  });

  const narrowed = new Map(known);
  let leadToEnd = states.map((_, state) => state >= states.length - 2);
  for (let place = clue.faces.length - 1; place >= 0; place--) {
    const here = leadToEnd.map((can, state) => can && reached[place + 1][state]);
    const colours = states.reduce((all, own, state) => (here[state] ? all | own : all), 0);
    const value = (narrowed.get(clue.faces[place]) ?? 0) & colours;
    if (!value) return null;
    narrowed.set(clue.faces[place], value);
    leadToEnd = step(here, -1);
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
