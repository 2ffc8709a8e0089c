// The steps that puzzle books teach, as nonores_core/solving/steps.py finds them along one clue.
// All begin by pushing the runs to one end and then to the other. What a run covers is its reach.
import { HIDDEN, automatonOf } from "./automaton.js";
import { EMPTY, isFilled, isSettled, rowOf, stretchesOf, valueOf } from "./reasoning.js";

/**
 * A run, pushed both ways. It covers the places that are `sure` wherever it lies.
 * @typedef {{run: number, value: number, least: number, isHidden: boolean, reach: number[], sure: number[]}} Pushed
 */

/**
 * The steps that settle open places, the plainest first. The marks must be able to meet the clue.
 * @param {Clue} clue
 * @param {number[]} marks Each face is settled or unknown.
 * @returns {TaughtStep[]}
 */
export function taughtSteps(clue, marks) {
  const row = rowOf(clue, marks);
  const runs = pushedRuns(clue, row);
  return [finished, ends, overlaps, smallGaps, outOfReach]
    .flatMap((find) => [...find(runs, row)])
    .map((step) => ({ ...step, places: step.places.filter((place) => isOpen(row, place)) }))
    .filter((step) => step.places.length);
}

/**
 * @param {number} start
 * @param {number} stop
 */
function range(start, stop) {
  return Array.from({ length: stop - start }, (_, step) => start + step);
}

/**
 * @param {number[]} row
 * @param {number} place
 */
function isOpen(row, place) {
  return place in row && !isSettled(row[place]);
}

/**
 * @param {Clue} clue
 * @param {number[]} row
 * @returns {Pushed[]}
 */
function pushedRuns(clue, row) {
  const automaton = automatonOf(clue);
  const live = automaton.liveStates(row);
  return automaton.statesOfRuns.map((own, run) => {
    const places = [...row.keys()].filter((place) => live[place] & own);
    const isHidden = clue.runs[run] === HIDDEN;
    return {
      run,
      value: valueOf(clue.colours[run]),
      least: isHidden ? 1 : clue.runs[run],
      isHidden,
      reach: range(places[0], Math.max(...places) + 1),
      sure: places.filter((place) => !(live[place] & ~own)),
    };
  });
}

/**
 * Each filled stretch, with the runs of which it may be a part.
 * @param {Pushed[]} runs
 * @param {number[]} row
 */
function begunRuns(runs, row) {
  const filled = stretchesOf(row).filter(({ value }) => isFilled(value));
  return filled.map(({ start, stop, value }) => {
    const reaching = runs.filter(({ reach }) => reach.includes(start) && reach.includes(stop - 1));
    const owners = reaching.filter((run) => run.value === value && (run.isHidden || run.least >= stop - start));
    return { start, stop, value, owners };
  });
}

/**
 * @param {Pushed[]} runs
 * @param {number[]} row
 * @returns {Generator<TaughtStep>}
 */
function* finished(runs, row) {
  const whole = begunRuns(runs, row).filter(({ start, stop, owners }) =>
    owners.every((run) => run.least === stop - start && !run.isHidden),
  );
  if (whole.length === runs.length) yield { name: "finished", value: EMPTY, places: [...row.keys()], about: [] };
  for (const { start, stop, value, owners } of whole) {
    const others = runs.filter((run) => run.value !== value);
    const places = [start - 1, stop].filter((place) => !others.some(({ reach }) => reach.includes(place)));
    yield { name: "finished", value: EMPTY, places, about: range(start, stop), run: owners[0].run };
  }
}

/**
 * @param {Pushed[]} runs
 * @param {number[]} row
 * @returns {Generator<TaughtStep>}
 */
function* ends(runs, row) {
  for (const { start, stop, value, owners } of begunRuns(runs, row)) {
    const { run, least } = owners.reduce((one, other) => (other.least < one.least ? other : one));
    const [onwards, back] = [range(start, start + least), range(stop - least, stop)];
    if (!isOpen(row, start - 1)) yield { name: "end", value, places: onwards, about: range(start, stop), run };
    if (!isOpen(row, stop)) yield { name: "end", value, places: back, about: range(start, stop), run };
  }
}

/**
 * @param {Pushed[]} runs
 * @returns {TaughtStep[]}
 */
function overlaps(runs) {
  return runs.map(({ run, value, reach, sure }) => ({ name: "overlap", value, places: sure, about: reach, run }));
}

/**
 * @param {Pushed[]} runs
 * @param {number[]} row
 * @returns {Generator<TaughtStep>}
 */
function* smallGaps(runs, row) {
  for (const { start, stop, value } of stretchesOf(row)) {
    if (isSettled(value) || [start - 1, stop].some((place) => isFilled(row[place] ?? EMPTY))) continue;
    const places = range(start, stop);
    const reaching = runs.filter(({ reach }) => places.some((place) => reach.includes(place)));
    const isTooSmall = (reaching.length ? reaching : runs).every((run) => run.least > places.length);
    if (isTooSmall) yield { name: "gap", value: EMPTY, places, about: places };
  }
}

/**
 * @param {Pushed[]} runs
 * @param {number[]} row
 * @returns {TaughtStep[]}
 */
function outOfReach(runs, row) {
  const places = [...row.keys()].filter((place) => !runs.some(({ reach }) => reach.includes(place)));
  return [{ name: "reach", value: EMPTY, places, about: [] }];
}
