// What the buttons, keys and strokes do.
const byId = (id) => document.getElementById(id);
const counted = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

class Player {
  open(puzzle) {
    Object.assign(this, { puzzle, game: new Game(puzzle), board: new Board(byId("board"), puzzle) });
    Object.assign(this, { pointed: {}, cursor: undefined, hint: null, stroke: null, wrong: new Set() });
    const about = [`${puzzle.faces.length} cells`, puzzle.difficulty, puzzle.level !== "basic" && `${puzzle.level} rules`];
    byId("about").textContent = about.filter(Boolean).join(" · ");
    this.setMode(FILLED);
    this.listClues();
    this.changed();
    if (!this.game.done.length) this.say("Point at a clue, or tap it, to see its cells.");
  }

  say(words) {
    byId("status").textContent = words;
  }

  // On a small screen the clues are tiny, and once zoomed in they are out of sight.
  listClues(face) {
    const buttons = this.game.given.filter((clue) => clue.faces.includes(face)).map((clue) => {
      const button = Object.assign(document.createElement("button"), { textContent: clue.words.join(" ") });
      button.addEventListener("click", () => this.point({ clue }));
      return button;
    });
    byId("near").replaceChildren(...buttons);
  }

  setMode(mode) {
    this.mode = mode;
    byId("fill").setAttribute("aria-pressed", mode === FILLED);
    byId("mark").setAttribute("aria-pressed", mode === EMPTY);
  }

  draw() {
    const { game, hint, pointed } = this;
    this.isSolved = !game.pending.length && game.isSolved;
    this.board.show(game.values, this.wrong, this.isSolved);
    const target = hint?.showsFace ? hint.face : undefined;
    this.board.light({ clue: pointed.clue ?? hint?.clue, face: hint ? undefined : pointed.face, cursor: this.cursor, target });
    byId("undo").disabled = !game.done.length;
    byId("redo").disabled = !game.undone.length;
  }

  changed() {
    this.lastClue = this.hint?.clue ?? this.lastClue;
    [this.hint, this.wrong] = [null, new Set()];
    this.draw();
    this.say(this.isSolved ? `Solved! ${this.game.title}`.trim() : "");
  }

  point(found) {
    if (found.face === this.pointed.face && found.clue === this.pointed.clue) return;
    const left = this.pointed.clue;
    this.pointed = found;
    this.draw();
    if (this.hint || this.isSolved) return;
    if (found.clue) {
      const filled = found.clue.faces.filter((face) => this.game.values[face] === FILLED).length;
      const name = found.clue.runs ? `Clue ${found.clue.words.join(" ")}` : "This clue is not given";
      this.say(`${name}: ${counted(found.clue.faces.length, "cell")} along this side, ${filled} filled.`);
    } else if (left) this.say("");
  }

  // A stroke does to all its faces what it does to the first: paint, or rub out.
  beginStroke(face, marks) {
    if (this.isSolved) return;
    const colour = marks ? EMPTY : this.mode;
    const from = this.game.values[face];
    this.stroke = { from, to: from === colour ? UNKNOWN : colour };
    this.cursor = undefined;
    this.extendStroke([face]);
  }

  extendStroke(faces) {
    const touched = faces.filter((face) => this.stroke && [UNKNOWN, this.stroke.from].includes(this.game.values[face]));
    for (const face of touched) this.game.set(face, this.stroke.to);
    if (touched.length) this.draw();
  }

  endStroke() {
    if (!this.stroke) return;
    this.stroke = null;
    this.game.commit();
    this.changed();
  }

  cancelStroke() {
    this.stroke = null;
    this.game.cancel();
    this.draw();
  }

