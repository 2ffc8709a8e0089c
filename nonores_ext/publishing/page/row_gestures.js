// Taps and drags in the straight row. A drag covers all squares between its ends, as a selection of text does.
import { byId } from "./elements.js";
import { WHEEL_BUTTON, hasMoved, listenToPointers, penOf, placeOf } from "./pointers.js";
import { facesBetween } from "./stroke.js";

export class RowGestures {
  /** @param {() => import("./player.js").Player} openPlayer */
  constructor(openPlayer) {
    this.openPlayer = openPlayer;
    /** @type {{press: PointerEvent, clue: Clue, from: number, to: number} | null} */
    this.drag = null;
    listenToPointers(byId("squares"), this);
    // A screen reader clicks without any pointer.
    byId("squares").addEventListener("click", (event) => {
      const player = openPlayer();
      const face = player.chosen?.faces[player.row.squares.findIndex((square) => square === event.target)];
      if (event.detail === 0 && face !== undefined) player.tap(face, player.pen);
    });
  }

  /** @param {PointerEvent} press */
  down(press) {
    const player = this.openPlayer();
    const clue = player.chosen;
    if (!clue || press.button === WHEEL_BUTTON) return;
    // Two thumbs may overlap in time. The second ends the stroke of the first.
    player.endStroke();
    const from = player.row.placeAt(placeOf(press));
    this.drag = { press, clue, from, to: from };
    byId("squares").setPointerCapture(press.pointerId);
    player.beginStroke(clue.faces[from], penOf(press, player));
    player.outline(clue.faces[from]);
    player.board.view.reveal([clue.faces[from]]);
  }

  /** @param {PointerEvent} event */
  move(event) {
    const [player, { drag }] = [this.openPlayer(), this];
    const place = player.row.placeAt(placeOf(event));
    if (!drag) return player.outline(player.chosen?.faces[place]);
    if (event.pointerId !== drag.press.pointerId || place === drag.to) return;
    if (drag.to === drag.from && !hasMoved(drag.press, event)) return;
    drag.to = place;
    player.extendStroke(facesBetween(drag.clue, drag.from, place), drag.clue.faces[place]);
    player.board.view.reveal([drag.clue.faces[place]]);
  }

  /** @param {PointerEvent} event */
  up(event) {
    if (event.pointerId !== this.drag?.press.pointerId) return;
    this.drag = null;
    this.openPlayer().endStroke();
  }

  /** @param {PointerEvent} event */
  cancel(event) {
    if (event.pointerId !== this.drag?.press.pointerId) return;
    this.drag = null;
    this.openPlayer().cancelStroke();
  }
}
