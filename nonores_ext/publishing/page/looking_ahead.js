// Supposing a wrong colour for a face, and following that up until some clue cannot be met.
import { cluesAt, isSettled, narrow, propagate, singleValues } from "./reasoning.js";

// How often a supposition is passed on from clues to those that share their faces. The first
// searches are quick, and find what a solver can keep in mind.
const WAVES = [1, 2, 3, Infinity];

/** @typedef {{face: number, value: number, clues: Clue[]}} Refutation The last clue cannot be met. */

/**
 * Rules out colours, each by the shortest look-ahead, until a face is settled.
 * @param {Clue[]} clues
 * @param {number[]} values No single clue says more of them. They are narrowed in place.
 * @param {number[]} open
 * @param {number[]} answer
 * @returns {Hint | null}
 */
export function byLookingAhead(clues, values, open, answer) {
  for (;;) {
    const found = shortestRefutation(clues, values, open, answer);
    if (!found) return null;
    values[found.face] &= ~found.value;
    propagate(clues, values, cluesAt(clues, found.face));
    const face = [found.face, ...open].find((each) => isSettled(values[each]));
    if (face === undefined) continue;
    return { kind: "ahead", faces: [face], clues: found.clues, supposed: { face: found.face, value: found.value } };
  }
}

/**
 * @param {Clue[]} clues
 * @param {number[]} values
 * @param {number[]} open
 * @param {number[]} answer
 */
function shortestRefutation(clues, values, open, answer) {
  const byFace = values.map((_, face) => cluesAt(clues, face));
  const wrong = open.flatMap((face) => singleValues(values[face] & ~answer[face]).map((value) => ({ face, value })));
  for (const waves of WAVES) {
    /** @type {Refutation | null} */
    let best = null;
    for (const { face, value } of wrong) {
      const supposed = values.map((own, each) => (each === face ? value : own));
      const applied = followUp(byFace, [...supposed], face, waves);
      if (!applied) continue;
      const needed = withoutDetours(applied, supposed);
      if (!best || needed.length < best.clues.length) best = { face, value, clues: needed };
      if (waves === Infinity) break;
    }
    if (best) return best;
  }
  return null;
}

/**
 * The clues that had news, up to one that cannot be met; null if all can.
 * @param {Clue[][]} byFace
 * @param {number[]} values They are narrowed in place.
 * @param {number} supposed
 * @param {number} waves
 */
function followUp(byFace, values, supposed, waves) {
  const applied = [];
  let changed = [supposed];
  for (let wave = 0; wave < waves && changed.length; wave++) {
    const concerned = new Set(changed.flatMap((face) => byFace[face]));
    changed = [];
    for (const clue of concerned) {
      const news = applyClue(clue, values);
      if (!news) return [...applied, clue];
      if (news.length) applied.push(clue);
      changed.push(...news);
    }
  }
  return null;
}

/**
 * Narrows the values in place. Returns the faces that changed, or null if the clue cannot be met.
 * @param {Clue} clue
 * @param {number[]} values
 */
function applyClue(clue, values) {
  const narrowed = narrow(clue, values);
  if (!narrowed) return null;
  const news = [...narrowed].filter(([face, value]) => value !== values[face]);
  for (const [face, value] of news) values[face] = value;
  return news.map(([face]) => face);
}

/**
 * The clues that led to a contradiction, without those that it can do without.
 * @param {Clue[]} applied
 * @param {number[]} supposed
 */
function withoutDetours(applied, supposed) {
  let needed = applied;
  for (let step = applied.length - 2; step >= 0; step--) {
    const [fewer, values] = [needed.filter((_, each) => each !== step), [...supposed]];
    if (fewer.some((clue) => !applyClue(clue, values))) needed = fewer;
  }
  return needed;
}
