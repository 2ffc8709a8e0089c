// What the keys do.
import { EMPTY, cluesAt, valueOf } from "./reasoning.js";

/** @typedef {import("./player.js").Player} Player */
/** @typedef {(player: Player, isShifted: boolean) => void} KeyAction */

const ZOOM_STEP = 1.4;
const ARROWS = ["arrowleft", "arrowright", "arrowup", "arrowdown"]; // in the order of `neighbours`
const COLOUR_KEYS = [1, 2, 3, 4, 5, 6];

/** @type {Map<string, KeyAction>} */
const ACTIONS = new Map(
  Object.entries(
    /** @type {Record<string, KeyAction>} */ ({
      " ": (player) => player.paintByKey(player.pen),
      enter: (player) => player.paintByKey(player.pen),
      x: (player) => player.paintByKey(EMPTY),
      m: (player) => player.nextPen(),
      n: (player, isShifted) => player.chooseNext(player.game.clues, isShifted ? -1 : 1),
      l: (player) => player.chooseNext(cluesAt(player.game.clues, player.face ?? 0), 1),
      f: (player) => player.followClue(1),
      b: (player) => player.followClue(-1),
      escape: (player) => player.choose(undefined),
      r: (player) => player.markRest(),
      t: (player) => player.beginTrial(),
      k: (player) => player.endTrial(true),
      d: (player) => player.endTrial(false),
      z: (player, isShifted) => (isShifted ? player.redo() : player.undo()),
      y: (player) => player.redo(),
      h: (player) => player.giveHint(),
      c: (player) => player.check(),
      0: (player) => player.board.view.fit(),
      "+": (player) => player.board.view.zoomBy(ZOOM_STEP),
      "=": (player) => player.board.view.zoomBy(ZOOM_STEP),
      "-": (player) => player.board.view.zoomBy(1 / ZOOM_STEP),
    }),
  ),
);
ARROWS.forEach((key, arrow) => ACTIONS.set(key, (player) => player.moveCursor(arrow)));
COLOUR_KEYS.forEach((key) => ACTIONS.set(String(key), (player) => player.setPen(valueOf(key))));

/**
 * @param {Player} player
 * @param {KeyboardEvent} event
 */
export function pressKey(player, event) {
  const key = keyOf(event);
  const target = /** @type {Element} */ (event.target);
  const isTheBrowsers = (event.ctrlKey || event.metaKey || event.altKey) && !["z", "y"].includes(key);
  const pressesButton = target.closest("button") && [" ", "enter"].includes(key);
  const action = ACTIONS.get(key);
  if (!action || isTheBrowsers || pressesButton || target.closest("select, dialog")) return;
  event.preventDefault();
  action(player, event.shiftKey);
}

/**
 * What the key types. On a layout with other letters than the Latin ones, or with the digits
 * shifted, it is what the same key types on an American keyboard.
 * @param {KeyboardEvent} event
 */
function keyOf(event) {
  const typed = event.key.toLowerCase();
  if (ACTIONS.has(typed) || /^[a-z]$/.test(typed)) return typed;
  return /^(?:Key|Digit)(.)$/.exec(event.code)?.[1].toLowerCase() ?? typed;
}
