// The order in which Next and Previous go through the clues.
import { isSettled, rowOf, stateOf } from "./reasoning.js";

export class Tour {
  /** @param {import("./game.js").Game} game */
  constructor(game) {
    this.game = game;
    this.atFirst = game.values;
    /** @type {Map<Clue, number[]>} Each clue's row, as the solver last saw it. */
    this.looks = new Map();
    /** @type {Clue[]} Those that were chosen before, the latest last. */
    this.trail = [];
  }

  /** @param {Clue} clue */
  look(clue) {
    this.looks.set(clue, rowOf(clue, this.game.state));
  }

  /**
   * The places that have changed since the solver last looked.
   * @param {Clue} clue
   */
  newsOf(clue) {
    const before = this.looks.get(clue) ?? rowOf(clue, this.atFirst);
    return [...before.keys()].filter((place) => before[place] !== this.game.state[clue.faces[place]]);
  }

  /** @param {Clue} clue */
  isFinished(clue) {
    const { state } = this.game;
    return rowOf(clue, state).every(isSettled) && stateOf(clue, state) === "met";
  }

  /**
   * The nearest clue that has changed; else one not seen yet; else one that still needs work.
   * @param {Clue | undefined} chosen
   * @param {1 | -1} way
   * @returns {Clue | undefined}
   */
  after(chosen, way) {
    const clues = way > 0 ? this.game.clues : [...this.game.clues].reverse();
    const place = chosen ? clues.indexOf(chosen) : -1;
    const others = [...clues.slice(place + 1), ...clues.slice(0, Math.max(0, place))];
    const open = others.filter((clue) => !this.isFinished(clue));
    const changed = open.find((clue) => this.newsOf(clue).length);
    return changed ?? open.find((clue) => !this.looks.has(clue)) ?? open[0] ?? others[0] ?? chosen;
  }
}
