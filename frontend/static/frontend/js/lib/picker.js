/** The searchable list from which a tag is corrected. It is outside the text, so redraws spare it. */

import { closest, element, placeBeside } from "./dom.js";
import { clipped } from "./text.js";

/** @import { Option, Question } from "../editor/picker-options.js" */

/** @typedef {{value: string | null, byKeyboard: boolean}} Answer A null value leaves things be. */

/** @type {Record<string, number>} The arrows turn only while they have no text to move in. */
const TURNS = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 };

/** A text box over a list of options, which narrows as one types. Fires `highlight`. */
export class Picker extends EventTarget {
  /** Where a listener may show something about the highlighted option. */
  aside = element("div", { class: "aside" });
  #heading = element("div");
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
    this.#heading,
    this.#label,
    this.#input,
    this.#list,
    this.aside,
  );
  /** @type {Question | null} */
  #question = null;
  /** @type {Option[]} */
  #options = [];
  #selected = 0;
  /** @type {(answer: Answer) => void} */
  #resolve = () => {};

  constructor() {
    super();
    this.#input.addEventListener("input", () => this.#onInput());
    this.#popup.addEventListener("keydown", (event) => this.#onKey(event));
    this.#list.addEventListener("click", (event) => {
      const value = closest(event.target, "[data-value]")?.dataset.value;
      this.#onPoint(event);
      if (value) this.#choose(value, false);
    });
    this.#list.addEventListener("pointermove", (event) => this.#onPoint(event));
    this.#popup.addEventListener("focusout", ({ relatedTarget }) => {
      if (relatedTarget && this.#question?.heading && !closest(relatedTarget, ".picker")) {
        this.#close(null, false);
      }
    });
    document.addEventListener("pointerdown", (event) => {
      if (!closest(event.target, ".picker")) this.#close(null, false);
    });
    document.body.append(this.#popup);
  }

  /**
   * Open the picker beside an element, and wait until a value is chosen or it is closed. A
   * question that is still open gets no value.
   * @param {Question} question
   * @param {Element} anchor
   * @returns {Promise<Answer>}
   */
  ask(question, anchor) {
    this.#resolve({ value: null, byKeyboard: false });
    this.#question = question;
    this.#heading.replaceChildren(question.heading ?? "");
    this.aside.replaceChildren();
    this.#label.textContent = question.label;
    this.#input.value = question.draft;
    this.#input.placeholder = question.placeholder;
    this.#popup.hidden = false;
    this.#popup.classList.toggle(
      "roomy",
      Boolean(question.roomy || question.load || question.draft),
    );
    this.#onInput();
    if (question.place) question.place(this.#popup);
    else placeBeside(this.#popup, anchor.getBoundingClientRect());
    this.#input.focus({ preventScroll: true });
    return new Promise((resolve) => {
      this.#resolve = resolve;
    });
  }

  /** The option that Enter would choose, while the picker is open. */
  get highlighted() {
    return this.#popup.hidden ? null : (this.#options[this.#selected] ?? null);
  }

  /** What the box holds, with its white space tidied. */
  get #typed() {
    return this.#input.value.trim().replace(/\s+/g, " ");
  }

  /**
   * Highlight the option that is pointed at.
   * @param {MouseEvent} event
   */
  #onPoint(event) {
    const item = closest(event.target, "[data-value]");
    const index = item ? [...this.#list.children].indexOf(item) : this.#selected;
    if (index !== this.#selected) this.#select(index);
  }

  /** List the options for what is typed, and again when more have come from the server. */
  #onInput() {
    const [question, typed] = [this.#question, this.#typed];
    this.#update();
    const isStillWanted = () => question === this.#question && typed === this.#typed;
    question?.load?.(typed).then(
      () => isStillWanted() && this.#update(this.#selected),
      (error) => isStillWanted() && this.#list.append(error.message),
    );
  }

  /** Fill the list with the options that fit what is typed, and select one by its index. */
  #update(selected = 0) {
    this.#options = this.#question?.search(this.#typed) ?? [];
    const items = this.#options.map(({ value, label, meaning, note }, index) =>
      element(
        "li",
        { id: `option-${index}`, role: "option", "data-value": value },
        element("code", { dir: "auto" }, clipped(label ?? value)),
        element("span", {}, meaning),
        element("span", { class: "quiet" }, note),
      ),
    );
    this.#list.replaceChildren(
      ...(items.length ? items : [this.#question?.empty ?? "Nothing fits."]),
    );
    this.#select(selected);
  }

  /**
   * Highlight the option at an index, or the nearest that exists, and scroll to it.
   * @param {number} index
   */
  #select(index) {
    this.#selected = Math.max(0, Math.min(index, this.#options.length - 1));
    for (const [position, item] of [...this.#list.children].entries()) {
      item.setAttribute("aria-selected", String(position === this.#selected));
    }
    this.#input.setAttribute("aria-activedescendant", `option-${this.#selected}`);
    const item = this.#list.children[this.#selected];
    if (this.#selected) item.scrollIntoView({ block: "nearest" });
    else this.#list.scrollTop = 0;
    this.dispatchEvent(new Event("highlight"));
    this.#question?.preview?.(this.highlighted?.value ?? null, this.aside);
  }

  /** Put the chosen value in the box, to be edited further. */
  #complete() {
    const later = this.#options.slice(this.#selected).map(({ label, value }) => label ?? value);
    this.#input.value = later.find((each) => each !== this.#input.value) ?? this.#input.value;
    this.#update();
  }

  /**
   * Move with the arrows, choose with Enter, complete with Tab and cancel with Escape.
   * @param {KeyboardEvent} event
   */
  #onKey(event) {
    if (event.isComposing) return;
    const chosen = this.#options[this.#selected];
    const { heading, turn } = this.#question ?? {};
    const isInHeading = event.target !== this.#input && event.target !== this.#list;
    const goesToHeading = heading && event.key === "Tab" && event.shiftKey;
    if ((isInHeading || goesToHeading) && event.key !== "Escape") return;
    const sideways = !this.#input.value || event.key.startsWith("Page") ? TURNS[event.key] : 0;
    if (turn && sideways) turn(sideways);
    else if (event.key === "ArrowDown") this.#select(this.#selected + 1);
    else if (event.key === "ArrowUp") this.#select(this.#selected - 1);
    else if (event.key === "Enter" && chosen) this.#choose(chosen.value, true);
    else if (event.key === "Tab" && chosen && !event.shiftKey) this.#complete();
    else if (event.key === "Escape" || event.key === "Tab") this.#close(null, true);
    else return;
    event.preventDefault();
  }

  /**
   * Close with a value, unless the question will not have it.
   * @param {string} value
   * @param {boolean} byKeyboard
   */
  async #choose(value, byKeyboard) {
    const question = this.#question;
    if (question?.accepts && !(await question.accepts(value))) this.#input.focus();
    else if (question === this.#question) this.#close(value, byKeyboard);
  }

  /**
   * Hide the picker, and hand the answer to whoever asked.
   * @param {string | null} value
   * @param {boolean} byKeyboard
   */
  #close(value, byKeyboard) {
    if (this.#popup.hidden) return;
    this.#popup.hidden = true;
    this.dispatchEvent(new Event("highlight"));
    this.#resolve({ value, byKeyboard });
  }
}
