// A clue as an automaton, as nonores_core/solving/line_solver.py has it. Its states are the bits of
// a big integer: one for each filled face of each run, and one for each gap round the runs. Each face
// moves on by one state. It may also stay in a gap or in a hidden run, or skip a gap between colours.

/** The length of a run that shows as "?". */
export const HIDDEN = 0;

/** @type {WeakMap<Clue, Automaton>} */
const automata = new WeakMap();

/** @param {Clue} clue */
export function automatonOf(clue) {
  const automaton = automata.get(clue) ?? new Automaton(clue);
  automata.set(clue, automaton);
  return automaton;
}

class Automaton {
  /** @param {Clue} clue */
  constructor({ runs, colours }) {
    /** @type {bigint[]} */
    this.statesOfRuns = [];
    /** The gaps are those of colour 0. */
    this.statesOfColours = Array.from({ length: Math.max(0, ...colours) + 1 }, () => 0n);
    this.statesOfColours[0] = 1n;
    this.loops = 0n;
    this.beforeSkips = 0n;
    let count = 1n;
    colours.forEach((colour, run) => {
      if (run && colours[run - 1] !== colour) this.beforeSkips |= 1n << (count - 2n);
      const length = BigInt(runs[run] === HIDDEN ? 1 : runs[run]);
      const states = ((1n << length) - 1n) << count;
      this.statesOfRuns.push(states);
      this.statesOfColours[colour] |= states;
      this.statesOfColours[0] |= 1n << (count + length);
      if (runs[run] === HIDDEN) this.loops |= states;
      count += length + 1n;
    });
    this.loops |= this.statesOfColours[0];
    this.final = (3n << count) >> 2n;
  }

  /**
   * The states in which a face of this value can be.
   * @param {number} value
   */
  statesFor(value) {
    return this.statesOfColours.reduce((all, own, colour) => (value & (1 << colour) ? all | own : all), 0n);
  }

  /**
   * The value of a face that is in one of these states.
   * @param {bigint} states
   */
  valueIn(states) {
    return this.statesOfColours.reduce((all, own, colour) => (states & own ? all | (1 << colour) : all), 0);
  }

  /**
   * By place, the states that are part of some way to meet the clue. With no way, no place has any.
   * @param {number[]} row By place, its value.
   */
  liveStates(row) {
    const { loops, beforeSkips } = this;
    let states = 1n;
    const live = row.map((value) => {
      states = ((states << 1n) | (states & loops) | ((states & beforeSkips) << 2n)) & this.statesFor(value);
      return states;
    });
    states = this.final;
    for (let place = live.length - 1; place >= 0; place--) {
      live[place] = states &= live[place];
      states = (states >> 1n) | (states & loops) | ((states >> 2n) & beforeSkips);
    }
    return live;
  }
}
