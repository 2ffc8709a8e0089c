// The time spent on a puzzle. It stands still while the page is out of sight.
import { byId } from "./elements.js";
import { store, stored } from "./storage.js";

const SECOND = 1000;

export class Timer {
  /** @param {() => boolean} isSolving */
  constructor(isSolving) {
    this.name = "";
    setInterval(() => {
      if (document.hidden || !isSolving()) return;
      store(this.name, this.seconds + 1);
      this.show();
    }, SECOND);
  }

  /** @param {Puzzle} puzzle */
  open(puzzle) {
    this.name = `${puzzle.key}-seconds`;
    this.show();
  }

  get seconds() {
    return Number(stored(this.name)) || 0;
  }

  /** As 7:05, or as 1:07:05. */
  get text() {
    const [hours, minutes] = [Math.floor(this.seconds / 3600), Math.floor(this.seconds / 60) % 60];
    const [first, ...rest] = [...(hours ? [hours] : []), minutes, this.seconds % 60];
    return [first, ...rest.map((part) => String(part).padStart(2, "0"))].join(":");
  }

  reset() {
    store(this.name, 0);
    this.show();
  }

  show() {
    byId("timer").textContent = this.text;
  }
}
