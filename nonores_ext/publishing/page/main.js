// Opens the puzzle that the address names, and connects the page's controls to it.
import { byId, dataOf, words } from "./elements.js";
import { Game } from "./game.js";
import { Gestures } from "./gestures.js";
import { watchKeys } from "./keys.js";
import { Player } from "./player.js";
import { EMPTY, valueOf } from "./reasoning.js";
import { RowGestures } from "./row_gestures.js";
import { watchSettings } from "./settings.js";
import { openSheet } from "./sheets.js";
import { tellIfUnsaved } from "./telling.js";
import { Timer } from "./timer.js";

const SECOND = 1000; // milliseconds

/** @type {Puzzle[]} */
const puzzles = dataOf("puzzles");
// They last as long as the page, since they may hold progress that the browser refused.
const games = puzzles.map((puzzle) => new Game(puzzle));
const boardElement = /** @type {SVGSVGElement} */ (document.querySelector("svg#board"));
const list = /** @type {HTMLSelectElement} */ (byId("choice"));
const timer = new Timer(games[0]);
let player = openPuzzle(indexInAddress());

function indexInAddress() {
  const index = Number(location.hash.slice(1)) - 1;
  return puzzles[index] ? index : 0;
}

/** @param {number} index */
function openPuzzle(index) {
  openSheet(index, boardElement);
  timer.open(games[index]);
  return new Player(boardElement, games[index], () => {
    showInList(index);
    timer.show();
    showSaving();
  });
}

/** @param {number} index */
function turnTo(index) {
  if (games[index] !== player.game) {
    player.cancelStroke();
    synchronise();
    player = openPuzzle(index);
  }
  list.selectedIndex = index;
}

/** @param {number} index */
function showInList(index) {
  const name = `${words("puzzle", { number: index + 1 })} ${"★".repeat(puzzles[index].stars ?? 0)}`.trim();
  const text = games[index].isSolved ? `${name} ✓ ${words("is_solved")}` : name;
  if (!list.options[index]) list.add(new Option(text));
  else if (list.options[index].text !== text) list.options[index].text = text;
}

function watchList() {
  for (const index of games.keys()) showInList(index);
  list.hidden = puzzles.length < 2;
  list.selectedIndex = indexInAddress();
  list.addEventListener("change", () => {
    turnTo(list.selectedIndex);
    // In a page that is given as a frame's srcdoc, the address would be that of the page round it.
    if (location.protocol !== "about:") location.hash = String(list.selectedIndex + 1);
  });
  addEventListener("hashchange", () => turnTo(indexInAddress()));
}

function showSaving() {
  tellIfUnsaved(timer.isUnsaved || games.some((game) => game.isUnsaved));
}

/** Shows what other pages have saved, and saves what the browser has refused so far. */
function synchronise() {
  games.forEach((game, index) => {
    if (!game.synchronise()) return;
    if (game === player.game) player.changed();
    else showInList(index);
  });
  timer.synchronise();
  showSaving();
}

/**
 * The same puzzles may be open in another tab. A page that is frozen, or kept for the Back button,
 * is not told what that saves. So it also looks when it comes or goes, and before any input acts.
 */
function watchStorage() {
  const events = ["storage", "pageshow", "pagehide", "visibilitychange", "pointerdown", "keydown", "click"];
  for (const name of events) addEventListener(name, synchronise, { capture: true });
}

/** The time stands still while the page is out of sight. */
function watchTime() {
  const takeOver = () => document.hidden || timer.takeOver();
  for (const name of ["pageshow", "visibilitychange", "focus", "pointerdown", "keydown"]) {
    addEventListener(name, takeOver, { capture: true });
  }
  setInterval(() => {
    synchronise();
    if (!document.hidden) timer.passSecond();
    showSaving();
  }, SECOND);
}

/** @param {string} id */
function dialogOf(id) {
  return /** @type {HTMLDialogElement} */ (byId(id));
}

function watchButtons() {
  const actions = {
    fill: () => player.setPen(valueOf(1)),
    mark: () => player.setPen(EMPTY),
    erase: () => player.setPen(player.game.unknown),
    previous: () => player.goBack(),
    next: () => {
      // In another clue, the outline of the last tap would look like a hint.
      player.outline(undefined);
      player.goOn();
    },
    side: () => player.goTo(player.otherSide),
    undo: () => player.undo(),
    redo: () => player.redo(),
    hint: () => player.helper.giveHint(),
    check: () => player.helper.check(),
    fit: () => player.board.view.fit(),
    more: () => dialogOf("extras").showModal(),
    help: () => dialogOf("rules").showModal(),
    rest: () => player.markRest(),
    release: () => player.choose(undefined),
    trial: () => player.beginTrial(),
    keep: () => player.endTrial(true),
    discard: () => player.endTrial(false),
    restart: () => player.clear(timer.seconds),
  };
  // No form closes a dialog, since a sandboxed frame may not submit one.
  for (const button of document.querySelectorAll("dialog button")) {
    button.addEventListener("click", () => button.closest("dialog")?.close());
  }
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
  // A button that has just gone, or gone grey, must not take the focus with it.
  document.addEventListener("click", ({ target, detail }) => {
    const button = detail === 0 && target instanceof Element && target.closest("button:not(dialog *)");
    if (button && (button.matches(":disabled") || !button.getClientRects().length)) boardElement.focus();
  });
}

watchSettings();
watchList();
watchButtons();
watchStorage();
watchTime();
const gestures = new Gestures(boardElement, () => player);
new RowGestures(() => player);
watchKeys(() => player, () => gestures.lookAgain());
new ResizeObserver(() => {
  player.board.view.resize();
  player.row.resize();
}).observe(byId("stage"));
