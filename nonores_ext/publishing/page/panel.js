// The controls beside the board that depend on the puzzle: the pens, and the list of its clues.
import { add, addButton, byId, named, namesOfTrue, setColour, words } from "./elements.js";
import { EMPTY, valueOf } from "./reasoning.js";

export class Panel {
  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    const { palette, clues } = player.puzzle;
    document.body.classList.toggle("coloured", palette.length > 0);
    byId("palette").replaceChildren();
    /** By the value that it paints. */
    this.pens = new Map(palette.map((colour, index) => [valueOf(index + 1), this.addPen(colour, index + 1)]));
    if (!palette.length) this.pens.set(valueOf(1), byId("fill"));
    this.pens.set(EMPTY, byId("mark")).set(player.game.unknown, byId("erase"));
    byId("all").replaceChildren();
    this.offers = new Map(clues.map((clue) => [clue, this.addOffer(clue)]));
  }

  /**
   * @param {Colour} colour
   * @param {number} number
   */
  addPen(colour, number) {
    const button = addButton(byId("palette"), colour.letter, () => this.player.setPen(valueOf(number)));
    button.setAttribute("aria-label", `${colour.letter} ${colour.name}`);
    button.title = `${colour.name} (${number})`;
    setColour(button, colour);
    return button;
  }

  /**
   * On a small screen the clues have no room round the frame, and once zoomed in they are out of sight.
   * @param {Clue} clue
   */
  addOffer(clue) {
    const button = addButton(byId("all"), "", () => this.player.goTo(clue));
    clue.words.forEach((word, run) => {
      setColour(add(button, "span", {}, word), this.player.puzzle.palette[clue.colours[run] - 1]);
      button.append(" ");
    });
    return button;
  }

  show() {
    const { game, pen, chosen, isTrying, isSolved, otherSide } = this.player;
    for (const [value, button] of this.pens) button.setAttribute("aria-pressed", String(value === pen));
    const isEnabled = {
      undo: game.done.length,
      redo: game.undone.length,
      rest: chosen && game.restOf(chosen).length,
      side: otherSide,
      previous: !isSolved,
      next: !isSolved,
    };
    for (const [id, value] of Object.entries(isEnabled)) byId(id).toggleAttribute("disabled", !value);
    byId("trying").hidden = !isTrying;
    byId("all").hidden = Boolean(chosen) || isSolved;
    if (!byId("all").hidden) this.showOffers();
  }

  showOffers() {
    const { states, tour } = this.player;
    for (const [clue, button] of this.offers) {
      const state = states.get(clue) ?? "open";
      const classes = namesOfTrue({ [state]: true, news: state === "open" && tour.newsOf(clue).length > 0 });
      if (button.className === classes) continue;
      button.className = classes;
      button.title = state === "open" ? "" : words(state, { clue: named(clue) });
    }
  }
}
