/** A derivation as in a CCG paper: words on top, and under each rule line its result. */

import { addressOf } from "../lib/api.js";
import { classes, element } from "../lib/dom.js";
import { clipped } from "../lib/text.js";
import { column } from "./columns.js";

/** @import { Changed } from "../editor/sentence-list.js" */
/** @import { Constituent, Layer, PageData, Sentence } from "../lib/types.js" */

export class DerivationView {
  /** @type {Set<string>} By offsets, so that a fold outlives a new analysis. */
  folded = new Set();

  /** @param {PageData} page */
  constructor(page) {
    this.page = page;
  }

  /**
   * @param {Sentence} sentence
   * @param {Layer[]} layers
   * @param {Changed} changed
   */
  draw(sentence, layers, changed) {
    const { tokens, derivation = [] } = sentence;
    const isFolded = (/** @type {Constituent} */ step) =>
      step.end - step.first > 1 && this.folded.has(spanKey(sentence, step));
    // Of the steps over one folded span the first stands for it; those within it are not drawn.
    const folds = derivation.filter(isFolded);
    const inside = (/** @type {number} */ first, /** @type {number} */ end) =>
      folds.some(
        (fold) => fold.first <= first && end <= fold.end && end - first < fold.end - fold.first,
      );

    const grid = element("div", { class: "derivation", dir: "ltr" });
    tokens.forEach((token, index) => {
      if (!inside(index, index + 1))
        grid.append(placed(column(token, layers, changed), index, index + 1, 0));
    });
    const depths = tokens.map(() => 0);
    for (const step of derivation.filter(({ first, end }) => !inside(first, end))) {
      const depth = Math.max(...depths.slice(step.first, step.end)) + 1;
      depths.fill(depth, step.first, step.end);
      if (isFolded(step) && depth === 1)
        grid.append(placed(phrase(sentence, step), step.first, step.end, 0));
      grid.append(
        placed(this.#step(sentence, step, isFolded(step), changed), step.first, step.end, depth),
      );
    }
    const frame = element("div", { class: "scrolls", tabindex: 0 }, grid);
    return element("div", {}, frame, this.#footer(sentence));
  }

  /**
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
    const foldable = step.end - step.first > 1;
    const attributes = {
      class: classes(flags),
      tabindex: -1,
      title: [
        title,
        marked && "marked as a constituent",
        foldable && `click the line to ${folded ? "unfold" : "fold"}`,
        "click the category for its meaning",
      ]
        .filter(Boolean)
        .join(" · "),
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
      .filter((step) => step.first <= word && word < step.end && step.end - step.first > 1)
      .map((step) => spanKey(sentence, step));
    const outermost = around.findLastIndex((key) => this.folded.has(key));
    if (!folding) this.folded.delete(around[outermost]);
    else if (around[outermost + 1]) this.folded.add(around[outermost + 1]);
  }

  /** @param {Sentence} sentence */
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
 * @param {Sentence} sentence
 * @param {{first: number, end: number}} range
 */
export function spanKey({ tokens }, { first, end }) {
  return `${tokens[first].start}-${tokens[end - 1].end}`;
}

/**
 * @param {Sentence} sentence
 * @param {Constituent} step
 */
export function stepKey(sentence, step) {
  return `${spanKey(sentence, step)} ${step.category}`;
}

/**
 * @param {Sentence} sentence
 * @param {Constituent} step
 */
function phrase({ tokens }, { first, end }) {
  const words = tokens.slice(first, end).map((token) => clipped(token.form ?? token.text));
  return element("span", { class: "phrase", dir: "auto" }, words.join(" "));
}

/**
 * @param {HTMLElement} cell
 * @param {number} first
 * @param {number} end
 * @param {number} depth
 */
function placed(cell, first, end, depth) {
  cell.style.gridArea = `${depth + 1} / ${first + 1} / ${depth + 2} / ${end + 1}`;
  return cell;
}
