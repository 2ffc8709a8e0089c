// The controls beside the board that depend on the puzzle: the palette, and clues in large type.
import { add, addButton, byId, setColour, words } from "./elements.js";
import { EMPTY, valueOf } from "./reasoning.js";

/** @typedef {import("./player.js").Player} Player */

export class Panel {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    /** @type {Clue | undefined} */
    this.shownClue = undefined;
    const { palette } = player.puzzle;
    document.body.classList.toggle("coloured", palette.length > 0);
    byId("palette").replaceChildren();
    /** By the value that it paints. */
    this.pens = new Map(palette.map((colour, index) => [valueOf(index + 1), this.addPen(colour, index + 1)]));
    if (!palette.length) this.pens.set(valueOf(1), byId("fill"));
    this.pens.set(EMPTY, byId("mark"));
    byId("numbers").replaceChildren();
    this.offerClues([]);
  }

  /**
   * @param {Colour} colour
   * @param {number} number
   */
  addPen(colour, number) {
    const choose = () => this.player.setPen(valueOf(number));
    const button = addButton(byId("palette"), colour.letter, choose);
    add(button, "span", {}, ` ${colour.name}`);
    button.title = `${colour.name} (${number})`;
    setColour(button, colour);
    return button;
  }

  /**
   * On a small screen the clues are tiny, and once zoomed in they are out of sight.
   * @param {Clue[]} clues
   */
  offerClues(clues) {
    byId("near").replaceChildren();
    for (const clue of clues) {
      addButton(byId("near"), clue.words.join(" "), () => this.player.choose(clue));
    }
  }

  /** @param {Clue | undefined} clue The one that is lit. */
  show(clue) {
    const { game, pen, isTrying, states } = this.player;
    for (const [value, button] of this.pens) button.setAttribute("aria-pressed", String(value === pen));
    byId("undo").toggleAttribute("disabled", !game.done.length);
    byId("redo").toggleAttribute("disabled", !game.undone.length);
    byId("trying").hidden = !isTrying;
    byId("near").hidden = Boolean(clue);
    byId("lit").hidden = !clue;
    // Buttons that are built anew would lose the focus.
    if (clue && clue !== this.shownClue) this.addNumbers(clue);
    if (!clue) return;
    byId("lit").className = states.get(clue) ?? "";
    byId("rest").toggleAttribute("disabled", !game.restOf(clue).length);
    [...byId("numbers").children].forEach((button, run) => {
      button.setAttribute("aria-pressed", String(game.isCrossedOff(clue, run)));
    });
  }

  /** @param {Clue} clue */
  addNumbers(clue) {
    this.shownClue = clue;
    byId("numbers").replaceChildren();
    clue.words.forEach((word, run) => {
      const button = addButton(byId("numbers"), word, () => this.player.crossOff(clue, run));
      button.title = words("cross_off");
      setColour(button, this.player.puzzle.palette[clue.colours[run] - 1]);
    });
  }
}