  // The first press shows a clue, the second its face, and the third paints that.
  giveHint() {
    const { game } = this;
    if (this.isSolved) return;
    if (this.hint?.showsFace) {
      game.set(this.hint.face, game.answer[this.hint.face]);
      game.commit();
      return this.changed();
    }
    const hint = (this.hint = this.hint ? { ...this.hint, showsFace: true } : findHint(game.given, game.values, game.answer, this.lastClue));
    if (!hint) return;
    hint.showsFace ||= !hint.clue;
    const name = `the clue ${hint.clue?.words.join(" ")}`;
    const colour = game.answer[hint.face] === FILLED ? "filled" : "empty";
    const first = {
      line: `Look at ${name}: it settles a cell.`,
      mistake: `There is a mistake along ${name}.`,
      ahead: `No clue settles a cell by itself. Suppose a colour for one, and watch ${name}.`,
    };
    const why = { ahead: ` Otherwise ${name} cannot be met.`, given: " No short reasoning shows it." }[hint.kind] ?? "";
    this.say(hint.showsFace ? `The green cell must be ${colour}.${why}` : `${first[hint.kind]} Hint again shows the cell.`);
    this.pointed = {};
    this.board.bringIntoView(hint.showsFace ? this.puzzle.middles[hint.face] : hint.clue.at[0]);
    this.draw();
  }

  check() {
    if (this.isSolved) return;
    this.wrong = new Set(this.game.mistakes);
    this.draw();
    this.say(this.wrong.size ? `${counted(this.wrong.size, "mistake")}, in red.` : "No mistakes so far.");
  }

  travel(way) {
    this.stroke = null;
    this.game[way]();
    this.changed();
  }

  clear() {
    this.game.values.forEach((_, face) => this.game.set(face, UNKNOWN));
    this.game.commit();
    this.changed();
  }

  moveCursor(direction) {
    const from = this.cursor ?? this.hint?.face ?? this.pointed.face;
    this.cursor = this.cursor === undefined ? (this.hint?.showsFace ? from : this.pointed.face) ?? 0 : this.board.neighbour(from, direction);
    byId("board").focus();
    this.pointed = { face: this.cursor };
    this.board.bringIntoView(this.puzzle.middles[this.cursor]);
    this.draw();
  }

  paintAtCursor(marks) {
    const face = this.cursor;
    if (face === undefined) return this.moveCursor();
    this.beginStroke(face, marks);
    this.cursor = face;
    this.endStroke();
  }
}

const player = new Player();
const puzzles = JSON.parse(byId("puzzles").textContent);
const buttons = {
  fill: () => player.setMode(FILLED),
  mark: () => player.setMode(EMPTY),
  undo: () => player.travel("undo"),
  redo: () => player.travel("redo"),
  hint: () => player.giveHint(),
  check: () => player.check(),
  fit: () => player.board.fit(),
  restart: () => player.clear(),
  help: () => byId("rules").showModal(),
};
const keys = {
  arrowleft: () => player.moveCursor([-1, 0]),
  arrowright: () => player.moveCursor([1, 0]),
  arrowup: () => player.moveCursor([0, -1]),
  arrowdown: () => player.moveCursor([0, 1]),
  " ": () => player.paintAtCursor(false),
  enter: () => player.paintAtCursor(false),
  x: () => player.paintAtCursor(true),
  m: () => player.setMode(UNKNOWN - player.mode),
  z: (event) => player.travel(event.shiftKey ? "redo" : "undo"),
  y: buttons.redo,
  h: buttons.hint,
  c: buttons.check,
  0: buttons.fit,
  "+": () => player.board.move(0, 0, 1.4),
  "=": () => player.board.move(0, 0, 1.4),
  "-": () => player.board.move(0, 0, 1 / 1.4),
};

for (const [id, action] of Object.entries(buttons)) byId(id).addEventListener("click", action);
document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && !["z", "y"].includes(key);
  const pressesButton = event.target.closest("button") && [" ", "enter"].includes(key);
  if (!keys[key] || isShortcut || pressesButton || event.target.closest("select, dialog")) return;
  event.preventDefault();
  keys[key](event);
});
watchGestures(byId("board"), player);
// The same puzzle may be open in another tab.
addEventListener("storage", (event) => {
  if (event.key !== player.game.key) return;
  player.cancelStroke();
  player.game.load();
  player.changed();
});

puzzles.forEach((_, index) => byId("choice").add(new Option(`Puzzle ${index + 1}`)));
byId("choice").hidden = puzzles.length < 2;
byId("choice").addEventListener("change", (event) => {
  location.hash = event.target.selectedIndex + 1;
  player.open(puzzles[event.target.selectedIndex]);
});
byId("choice").selectedIndex = puzzles[location.hash.slice(1) - 1] ? location.hash.slice(1) - 1 : 0;
player.open(puzzles[byId("choice").selectedIndex]);
