// What lasts across reloads. A browser may refuse storage, as in a private window or a sandboxed
// frame. The game then lasts until the page closes.

/** @type {Map<string, string>} What the browser refused. */
const refused = new Map();

/** @param {string} name */
export const storageKey = (name) => `nonores-${name}`;

/**
 * @param {string} name
 * @param {unknown} value
 */
export function store(name, value) {
  const text = JSON.stringify(value);
  try {
    localStorage.setItem(storageKey(name), text);
    refused.delete(name);
  } catch {
    refused.set(name, text);
  }
}

/**
 * Null if there is nothing, or nothing that can be read.
 * @param {string} name
 */
export function stored(name) {
  try {
    return JSON.parse(refused.get(name) ?? localStorage.getItem(storageKey(name)) ?? "null");
  } catch {
    return null;
  }
}
