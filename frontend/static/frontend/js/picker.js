/** The searchable list from which a tag is corrected. It is outside the text, so redraws spare it. */

import { closest, element, placeBeside } from "./dom.js";
import { clipped } from "./text.js";

/** @import { Layer, Token } from "./types.js" */

/**
 * @typedef {{value: string, meaning: string, note: string}} Option
 * @typedef {{value: string | null, byKeyboard: boolean}} Answer A null value leaves things be.
 */

export class Picker {
  #label = element("label", { for: "picker-input" });
  #input = element("input", {
    id: "picker-input",
    role: "combobox",
    dir: "auto",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-expanded": "true",
    "aria-controls": "picker-options",
  });
  #list = element("ul", {
    id: "picker-options",
    role: "listbox",
    "aria-label": "Values",
    tabindex: -1,
  });
  #popup = element(
    "div",
    { class: "popup picker", hidden: "" },
    this.#label,
    this.#input,
    this.#list,
  );
  /** @type {(typed: string) => Option[]} */
  #search = () => [];
  /** @type {Option[]} */
  #options = [];
  #selected = 0;
  /** @type {(answer: Answer) => void} */
  #resolve = () => {};

  constructor() {
    this.#input.addEventListener("input", () => this.#update());
    this.#popup.addEventListener("keydown", (event) => this.#onKey(event));
    this.#list.addEventListener("click", (event) => {
      const value = closest(event.target, "[data-value]")?.dataset.value;
      if (value) this.#close(value, false);
    });
    document.addEventListener("pointerdown", (event) => {
      if (!closest(event.target, ".picker")) this.#close(null, false);
    });
    document.body.append(this.#popup);
  }

  /**
   * @param {Token} token
   * @param {Layer} layer
   * @param {Element} anchor
   * @returns {Promise<Answer>}
   */
  ask(token, layer, anchor) {
    this.#label.replaceChildren(
      `${layer.title} of `,
      element("bdi", {}, `“${clipped(token.text)}”`),
    );
    this.#input.value = "";
    this.#input.placeholder = layer.tagset ? "Search tags and their meanings" : "Type a value";
    this.#search = (typed) => matching(candidates(token, layer), typed, !layer.tagset);
    this.#popup.hidden = false;
    this.#update();
    placeBeside(this.#popup, anchor);
    this.#input.focus({ preventScroll: true });
    return new Promise((resolve) => {
      this.#resolve = resolve;
    });
  }

  #update() {
    this.#options = this.#search(this.#input.value.trim().replace(/\s+/g, " "));
    const items = this.#options.map(({ value, meaning, note }, index) =>
      element(
        "li",
        { id: `option-${index}`, role: "option", "data-value": value },
        element("code", { dir: "auto" }, clipped(value)),
        element("span", {}, meaning),
        element("span", { class: "quiet" }, note),
      ),
    );
    this.#list.replaceChildren(...(items.length ? items : ["Nothing fits."]));
    this.#select(0);
  }

  /** @param {number} index */
  #select(index) {
    this.#selected = Math.max(0, Math.min(index, this.#options.length - 1));
    for (const [position, item] of [...this.#list.children].entries()) {
      item.setAttribute("aria-selected", String(position === this.#selected));
    }
    this.#input.setAttribute("aria-activedescendant", `option-${this.#selected}`);
    const item = this.#list.children[this.#selected];
    if (this.#selected) item.scrollIntoView({ block: "nearest" });
    else this.#list.scrollTop = 0;
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (event.isComposing) return;
    const chosen = this.#options[this.#selected];
    if (event.key === "ArrowDown") this.#select(this.#selected + 1);
    else if (event.key === "ArrowUp") this.#select(this.#selected - 1);
    else if (event.key === "Enter" && chosen) this.#close(chosen.value, true);
    else if (event.key === "Escape" || event.key === "Tab") this.#close(null, true);
    else return;
    event.preventDefault();
  }

  /**
   * @param {string | null} value
   * @param {boolean} byKeyboard
   */
  #close(value, byKeyboard) {
    this.#popup.hidden = true;
    this.#resolve({ value, byKeyboard });
  }
}

/**
 * The model's next best guesses, then the present value, then the rest of the tagset.
 * @param {Token} token
 * @param {Layer} layer
 * @returns {Option[]}
 */
function candidates(token, layer) {
  const present = token.values[layer.name];
  const guesses = (token.rivals[layer.name] ?? []).filter(([value]) => value !== present);
  const notes = new Map(
    guesses.map(([value, p]) => [value, p < 0.005 ? "<1%" : `${Math.round(p * 100)}%`]),
  );
  if (present) notes.set(present, "now");
  const values = new Set([...notes.keys(), ...Object.keys(layer.tagset ?? {})]);
  return [...values].map((value) => ({
    value,
    meaning: layer.tagset?.[value] ?? "",
    note: notes.get(value) ?? "",
  }));
}

/**
 * @param {Option[]} options
 * @param {string} typed
 * @param {boolean} open Whether what is typed is itself a value.
 * @returns {Option[]}
 */
function matching(options, typed, open) {
  if (!typed) return options;
  const wanted = typed.toLowerCase();
  const tests = /** @type {((option: Option) => boolean)[]} */ ([
    ({ value }) => (open ? value === typed : value.toLowerCase() === wanted),
    ({ value }) => value.toLowerCase().startsWith(wanted),
    ({ value }) => value.toLowerCase().includes(wanted),
    ({ meaning }) => meaning.toLowerCase().startsWith(wanted),
    ({ meaning }) => wanted.split(" ").every((word) => meaning.toLowerCase().includes(word)),
  ]);
  const found = [...new Set(tests.flatMap((test) => options.filter(test)))];
  const isNew = open && found[0]?.value !== typed;
  return isNew ? [{ value: typed, meaning: "", note: "new" }, ...found] : found;
}
