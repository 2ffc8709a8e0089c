// The next step that a solver could take: the simplest reasoning that settles one more face.
import { cluesAt, isFilled, isSettled, narrow, propagate, singleValues } from "./reasoning.js";

// Solvers would rather fill a face than mark one empty, so that counts so many times as much.
const WORTH_OF_FILLING = 3;

/**
 * @param {Clue[]} clues Those that are given.
 * @param {number[]} marks The solver's: each face is settled or unknown.
 * @param {number[]} answer
 * @param {Clue} [favourite] The clue that the solver is working on.
 * @returns {Hint | null}
 */
export function findHint(clues, marks, answer, favourite) {
  const open = [...marks.keys()].filter((face) => !isSettled(marks[face]));
  const values = marks.slice();
  return (
    mistake(clues, marks, answer) ??
    byOneClue(clues, marks, favourite) ??
    byRulingOut(clues, values, open) ??
    byLookingAhead(clues, values, open, answer) ??
    (open.length ? { kind: "given", face: open[0], clues: [] } : null)
  );
}

/**
 * @param {Clue[]} clues
 * @param {number[]} marks
 * @param {number[]} answer
 * @returns {Hint | null}
 */
function mistake(clues, marks, answer) {
  const face = marks.findIndex((value, each) => !(value & answer[each]));
  if (face < 0) return null;
  const own = cluesAt(clues, face);
  const broken = own.filter((clue) => !narrow(clue, marks));
  return { kind: "mistake", face, clues: [...broken, ...own].slice(0, 1) };
}

/**
 * @param {Clue[]} clues
 * @param {number[]} marks
 * @param {Clue | undefined} favourite
 * @returns {Hint | null}
 */
function byOneClue(clues, marks, favourite) {
  /** @type {Hint | null} */
  let best = null;
  let mostWorth = 0;
  for (const clue of clues) {
    const narrowed = [...(narrow(clue, marks) ?? [])];
    const settled = narrowed.filter(([face, value]) => isSettled(value) && value !== marks[face]);
    if (!settled.length) continue;
    const filled = settled.filter(([, value]) => isFilled(value));
    const own = settled.length + (WORTH_OF_FILLING - 1) * filled.length;
    const worth = clue === favourite ? Infinity : own;
    if (worth <= mostWorth) continue;
    best = { kind: "line", face: (filled[0] ?? settled[0])[0], clues: [clue] };
    mostWorth = worth;
  }
  return best;
}

/**
 * With several colours, a clue may only rule some out. All clues do that in rounds, each on what
 * the round before has left, until a face has one colour left. Narrows the values in place.
 * @param {Clue[]} clues
 * @param {number[]} values
 * @param {number[]} open
 * @returns {Hint | null}
 */
function byRulingOut(clues, values, open) {
  /** @type {Set<Clue>[]} By face, the clues that have ruled a colour out. */
  const reasons = values.map(() => new Set());
  for (let round = 1; ; round++) {
    const before = values.slice();
    for (const clue of clues) {
      for (const [face, value] of narrow(clue, before) ?? []) {
        if ((values[face] & value) !== values[face]) reasons[face].add(clue);
        values[face] &= value;
      }
    }
    const settled = open.filter((face) => isSettled(values[face]));
    const [face] = settled.sort((one, other) => reasons[one].size - reasons[other].size);
    if (face !== undefined) {
      return { kind: round === 1 ? "together" : "chain", face, clues: [...reasons[face]] };
    }
    if (open.every((each) => values[each] === before[each])) return null;
  }
}

/**
 * Supposes wrong colours, and rules out each that leads to a clue that cannot be met.
 * @param {Clue[]} clues
 * @param {number[]} values
 * @param {number[]} open
 * @param {number[]} answer
 * @returns {Hint | null}
 */
function byLookingAhead(clues, values, open, answer) {
  let hasRuledOut = true;
  while (hasRuledOut) {
    hasRuledOut = false;
    for (const supposed of open) {
      const own = cluesAt(clues, supposed);
      for (const wrong of singleValues(values[supposed] & ~answer[supposed])) {
        const trial = values.slice();
        trial[supposed] = wrong;
        const broken = propagate(clues, trial, own);
        if (!broken) continue;
        hasRuledOut = true;
        values[supposed] &= ~wrong;
        propagate(clues, values, own);
        const face = [supposed, ...open].find((each) => isSettled(values[each]));
        if (face !== undefined) return { kind: "ahead", face, clues: [broken] };
      }
    }
  }
  return null;
}
