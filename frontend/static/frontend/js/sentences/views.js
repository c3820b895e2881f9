/** Which rows and panels are shown: a view for each task, which the reader may adjust. */

import { all, byId, closest, element } from "../lib/dom.js";

/** @typedef {{name: string, title: string, own?: boolean}} Part A row or a panel. */

/** The view that a first visit opens, and that has the site's own layers. */
const FIRST_VIEW = "tags";

/** Keeps the view in the address, and its adjustments in the browser. Fires `change`. */
export class Views extends EventTarget {
  #name = FIRST_VIEW;
  /** @type {Record<string, boolean>} What the reader has ticked or unticked in this view. */
  #adjusted = {};
  #links = all(document, ".views [data-view]");
  #menu = byId("rows");
  #reset = element("button", { class: "plain" }, "Reset this view");

  /**
   * @param {Record<string, string[]>} presets What each view shows. One without shows everything.
   * @param {Part[]} parts
   * @param {string} language Adjustments are kept for each.
   */
  constructor(presets, parts, language) {
    super();
    this.presets = presets;
    this.parts = parts;
    this.language = language;
    this.#menu.append(...parts.map(checkbox), this.#reset);
    this.#menu.addEventListener("change", ({ target }) => {
      if (!(target instanceof HTMLInputElement)) return;
      this.#adjust({ ...this.#adjusted, [target.value]: target.checked });
    });
    this.#reset.addEventListener("click", () => this.#adjust({}));
    document.addEventListener("click", (event) => {
      const name = closest(event.target, ".views [data-view]")?.dataset.view;
      if (!name || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      this.#open(name);
    });
    const wanted = [new URLSearchParams(location.search).get("view"), localStorage.getItem("view")];
    this.#open(wanted.find((name) => this.#names.includes(name ?? "")) ?? FIRST_VIEW);
  }

  get #names() {
    return this.#links.map((link) => link.dataset.view ?? "");
  }

  get #storageKey() {
    return `rows ${this.language} ${this.#name}`;
  }

  /**
   * Say whether a row or a panel is shown.
   * @param {string} name
   */
  shows(name) {
    return Object.hasOwn(this.#adjusted, name) ? this.#adjusted[name] : this.#has(this.#name, name);
  }

  /**
   * Unless a row is shown already, open the first view that has it.
   * @param {string} name
   */
  reveal(name) {
    if (!this.parts.some((part) => part.name === name)) return;
    for (const view of this.#names) {
      if (!this.shows(name) && this.#has(view, name)) this.#open(view);
    }
  }

  /**
   * Say whether a view starts with a row or a panel.
   * @param {string} view
   * @param {string} name
   */
  #has(view, name) {
    const isOwn = this.parts.some((part) => part.name === name && part.own);
    return (this.presets[view]?.includes(name) ?? true) || (isOwn && view === FIRST_VIEW);
  }

  /** @param {string} name */
  #open(name) {
    this.#name = name;
    this.#adjusted = JSON.parse(localStorage.getItem(this.#storageKey) ?? "{}");
    localStorage.setItem("view", name);
    const address = new URL(location.href);
    address.searchParams.set("view", name);
    history.replaceState(null, "", address);
    for (const link of this.#links) link.ariaCurrent = link.dataset.view === name ? "page" : null;
    byId("sentences").dataset.view = name;
    this.#update();
  }

  /** @param {Record<string, boolean>} adjusted */
  #adjust(adjusted) {
    this.#adjusted = adjusted;
    localStorage.setItem(this.#storageKey, JSON.stringify(adjusted));
    this.#update();
  }

  #update() {
    for (const box of this.#menu.querySelectorAll("input")) box.checked = this.shows(box.value);
    this.dispatchEvent(new Event("change"));
  }
}

/**
 * Make the menu's entry for a row or a panel.
 * @param {Part} part
 */
function checkbox({ name, title }) {
  return element("label", {}, element("input", { type: "checkbox", value: name }), title);
}
