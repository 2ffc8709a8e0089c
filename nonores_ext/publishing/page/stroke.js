// One tap or drag, and the marks that it makes.
import { EMPTY, isFilled } from "./reasoning.js";

export class Stroke {
  /**
   * @param {import("./game.js").Game} game
   * @param {number} first The face on which it begins.
   * @param {number} pen
   */
  constructor(game, first, pen) {
    this.game = game;
    this.first = first;
    this.pen = pen;
    const found = game.state[first];
    /** What a tap makes of the first face. */
    this.tapped = found === pen ? game.unknown : pen;
    /** What a drag paints. From a filled face it lengthens that run, whichever colour is in hand. */
    this.value = isFilled(found) && isFilled(pen) ? found : pen;
    this.faces = [first];
    this.isDrag = false;
  }

  /**
   * Marks just these faces, in place of those that it marked before.
   * @param {number[]} faces
   */
  cover(faces) {
    const { game } = this;
    this.faces = [...new Set(faces)];
    this.isDrag ||= this.faces.length > 1;
    game.cancel();
    game.mark(this.faces.filter((face) => this.mayChange(face)), this.value);
  }

  /**
   * A drag passes over earlier marks, unless it rubs out, or has begun on a dot.
   * @param {number} face
   */
  mayChange(face) {
    const { state, unknown } = this.game;
    return this.pen === unknown || state[face] === unknown || (face === this.first && state[face] === EMPTY);
  }

  /** A stroke that has never left its first face is a tap. */
  finish() {
    if (this.isDrag) return;
    this.game.cancel();
    this.game.mark([this.first], this.tapped);
  }
}

/**
 * The faces from one place along a clue to another, in either direction.
 * @param {Clue} clue
 * @param {number} from
 * @param {number} to
 */
export function facesBetween(clue, from, to) {
  return clue.faces.slice(Math.min(from, to), Math.max(from, to) + 1);
}
