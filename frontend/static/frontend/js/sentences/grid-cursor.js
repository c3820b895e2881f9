/** The cursor of the word grid, which is on a row as well as on a word. */

import { Cursor } from "../editor/cursor.js";
import { all, closest } from "../lib/dom.js";
import { linesOf } from "./word-grid.js";

/** @import { SentenceList } from "../editor/sentence-list.js" */

/** Moves over rows and wrapped lines as they stand on the screen. */
export class GridCursor extends Cursor {
  /** The layer whose row it is on. An address may name one after the offset, as in #18/sense. */
  layer = location.hash.split("/")[1] ?? "";

  /** @param {SentenceList} list */
  constructor(list) {
    super(list, (item, at) => {
      const { start } = list.locate(at).token;
      const [word, ...tags] = all(item, `.words .column[data-start="${start}"] > *`);
      return tags.find((tag) => tag.dataset.layer === this.layer) ?? tags[0] ?? word;
    });
    // A screen reader moves the focus by itself.
    list.element.addEventListener("focusin", ({ target }) => {
      const column = closest(target, ".words .column");
      if (!column || target === this.element) return;
      this.layer = closest(target, ".tag")?.dataset.layer ?? this.layer;
      this.moveTo(Number(column.dataset.start), false);
    });
  }

  /**
   * Move a row down (1) or up (-1). Past a line's rows comes the nearest word of the next line.
   * @param {number} direction
   */
  stepRow(direction) {
    const column = closest(this.element ?? null, ".column");
    if (!column) return;
    const rows = all(column, ".tag").map((tag) => tag.dataset.layer ?? "");
    const next = rows[rows.indexOf(this.element?.dataset.layer ?? "") + direction];
    const target = next ? column : nearest(this.#lineBeyond(column, direction), column);
    if (!target) return;
    this.layer = next ?? rows.at(direction > 0 ? 0 : -1) ?? "";
    this.moveTo(Number(target.dataset.start));
  }

  /**
   * Give the columns of the line below or above a column's, which may be another sentence's.
   * @param {HTMLElement} column
   * @param {number} direction
   */
  #lineBeyond(column, direction) {
    const { row } = this.list.locate(this.at);
    const linesAt = (/** @type {number} */ index) => {
      const item = this.list.drawn(this.list.sentences[index]?.start);
      return item ? linesOf(item) : [];
    };
    const lines = linesAt(row);
    const within = lines[lines.findIndex((line) => line.includes(column)) + direction];
    return within ?? linesAt(row + direction).at(direction > 0 ? 0 : -1) ?? [];
  }
}

/**
 * Find the column of a line whose middle is nearest to another column's.
 * @param {HTMLElement[]} line
 * @param {HTMLElement} column
 * @returns {HTMLElement | undefined}
 */
function nearest(line, column) {
  const middle = (/** @type {HTMLElement} */ each) => {
    const { left, width } = each.getBoundingClientRect();
    return left + width / 2;
  };
  const distance = (/** @type {HTMLElement} */ each) => Math.abs(middle(each) - middle(column));
  return [...line].sort((first, second) => distance(first) - distance(second))[0];
}
