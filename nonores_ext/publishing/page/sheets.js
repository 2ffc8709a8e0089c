// Each puzzle's sheet, as sheet.py writes it. Scripts take them out of the page, and show one at a time.
import { byId } from "./elements.js";

const SHEETS = [...byId("sheets").children];
byId("unscripted").remove();

/**
 * The drawing goes on the board, and the facts in the header. The rest shows only in print.
 * @param {number} index
 * @param {SVGSVGElement} board
 */
export function openSheet(index, board) {
  const sheet = byId("printed");
  // All but the first stand in a noscript element, whose content stays mere text until now.
  sheet.innerHTML = index ? (SHEETS[index].textContent ?? "") : SHEETS[index].outerHTML;
  const [facts, drawing] = sheet.querySelectorAll(".facts, .drawing");
  byId("facts").replaceChildren(facts.cloneNode(true));
  for (const name of ["viewBox", "style"]) board.setAttribute(name, drawing.getAttribute(name) ?? "");
  board.replaceChildren(...drawing.children);
  drawing.remove();
}
