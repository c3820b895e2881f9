/** A derivation as in a CCG paper: words on top, and under each rule line its result. */

import { addressOf } from "../lib/api.js";
import { classes, element } from "../lib/dom.js";
import { clipped } from "../lib/text.js";
import { column } from "./columns.js";

/** @import { Changed } from "../editor/sentence-list.js" */
/** @import { Constituent, Layer, PageData, Sentence } from "../lib/types.js" */

/** Draws derivations, and remembers which constituents are folded. */
export class DerivationView {
  /** @type {Set<string>} By offsets, so that a fold outlives a new analysis. */
  folded = new Set();

  /** @param {PageData} page */
  constructor(page) {
    this.page = page;
  }

  /**
   * Draw a sentence's derivation on a grid with a column for each token.
   * @param {Sentence} sentence
   * @param {Layer[]} layers
   * @param {Changed} changed
   */
  draw(sentence, layers, changed) {
    const { tokens, derivation = [] } = sentence;
    const isFolded = (/** @type {Constituent} */ step) =>
      isFoldable(step) && this.folded.has(spanKey(sentence, step));
    // Of the steps over one folded span the first stands for it; those within it are not drawn.
    const folds = derivation.filter(isFolded);
    const isHidden = (/** @type {number} */ first, /** @type {number} */ end) =>
      folds.some(
        (fold) => fold.first <= first && end <= fold.end && end - first < fold.end - fold.first,
      );

    const grid = element("div", { class: "derivation", dir: "ltr" });
    tokens.forEach((token, index) => {
      if (isHidden(index, index + 1)) return;
      grid.append(placed(column(token, sentence, layers, changed), index, index + 1, 0));
    });
    // A step goes one row below the lowest that is drawn under any of its tokens.
    const depths = tokens.map(() => 0);
    for (const step of derivation) {
      const { first, end } = step;
      if (isHidden(first, end)) continue;
      const depth = Math.max(...depths.slice(first, end)) + 1;
      depths.fill(depth, first, end);
      const folded = isFolded(step);
      if (folded && depth === 1) grid.append(placed(phrase(sentence, step), first, end, 0));
      grid.append(placed(this.#step(sentence, step, folded, changed), first, end, depth));
    }
    const frame = element("div", { class: "scrolls", tabindex: 0 }, grid);
    return element("div", {}, frame, this.#footer(sentence));
  }

  /**
   * Draw one step: a line with the rule's symbol, over the category that results.
   * @param {Sentence} sentence
   * @param {Constituent} step
   * @param {boolean} folded
   * @param {Changed} changed
   */
  #step(sentence, step, folded, changed) {
    const { title, symbol } = this.page.rules[step.rule];
    const marked = sentence.marked?.some(
      ([first, end]) => first === step.first && end === step.end,
    );
    const flags = {
      step: true,
      folded,
      marked,
      changed: changed(sentence.tokens[step.first], stepKey(sentence, step)),
    };
    const foldable = isFoldable(step);
    const tooltip = [title];
    if (marked) tooltip.push("marked as a constituent");
    if (foldable) tooltip.push(`click the line to ${folded ? "unfold" : "fold"}`);
    tooltip.push("click the category for its meaning");
    const attributes = {
      class: classes(flags),
      tabindex: -1,
      title: tooltip.join(" · "),
      "data-span": spanKey(sentence, step),
      ...(foldable ? { "aria-expanded": String(!folded) } : {}),
    };
    const rule = element("span", { class: "rule" }, folded ? "…" : symbol);
    return element("button", attributes, rule, element("span", { class: "result" }, step.category));
  }

  /**
   * Fold the smallest open constituent around an offset, or unfold the largest that hides it.
   * @param {Sentence} sentence
   * @param {number} at
   * @param {boolean} folding
   */
  fold(sentence, at, folding) {
    const word = sentence.tokens.findLastIndex(({ start }) => start <= at);
    const around = (sentence.derivation ?? [])
      .filter((step) => step.first <= word && word < step.end && isFoldable(step))
      .map((step) => spanKey(sentence, step));
    const outermost = around.findLastIndex((key) => this.folded.has(key));
    if (!folding) this.folded.delete(around[outermost]);
    else if (around[outermost + 1]) this.folded.add(around[outermost + 1]);
  }

  /**
   * Draw the links under a derivation, and a badge if it is in fragments.
   * @param {Sentence} sentence
   */
  #footer({ start, complete }) {
    const address = `documents/${this.page.id}/sentences/${start}/derivation/?to=`;
    return element(
      "div",
      { class: "row drawing-links" },
      complete ? "" : element("span", { class: "badge postponed" }, "fragments"),
      element("a", { href: addressOf(`${address}svg`) }, "SVG"),
      element("a", { href: addressOf(`${address}latex`) }, "LaTeX"),
      element("a", { href: `/documents/${this.page.id}/similar/${start}/` }, "Similar sentences"),
    );
  }
}

/**
 * Name a range of tokens by its offsets, as in "4-11".
 * @param {Sentence} sentence
 * @param {{first: number, end: number}} range
 */
export function spanKey({ tokens }, { first, end }) {
  return `${tokens[first].start}-${tokens[end - 1].end}`;
}

/**
 * Name a step by its offsets and category, to recognise it in the next analysis.
 * @param {Sentence} sentence
 * @param {Constituent} step
 */
export function stepKey(sentence, step) {
  return `${spanKey(sentence, step)} ${step.category}`;
}

/**
 * Draw the words of a folded constituent as one cell.
 * @param {Sentence} sentence
 * @param {Constituent} step
 */
function phrase({ tokens }, { first, end }) {
  const words = tokens.slice(first, end).map((token) => clipped(token.form ?? token.text));
  return element("span", { class: "phrase", dir: "auto" }, words.join(" "));
}

/**
 * Put a cell on the grid, under a range of tokens. The words are at depth 0.
 * @param {HTMLElement} cell
 * @param {number} first
 * @param {number} end
 * @param {number} depth
 */
function placed(cell, first, end, depth) {
  // A grid's lines are counted from 1.
  cell.style.gridArea = `${depth + 1} / ${first + 1} / ${depth + 2} / ${end + 1}`;
  return cell;
}

/**
 * Say whether a step can be folded, which takes more than one word.
 * @param {Constituent} step
 */
function isFoldable({ first, end }) {
  return end - first > 1;
}
