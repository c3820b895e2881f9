/** The button that counts the doubts and warnings, and goes from one to the next. */

import { byId } from "../lib/dom.js";
import { doubtsIn } from "./doubts.js";

/** @import { GridCursor } from "./grid-cursor.js" */

/** Visits the doubted tags and warned words in reading order. After the last comes the first. */
export class NextDoubt {
  #button = byId("next-doubt");

  /**
   * @param {GridCursor} cursor
   * @param {() => string[]} rows The layers whose doubts count.
   * @param {() => void} onArrival
   */
  constructor(cursor, rows, onArrival) {
    this.cursor = cursor;
    this.rows = rows;
    cursor.list.addEventListener("drawn", () => this.#count());
    this.#button.addEventListener("click", () => {
      const next = this.#next();
      if (!next) return;
      cursor.layer = next.layer ?? cursor.layer;
      cursor.moveTo(next.start);
      onArrival();
    });
  }

  #count() {
    const { length } = doubtsIn(this.cursor.list.sentences, this.rows());
    byId("doubt-count").textContent = String(length || "");
    this.#button.toggleAttribute("disabled", !length);
  }

  #next() {
    const { list, element, at } = this.cursor;
    const rows = this.rows();
    const doubts = doubtsIn(list.sentences, rows);
    // Until the cursor is put somewhere, it is before the first word.
    const isPlaced = location.hash || element === document.activeElement;
    if (!isPlaced || !doubts.length) return doubts.at(0);
    const word = list.locate(at).token.start;
    const row = rows.indexOf(element?.dataset.layer ?? "");
    const later = doubts.find(
      ({ start, layer }) => start > word || (start === word && rows.indexOf(layer ?? "") > row),
    );
    return later ?? doubts[0];
  }
}
