// Moving from cell to cell by the keys, with each told to a screen reader.
import { words } from "./elements.js";
import { faceInWords, placeInWords, say, speak } from "./telling.js";

/** @typedef {import("./player.js").Player} Player */

/**
 * @param {Player} player
 * @param {number} face
 */
function putCursor(player, face) {
  const { game, board } = player;
  board.svg.focus();
  board.view.reveal([face]);
  player.outline(face);
  speak(faceInWords(game, face), placeInWords(game, face, player.chosen));
}

/**
 * The first press only shows the cursor.
 * @param {Player} player
 * @param {number} arrow Its place in a face's neighbours.
 */
export function moveCursor(player, arrow) {
  if (player.cursor === undefined) putCursor(player, player.helper.targets[0] ?? player.pointed.face ?? 0);
  else putCursor(player, player.puzzle.neighbours[player.cursor][arrow]);
}

/**
 * @param {Player} player
 * @param {1 | 0 | -1} way With 0, the cursor only joins the clue.
 */
export function followClue(player, way) {
  if (!player.chosen) return say(words("choose_first"));
  const once = [...new Set(player.chosen.faces)];
  const place = player.face === undefined ? -1 : once.indexOf(player.face);
  putCursor(player, place < 0 ? once[0] : (once[place + way] ?? once[place]));
}

/**
 * @param {Player} player
 * @param {number} pen
 */
export function paintAtCursor(player, pen) {
  if (player.face === undefined) moveCursor(player, 0);
  else player.tap(player.face, pen);
}
