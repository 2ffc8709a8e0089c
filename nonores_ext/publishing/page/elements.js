// The page's elements, and its words in the solver's language.

const MOST_NAMED_WORDS = 4;
const MOST_NAMED_CLUES = 2;

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
export function dataOf(id) {
  return JSON.parse(byId(id).textContent ?? "");
}

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
export function add(parent, tag, attributes = {}, text = "") {
  const element = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return /** @type {HTMLElement | SVGElement} */ (element);
}

/**
 * @param {Element} parent
 * @param {string} text
 * @param {() => void} action
 */
export function addButton(parent, text, action) {
  const button = /** @type {HTMLElement} */ (add(parent, "button", {}, text));
  button.addEventListener("click", action);
  return button;
}

/**
 * The style sheet decides where these show.
 * @param {HTMLElement | SVGElement} element
 * @param {Colour | undefined} colour
 */
export function setColour(element, colour) {
  element.style.setProperty("--paint", colour?.fill ?? null);
  element.style.setProperty("--on-paint", colour?.ink ?? null);
}

/** @type {Record<string, string | [string, string]>} */
const WORDS = dataOf("words");

/**
 * An entry of the language file, with its blanks filled in. `count` chooses singular or plural.
 * @param {string} key
 * @param {Record<string, string | number>} blanks
 */
export function words(key, blanks = {}) {
  const entry = WORDS[key];
  const text = typeof entry === "string" ? entry : entry[blanks.count === 1 ? 0 : 1];
  return text.replace(/\{(\w+)\}/g, (_, name) => String(blanks[name]));
}

/** @param {Clue[]} clues */
export function named(...clues) {
  return clues.map((clue) => words("quoted", { text: clue.words.join(" ") })).join(", ");
}

/**
 * Short enough for the status line, however long or many the clues are.
 * @param {Clue[]} clues
 */
export function namedBriefly(...clues) {
  /** @type {(parts: string[], most: number) => string[]} */
  const shortened = (parts, most) => (parts.length > most ? [...parts.slice(0, most), "…"] : parts);
  const names = clues.map((clue) => words("quoted", { text: shortened(clue.words, MOST_NAMED_WORDS).join(" ") }));
  return shortened(names, MOST_NAMED_CLUES).join(", ");
}

/** @param {Record<string, boolean>} flags */
export function namesOfTrue(flags) {
  return Object.keys(flags).filter((name) => flags[name]).join(" ");
}
