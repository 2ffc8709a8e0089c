// What lasts across reloads. A browser may refuse storage when that is full, in a private window,
// or in a sandboxed frame.

/** @param {string} name */
const storageKey = (name) => `nonores-${name}`;

/**
 * Returns whether the browser took it.
 * @param {string} name
 * @param {unknown} value
 */
export function store(name, value) {
  try {
    localStorage.setItem(storageKey(name), JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/**
 * Null if there is nothing, or nothing that can be read.
 * @param {string} name
 */
export function storedText(name) {
  try {
    return localStorage.getItem(storageKey(name));
  } catch {
    return null;
  }
}

/**
 * Null if the text is damaged.
 * @param {string | null} text
 */
export function parsed(text) {
  try {
    return JSON.parse(text ?? "null");
  } catch {
    return null;
  }
}

/** @param {string} name */
export function stored(name) {
  return parsed(storedText(name));
}
