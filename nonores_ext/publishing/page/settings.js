// The solver's own choices. Each is a class on the page, on which the style sheet acts.
import { byId } from "./elements.js";
import { store, stored } from "./storage.js";

export function watchSettings() {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  /** @type {Record<string, () => boolean>} */
  const defaults = { dark: () => prefersDark.matches, timed: () => false, lettered: () => true };
  for (const [name, byDefault] of Object.entries(defaults)) {
    const box = /** @type {HTMLInputElement} */ (byId(name));
    /** @type {boolean | null} A choice that the browser refused lasts until the page closes. */
    let refused = null;
    const apply = () => {
      box.checked = refused ?? stored(name) ?? byDefault();
      document.documentElement.classList.toggle(name, box.checked);
    };
    box.addEventListener("change", () => {
      refused = store(name, box.checked) ? null : box.checked;
      apply();
    });
    prefersDark.addEventListener("change", apply);
    apply();
  }
}
