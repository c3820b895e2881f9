/** The place that the keyboard works on. It is an offset, so it outlives any redraw. */

import { closest } from "../lib/dom.js";

/** @import { SentenceList } from "./sentence-list.js" */

/**
 * Keeps an offset in the address's fragment, and the focus on the element that stands for it. Fires
 * `move`.
 */
export class Cursor extends EventTarget {
  at = Number.parseInt(location.hash.slice(1), 10) || 0;
  /** @type {HTMLElement | undefined} The list's only tab stop. */
  element;
  #focused = location.hash.length > 1;

  /**
   * @param {SentenceList} list
   * @param {(item: HTMLElement, at: number) => HTMLElement | undefined} find
   *   The element that stands for an offset in a drawn sentence.
   */
  constructor(list, find) {
    super();
    this.list = list;
    this.find = find;
    list.addEventListener("drawn", () => this.#restore());
    document.addEventListener("focusin", (event) => {
      this.#focused = closest(event.target, "#sentences") !== null;
    });
    document.addEventListener("pointerdown", () => {
      this.#focused = false;
    });
  }

  /**
   * Move to an offset, and focus its element unless told not to.
   * @param {number} at
   */
  moveTo(at, focus = true) {
    this.at = at;
    const marked = this.#mark();
    if (focus) {
      marked?.focus();
      this.#focused = true;
    }
    history.replaceState(null, "", `#${at}`);
    this.dispatchEvent(new Event("move"));
  }

  /** Put the focus back after a redraw. On the first draw, also scroll to it. */
  #restore() {
    const arriving = !this.element;
    const marked = this.#mark();
    if (!this.#focused || !marked || closest(document.activeElement, ".panel")) return;
    marked.focus({ preventScroll: true });
    const isInView = marked.getBoundingClientRect().bottom < innerHeight;
    if (arriving && !isInView) marked.scrollIntoView({ block: "center", inline: "center" });
  }

  /** Find the element at the cursor, and make it the list's tab stop. */
  #mark() {
    if (!this.list.sentences.length) return undefined;
    const item = this.list.drawn(this.list.locate(this.at).sentence.start);
    const marked = item && this.find(item, this.at);
    if (this.element) this.element.tabIndex = -1;
    if (marked) marked.tabIndex = 0;
    this.element = marked;
    return marked;
  }
}
