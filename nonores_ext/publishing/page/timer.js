// The time spent on a puzzle.
import { byId } from "./elements.js";
import { store, stored } from "./storage.js";

const LAST_USED = "last-used"; // the name under which a page says that the solver is with it

export class Timer {
  /** @param {import("./game.js").Game} game */
  constructor(game) {
    this.game = game;
    /**
     * @type {Map<string, number>} By name, the seconds that are still to be added to those that
     * are stored. A total of its own would overwrite the time that another page has counted.
     */
    this.unsaved = new Map();
    this.page = Math.random();
    /** @type {unknown} What is stored as last used while the solver is here, even if this page cannot write. */
    this.whileHere = this.page;
  }

  /** @param {import("./game.js").Game} game */
  open(game) {
    this.game = game;
    this.show();
  }

  get name() {
    return `${this.game.puzzle.key}-seconds`;
  }

  /** All that have been spent on the puzzle. Starting again only hides them, so that it can be undone. */
  get seconds() {
    return this.secondsOf(this.name);
  }

  get isUnsaved() {
    return this.unsaved.size > 0;
  }

  /** @param {string} name */
  secondsOf(name) {
    return Math.max(0, (Number(stored(name)) || 0) + (this.unsaved.get(name) ?? 0));
  }

  /** As 7:05, or as 1:07:05. */
  get text() {
    const seconds = Math.max(0, this.seconds - this.game.secondsBeforeRestart);
    const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
    const [first, ...rest] = [...(hours ? [hours] : []), minutes, seconds % 60];
    return [first, ...rest.map((part) => String(part).padStart(2, "0"))].join(":");
  }

  /** Of several windows, only the one that was used last counts. */
  takeOver() {
    if (stored(LAST_USED) !== this.page) store(LAST_USED, this.page);
    this.whileHere = stored(LAST_USED);
  }

  passSecond() {
    if (!this.game.isBegun || this.game.isSolved || stored(LAST_USED) !== this.whileHere) return;
    this.unsaved.set(this.name, (this.unsaved.get(this.name) ?? 0) + 1);
    this.synchronise();
  }

  /** Saves what it can, and shows the time with what other pages have added. */
  synchronise() {
    for (const name of this.unsaved.keys()) {
      if (store(name, this.secondsOf(name))) this.unsaved.delete(name);
    }
    this.show();
  }

  show() {
    if (byId("timer").textContent !== this.text) byId("timer").textContent = this.text;
  }
}
