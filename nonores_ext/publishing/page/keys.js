// What the keys do.
import { followClue, moveCursor, paintAtCursor } from "./cursor.js";
import { following } from "./player.js";
import { EMPTY, valueOf } from "./reasoning.js";

/** @typedef {import("./player.js").Player} Player */
/** @typedef {(player: Player, isShifted: boolean) => void} KeyAction */

const ZOOM_STEP = 1.4;
const ARROWS = ["arrowleft", "arrowright", "arrowup", "arrowdown"]; // in the order of `neighbours`
const COLOUR_KEYS = [1, 2, 3, 4, 5, 6];

/** @type {Map<string, KeyAction>} */
const ACTIONS = new Map(
  Object.entries(
    /** @type {Record<string, KeyAction>} */ ({
      " ": (player) => paintAtCursor(player, player.pen),
      enter: (player) => paintAtCursor(player, player.pen),
      x: (player) => paintAtCursor(player, EMPTY),
      m: (player) => player.setPen(following([...player.panel.pens.keys()], player.pen)),
      n: withCursor((player, isShifted) => (isShifted ? player.goBack() : player.goOn())),
      l: withCursor((player) => player.chooseAt(player.face ?? 0)),
      s: withCursor((player) => player.goTo(player.otherSide)),
      f: (player) => followClue(player, 1),
      b: (player) => followClue(player, -1),
      escape: (player) => player.choose(undefined),
      r: (player) => player.markRest(),
      t: (player) => player.beginTrial(),
      k: (player) => player.endTrial(true),
      d: (player) => player.endTrial(false),
      z: (player, isShifted) => (isShifted ? player.redo() : player.undo()),
      y: (player) => player.redo(),
      h: (player) => player.helper.giveHint(),
      c: (player) => player.helper.check(),
      0: (player) => player.board.view.fit(),
      "+": (player) => player.board.view.zoomBy(ZOOM_STEP),
      "=": (player) => player.board.view.zoomBy(ZOOM_STEP),
      "-": (player) => player.board.view.zoomBy(1 / ZOOM_STEP),
    }),
  ),
);
ARROWS.forEach((key, arrow) => ACTIONS.set(key, (player) => moveCursor(player, arrow)));
COLOUR_KEYS.forEach((key) => ACTIONS.set(String(key), (player) => player.setPen(valueOf(key))));

/**
 * An action that chooses a clue, after which the cursor is on that.
 * @param {KeyAction} choose
 * @returns {KeyAction}
 */
function withCursor(choose) {
  return (player, isShifted) => {
    choose(player, isShifted);
    if (player.chosen) followClue(player, 0);
  };
}

/**
 * Space, Enter and the arrows belong to a control only if Tab led to it. One that was clicked has
 * the focus too, but the solver means the board.
 * @param {() => Player} openPlayer
 * @param {() => void} beforeAction
 */
export function watchKeys(openPlayer, beforeAction) {
  /** @type {Set<Element | null>} */
  const clicked = new Set();
  addEventListener("pointerdown", (event) => clicked.add(controlOf(event)), { capture: true });
  document.addEventListener("keydown", (event) => {
    const [key, control] = [keyOf(event), controlOf(event)];
    if (key === "tab") clicked.clear();
    const isTheBrowsers = (event.ctrlKey || event.metaKey || event.altKey) && !["z", "y"].includes(key);
    const itsKeys = [" ", "enter", ...(control?.matches("select") ? ARROWS : [])];
    const isTheControls = control && !clicked.has(control) && itsKeys.includes(key);
    const action = ACTIONS.get(key);
    if (!action || isTheBrowsers || isTheControls || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    if (clicked.has(control)) openPlayer().board.svg.focus();
    beforeAction();
    action(openPlayer(), event.shiftKey);
  });
}

/** @param {Event} event */
function controlOf({ target }) {
  return target instanceof Element ? target.closest("button, select") : null;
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
