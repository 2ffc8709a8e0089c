// One puzzle's progress: the faces' values, what can be undone, and both kept across reloads.
const KEPT_STEPS = 500;

class Game {
  constructor(puzzle) {
    const bytes = Uint8Array.from(atob(puzzle.secret), (letter) => letter.charCodeAt(0));
    const plain = bytes.slice(bytes.length / 2).map((byte, i) => byte ^ bytes[i]);
    const [filled, title] = JSON.parse(new TextDecoder().decode(plain));
    this.title = title;
    this.answer = puzzle.faces.map(() => EMPTY);
    for (const face of filled) this.answer[face] = FILLED;
    this.given = puzzle.clues.filter((clue) => clue.runs);
    this.key = `nonores-${puzzle.key}`;
    this.values = puzzle.faces.map(() => UNKNOWN);
    // A step is a list of [face, value before, value after].
    [this.done, this.undone, this.pending] = [[], [], []];
    this.load();
  }

  get isSolved() {
    return this.values.includes(FILLED) && this.given.every((clue) => hasRuns(clue, this.values));
  }

  get mistakes() {
    return [...this.values.keys()].filter((face) => ![UNKNOWN, this.answer[face]].includes(this.values[face]));
  }

  set(face, value) {
    if (this.values[face] === value) return;
    this.pending.push([face, this.values[face], value]);
    this.values[face] = value;
  }

  commit() {
    if (!this.pending.length) return;
    this.done = [...this.done.slice(1 - KEPT_STEPS), this.pending];
    [this.undone, this.pending] = [[], []];
    this.save();
  }

  cancel() {
    for (const [face, before] of this.pending.splice(0).reverse()) this.values[face] = before;
  }

  undo() {
    this.cancel();
    if (!this.done.length) return;
    this.undone.push(this.done.pop());
    for (const [face, before] of [...this.undone.at(-1)].reverse()) this.values[face] = before;
    this.save();
  }

  redo() {
    this.cancel();
    if (!this.undone.length) return;
    this.done.push(this.undone.pop());
    for (const [face, , after] of this.done.at(-1)) this.values[face] = after;
    this.save();
  }

  // A browser may refuse storage, as in a private window. The game then lasts until the page closes.
  save() {
    try {
      localStorage.setItem(this.key, JSON.stringify([this.values, this.done, this.undone]));
    } catch {}
  }

  load() {
    try {
      const [values, done, undone] = JSON.parse(localStorage.getItem(this.key));
      const isWhole = values.length === this.values.length && values.every((v) => [EMPTY, FILLED, UNKNOWN].includes(v));
      if (isWhole && [...done, ...undone].every(Array.isArray)) Object.assign(this, { values, done, undone });
    } catch {}
  }
}
