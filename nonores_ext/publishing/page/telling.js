// What the page says: to everybody in the status line, and to a screen reader besides.
import { byId, named, namedBriefly, words } from "./elements.js";
import { EMPTY, cluesAt, colourOf, isFilled } from "./reasoning.js";

/** @typedef {import("./game.js").Game} Game */

/** @param {string[]} sentences */
export function say(...sentences) {
  byId("status").textContent = sentences.filter(Boolean).join(" ");
}

/**
 * What those who see the board need not be told.
 * @param {string[]} sentences
 */
export function speak(...sentences) {
  // A new element is read out even if its words are those of the last.
  const line = document.createElement("p");
  line.textContent = sentences.filter(Boolean).join(" ");
  byId("spoken").replaceChildren(line);
}

/**
 * It has a place of its own, where no other message replaces it.
 * @param {boolean} isUnsaved
 */
export function tellIfUnsaved(isUnsaved) {
  const text = isUnsaved ? words("not_saved") : "";
  // A screen reader would read it out each time that it is written.
  if (byId("unsaved").textContent !== text) byId("unsaved").textContent = text;
}

/**
 * @param {Puzzle} puzzle
 * @param {number} value
 */
export function valueName(puzzle, value) {
  if (value === EMPTY) return words("is_empty");
  if (!isFilled(value)) return words("is_unmarked");
  const colour = puzzle.palette[colourOf(value) - 1];
  return colour ? `${colour.name} (${colour.letter})` : words("is_filled");
}

/**
 * @param {Game} game
 * @param {number} face
 */
export function stateInWords(game, face) {
  return valueName(game.puzzle, game.state[face]) + (game.beforeTrial(face) ? `, ${words("is_trial")}` : "");
}

/**
 * @param {Game} game
 * @param {number} face
 */
export function faceInWords(game, face) {
  return words("cell", { number: face + 1, state: stateInWords(game, face) });
}

/**
 * @param {Game} game
 * @param {number[]} faces They have just been marked alike.
 */
export function markedInWords(game, faces) {
  if (faces.length < 2) return faces.map((face) => faceInWords(game, face)).join();
  return `${words("cells", { count: faces.length })}: ${stateInWords(game, faces[0])}.`;
}

/**
 * Its place along the chosen clue, or else along each of its own.
 * @param {Game} game
 * @param {number} face
 * @param {Clue | undefined} chosen
 */
export function placeInWords(game, face, chosen) {
  const clues = chosen?.faces.includes(face) ? [chosen] : cluesAt(game.clues, face);
  const places = clues.map((clue) => {
    const [number, count] = [clue.faces.indexOf(face) + 1, clue.faces.length];
    return words("place", { number, count, clue: named(clue) });
  });
  return places.join(" ");
}

/**
 * @param {Game} game
 * @param {Clue} clue
 * @param {ClueState | undefined} state
 */
export function clueInWords(game, clue, state) {
  const filled = clue.faces.filter((face) => isFilled(game.state[face])).length;
  const blanks = { clue: namedBriefly(clue), cells: words("cells", { count: clue.faces.length }), filled };
  const about = words("about_clue", blanks);
  return state === "broken" ? `${about} ${words("broken", blanks)}` : about;
}

/**
 * Of the clues that have just come into this state.
 * @param {"met" | "broken"} state
 * @param {Map<Clue, ClueState>} before
 * @param {Map<Clue, ClueState>} now
 */
export function newsInWords(state, before, now) {
  const clues = [...now.keys()].filter((clue) => now.get(clue) === state && before.get(clue) !== state);
  return clues.length ? words(state, { clue: namedBriefly(...clues) }) : "";
}
