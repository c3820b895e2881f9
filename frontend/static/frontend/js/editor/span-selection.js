/** Choosing a run of words, by dragging over them or with Shift and the arrow keys. */

import { all, closest } from "../lib/dom.js";

/** @import { SentenceList } from "./sentence-list.js" */

/** Tracks the words being chosen, and calls `onChosen` when the choice is confirmed. */
export class SpanSelection {
  /** @type {number | null} The start of the word where it began. */
  #anchor = null;
  /** The start of the word that it has reached, on either side of the anchor. */
  #reach = 0;
  #dragging = false;

  /**
   * @param {SentenceList} list
   * @param {(span: {start: number, end: number}) => void} onChosen
   */
  constructor(list, onChosen) {
    this.list = list;
    this.onChosen = onChosen;
    list.addEventListener("drawn", () => this.#paint());
    list.element.addEventListener("pointerdown", (event) => {
      // On a touch screen a drag scrolls.
      if (event.button || event.pointerType === "touch" || !closest(event.target, ".word")) return;
      this.clear();
      this.#dragging = true;
      this.#reachFor(event);
    });
    list.element.addEventListener("pointerover", (event) => {
      if (this.#dragging) this.#reachFor(event);
    });
    document.addEventListener("pointerup", () => {
      if (this.#dragging) this.confirm();
    });
    document.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.clear();
    });
  }

  /** The offsets of the chosen words, if there are at least two. */
  get span() {
    if (this.#anchor === null || this.#anchor === this.#reach) return null;
    const [start, last] = [this.#anchor, this.#reach].sort((a, b) => a - b);
    return { start, end: this.list.locate(last).token.end };
  }

  /**
   * Stretch the choice to a word, if that is in the same sentence.
   * @param {number} from Where to begin, unless something is chosen already.
   * @param {number} to
   */
  extend(from, to) {
    if (this.#anchor === null) {
      this.#anchor = from;
      this.#reach = from;
    }
    if (this.list.locate(to).row === this.list.locate(this.#anchor).row) this.#reach = to;
    this.#paint();
  }

  /** End the choice, and hand it over if it has at least two words. */
  confirm() {
    const { span } = this;
    this.clear();
    if (span) this.onChosen(span);
  }

  /** Drop the choice. */
  clear() {
    this.#anchor = null;
    this.#dragging = false;
    this.#paint();
  }

  /**
   * Stretch the choice to the word under the pointer.
   * @param {PointerEvent} event
   */
  #reachFor(event) {
    const start = closest(event.target, ".column")?.dataset.start;
    if (start) this.extend(Number(start), Number(start));
  }

  /** Highlight the chosen words, and no others. */
  #paint() {
    for (const column of all(this.list.element, ".column.selected")) {
      column.classList.remove("selected");
    }
    const { span } = this;
    if (!span) return;
    const item = this.list.drawn(this.list.locate(span.start).sentence.start);
    if (!item) return;
    for (const column of all(item, ".column")) {
      const start = Number(column.dataset.start);
      column.classList.toggle("selected", span.start <= start && start < span.end);
    }
  }
}
