// A hint in words: first its reasoning, by name and with its numbers, and then its result.
import { HIDDEN } from "./automaton.js";
import { namedBriefly, words } from "./elements.js";
import { valueName } from "./telling.js";

/**
 * @param {import("./game.js").Game} game
 * @param {Hint} hint
 * @param {boolean} showsFaces
 */
export function hintInWords(game, hint, showsFaces) {
  if (!showsFaces) return `${reasonInWords(game.puzzle, hint)} ${words("hint_more")}`;
  const [count, state] = [hint.faces.length, valueName(game.puzzle, game.answer[hint.faces[0]])];
  const verdict = count === 1 ? words("hint_cell", { state }) : words("hint_cells", { count, state });
  return hint.kind === "given" ? `${verdict} ${words("hint_given")}` : verdict;
}

/**
 * @param {Puzzle} puzzle
 * @param {Hint} hint
 */
function reasonInWords(puzzle, { kind, clues, step, supposed }) {
  if (step) return stepInWords(clues[0], step);
  if (!supposed) return words(`hint_${kind}`, { clue: namedBriefly(...clues) });
  const state = valueName(puzzle, supposed.value);
  return words("hint_suppose", { state, count: clues.length, clue: namedBriefly(...clues.slice(-1)) });
}

/**
 * @param {Clue} clue
 * @param {TaughtStep} step
 */
function stepInWords(clue, { name, places, about, run }) {
  if (name === "reach") return words("step_reach", { count: places.length, place: places[0] + 1 });
  if (name === "gap") return words("step_gap", { count: about.length, place: about[0] + 1 });
  if (run === undefined) return clue.runs.length ? words("step_all_finished") : words("step_zero");
  const length = clue.runs[run];
  const blanks = { run: clue.words[run], place: about[0] + 1, cells: words("cells", { count: about.length }) };
  if (name === "finished") return words("step_finished", blanks);
  if (name === "end") return words("step_end", { ...blanks, length });
  if (length === HIDDEN) return words("step_hidden", { ...blanks, place: places[0] + 1 });
  if (length === about.length) return words("step_exact", blanks);
  return words("step_overlap", { ...blanks, count: 2 * length - about.length });
}
