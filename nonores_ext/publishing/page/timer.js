// The time spent on a puzzle.
import { byId } from "./elements.js";
import { store, stored } from "./storage.js";

export class Timer {
  constructor() {
    this.name = "";
    /**
     * @type {Map<string, number>} By name, the seconds that are still to be added to those that
     * are stored. A total of its own would overwrite the time that another page has counted.
     */
    this.unsaved = new Map();
  }

  /** @param {Puzzle} puzzle */
  open(puzzle) {
    this.name = `${puzzle.key}-seconds`;
    this.show();
  }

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
    const [hours, minutes] = [Math.floor(this.seconds / 3600), Math.floor(this.seconds / 60) % 60];
    const [first, ...rest] = [...(hours ? [hours] : []), minutes, this.seconds % 60];
    return [first, ...rest.map((part) => String(part).padStart(2, "0"))].join(":");
  }

  /** @param {number} seconds */
  count(seconds) {
    this.unsaved.set(this.name, (this.unsaved.get(this.name) ?? 0) + seconds);
    this.synchronise();
  }

  reset() {
    this.count(-this.seconds);
  }

  /** Saves what it can, and shows the time with what other pages have added. */
  synchronise() {
    for (const name of this.unsaved.keys()) {
      if (store(name, this.secondsOf(name))) this.unsaved.delete(name);
    }
    this.show();
  }

  show() {
    byId("timer").textContent = this.text;
  }
}
