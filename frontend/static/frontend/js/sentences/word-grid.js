/** A sentence's words over their tags. They wrap like text, and each line has the rows' labels. */

import { all, element } from "../lib/dom.js";
import { interlinear } from "./columns.js";
import { standing } from "./doubts.js";

/** @import { Changed } from "../editor/sentence-list.js" */
/** @import { Layer, Sentence } from "../lib/types.js" */

/**
 * Draw the grid. Only the browser knows where it will wrap, so the labels follow its size.
 * @param {Sentence} sentence
 * @param {Layer[]} layers
 * @param {Changed} changed
 */
export function wordGrid(sentence, layers, changed) {
  const margin = element("div", { class: "row-labels", "aria-hidden": "true" });
  const grid = element("div", { class: "words" }, interlinear(sentence, layers, changed), margin);
  const watcher = new ResizeObserver(() => {
    if (!grid.isConnected) return watcher.disconnect();
    margin.replaceChildren(...linesOf(grid).map(([first]) => labels(layers, first.offsetTop)));
  });
  watcher.observe(grid);
  return grid;
}

/**
 * Mark the words that have corrections in rows that are not drawn, and name those in the tooltip.
 * @param {Sentence} sentence
 * @param {Layer[]} hidden
 * @param {ParentNode} grid
 */
export function markHiddenCorrections(sentence, hidden, grid) {
  for (const token of sentence.tokens) {
    const corrected = hidden.filter(({ name }) => standing(token, name) === "corrected");
    if (!corrected.length) continue;
    const [word] = all(grid, `[data-word="${token.start}"]`);
    word.classList.add("corrected-unseen");
    word.title += `Corrected: ${corrected.map(({ title }) => title).join(", ")}\n`;
  }
}

/**
 * Group the word columns under an element into the lines on which they stand, from the top down.
 * @param {ParentNode} drawn
 */
export function linesOf(drawn) {
  /** @type {HTMLElement[][]} */
  const lines = [];
  for (const column of all(drawn, ".words .column")) {
    const line = lines.at(-1);
    if (line?.[0].offsetTop === column.offsetTop) line.push(column);
    else lines.push([column]);
  }
  return lines;
}

/**
 * Draw the labels of one line.
 * @param {Layer[]} layers
 * @param {number} top In pixels.
 */
function labels(layers, top) {
  const names = layers.map(({ title }) =>
    element("span", { dir: "auto", lang: "en", title }, title),
  );
  const block = element("div", {}, ...names);
  block.style.top = `${top}px`;
  return block;
}
