// Hint and Check, and what they are pointing at.
import { words } from "./elements.js";
import { hintInWords } from "./hint_words.js";
import { findHint } from "./hints.js";
import { cluesAt } from "./reasoning.js";
import { faceInWords, markedInWords, placeInWords, say, speak } from "./telling.js";

export class Helper {
  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    /** @type {Hint | null} */
    this.hint = null;
    this.showsFaces = false;
    /** @type {Set<number>} The mistakes that Check has found, and that are not mended yet. */
    this.wrong = new Set();
  }

  /** The faces that the hint outlines. */
  get targets() {
    if (this.showsFaces) return this.hint?.faces ?? [];
    return this.hint?.supposed ? [this.hint.supposed.face] : [];
  }

  dropHint() {
    this.hint = null;
    this.showsFaces = false;
  }

  afterChange() {
    this.dropHint();
    this.wrong = new Set(this.player.game.mistakes.filter((face) => this.wrong.has(face)));
  }

  /** The first press gives the reason, the second shows the faces, and the third paints them. */
  giveHint() {
    const { player } = this;
    const { game } = player;
    if (player.isSolved) return;
    if (this.hint && this.showsFaces) {
      game.mark(this.hint.faces, game.answer[this.hint.faces[0]]);
      return player.changed(markedInWords(game, this.hint.faces));
    }
    const hint = this.hint ?? findHint(game.clues, game.values, game.answer, player.chosen);
    if (!hint) return;
    this.showsFaces = Boolean(this.hint) || !hint.clues.length;
    this.hint = hint;
    const [first] = this.targets;
    const through = [...hint.clues, ...game.clues].find((clue) => clue.faces.includes(first));
    player.select(through ?? hint.clues[0]);
    if (this.showsFaces && player.cursor !== undefined) player.cursor = first;
    player.board.view.reveal(this.showsFaces ? hint.faces : hint.clues.flatMap((clue) => clue.faces));
    player.draw();
    say(hintInWords(game, hint, this.showsFaces));
    speak(...this.targets.map((face) => placeInWords(game, face, player.chosen)));
  }

  /** If the solver works in the straight row, that turns to a clue that has a mistake. */
  check() {
    const { player } = this;
    const { game, chosen } = player;
    if (player.isSolved) return;
    const { mistakes } = game;
    this.dropHint();
    this.wrong = new Set(mistakes);
    const isElsewhere = mistakes.length > 0 && !chosen?.faces.some((face) => this.wrong.has(face));
    if (isElsewhere && (chosen || !player.board.view.showsClues)) player.select(cluesAt(game.clues, mistakes[0])[0]);
    player.board.view.reveal(mistakes);
    player.draw();
    say(mistakes.length ? words("mistakes", { count: mistakes.length }) : words("no_mistakes"));
    speak(...mistakes.map((face) => faceInWords(game, face)));
  }
}
