// The next step that a solver could take: the simplest reasoning that settles more faces.
import { byLookingAhead } from "./looking_ahead.js";
import { cluesAt, isFilled, isSettled, narrow } from "./reasoning.js";
import { taughtSteps } from "./steps.js";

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
    mostUseful(clues.flatMap((clue) => byTaughtSteps(clue, marks)), answer, favourite) ??
    mostUseful(clues.flatMap((clue) => byOneClue(clue, marks)), answer, favourite) ??
    byRulingOut(clues, values, open) ??
    byLookingAhead(clues, values, open, answer) ??
    (open.length ? { kind: "given", faces: [open[0]], clues: [] } : null)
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
  return { kind: "mistake", faces: [face], clues: [...broken, ...own].slice(0, 1) };
}

/**
 * Of the favourite clue's hints, or else of all, the first of those that settle the most.
 * @param {Hint[]} hints
 * @param {number[]} answer
 * @param {Clue | undefined} favourite
 * @returns {Hint | undefined}
 */
function mostUseful(hints, answer, favourite) {
  /** @param {Hint} hint */
  const worth = ({ faces }) => faces.length * (isFilled(answer[faces[0]]) ? WORTH_OF_FILLING : 1);
  const preferred = hints.filter((hint) => hint.clues[0] === favourite);
  return (preferred.length ? preferred : hints).sort((one, other) => worth(other) - worth(one))[0];
}

/**
 * @param {Clue} clue
 * @param {number[]} marks
 * @returns {Hint[]}
 */
function byTaughtSteps(clue, marks) {
  return taughtSteps(clue, marks).map((step) => {
    const faces = [...new Set(step.places.map((place) => clue.faces[place]))];
    return { kind: "step", faces, clues: [clue], step };
  });
}

/**
 * What shows only when all ways to meet the clue are tried.
 * @param {Clue} clue
 * @param {number[]} marks
 * @returns {Hint[]}
 */
function byOneClue(clue, marks) {
  const narrowed = [...(narrow(clue, marks) ?? [])];
  const settled = narrowed.filter(([face, value]) => isSettled(value) && value !== marks[face]);
  return settled.map(([face]) => ({ kind: "line", faces: [face], clues: [clue] }));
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
      return { kind: round === 1 ? "together" : "chain", faces: [face], clues: [...reasons[face]] };
    }
    if (open.every((each) => values[each] === before[each])) return null;
  }
}
