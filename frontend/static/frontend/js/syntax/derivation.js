/** A derivation as in a CCG paper: words on top, and under each rule line its result. */

import { all, classes, element } from "../lib/dom.js";
import { column } from "../sentences/columns.js";
import { encloses, size, spanKey } from "./folds.js";

/** @import { Changed } from "../editor/sentence-list.js" */
/** @import { Constituent, PageData, Sentence } from "../lib/types.js" */
/** @import { Range } from "./folds.js" */

/**
 * Draw a sentence's derivation on a grid with a column for each token. Each category is a button
 * that knows its range of tokens, and comes after those that it is derived from.
 * @param {Sentence} sentence
 * @param {Range[]} folds
 * @param {PageData} page
 * @param {Changed} changed
 */
export function drawDerivation(sentence, folds, page, changed) {
  const { tokens, derivation = [] } = sentence;
  const categories = page.layers.filter(({ name }) => name === "category");
  const isHidden = (/** @type {Range} */ range) => folds.some((fold) => encloses(fold, range));

  const grid = element("div", { class: "derivation" });
  tokens.forEach((token, first) => {
    const range = { first, end: first + 1 };
    if (isHidden(range)) return;
    const word = column(token, sentence, categories, changed);
    for (const tag of all(word, ".tag")) asCell(tag, `category-${token.start}`, range);
    grid.append(placed(word, range, 0));
  });
  // A step goes one row below the lowest that is drawn under any of its tokens.
  const depths = tokens.map(() => 0);
  /** @type {Map<string, number>} How many steps are drawn over each range. */
  const counts = new Map();
  for (const step of derivation.filter((each) => !isHidden(each))) {
    const key = spanKey(sentence, step);
    const earlier = counts.get(key) ?? 0;
    counts.set(key, earlier + 1);
    const isFolded = folds.some((fold) => spanKey(sentence, fold) === key);
    const cell = drawStep(sentence, step, isFolded, page, changed);
    asCell(cell, `step-${key}-${earlier}`, step);
    // Of the steps over a folded range the first stands for it, level with the words' categories.
    if (isFolded && !earlier) {
      cell.classList.add("folded");
      cell.querySelector(".rule")?.replaceChildren("…");
      const fold = element("div", { class: "fold" }, phrase(sentence, step, changed), cell);
      grid.append(placed(fold, step, 0));
    } else {
      const depth = Math.max(...depths.slice(step.first, step.end)) + 1;
      depths.fill(depth, step.first, step.end);
      grid.append(placed(cell, step, depth));
    }
  }
  return grid;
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
 * Give the range of tokens of a drawn category.
 * @param {HTMLElement} cell
 * @returns {Range}
 */
export function rangeOf({ dataset }) {
  return { first: Number(dataset.first), end: Number(dataset.end) };
}

/**
 * Draw one step: a line with the rule's symbol, over the category that results.
 * @param {Sentence} sentence
 * @param {Constituent} step
 * @param {boolean} folded
 * @param {PageData} page
 * @param {Changed} changed
 */
function drawStep(sentence, step, folded, page, changed) {
  const { title, symbol } = page.rules[step.rule];
  const marked = sentence.marked?.some(([first, end]) => first === step.first && end === step.end);
  const flags = {
    step: true,
    marked,
    changed: changed(sentence.tokens[step.first], stepKey(sentence, step)),
  };
  const foldable = size(step) > 1;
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
  const rule = element("span", { class: "rule" }, symbol);
  return element("button", attributes, rule, element("span", { class: "result" }, step.category));
}

/**
 * Draw the words of a folded constituent, which wrap.
 * @param {Sentence} sentence
 * @param {Range} range
 * @param {Changed} changed
 */
function phrase(sentence, { first, end }, changed) {
  const words = sentence.tokens
    .slice(first, end)
    .flatMap((token) => [" ", column(token, sentence, [], changed)]);
  const attributes = { class: "phrase", title: "Click a word to unfold down to it" };
  return element("span", attributes, ...words.slice(1));
}

/**
 * Make a category's button one that the arrow keys go through.
 * @param {HTMLElement} button
 * @param {string} id
 * @param {Range} range
 */
function asCell(button, id, { first, end }) {
  button.id = id;
  Object.assign(button.dataset, { first, end });
}

/**
 * Put a part on the grid, under a range of tokens. The words are at depth 0.
 * @param {HTMLElement} part
 * @param {Range} range
 * @param {number} depth
 */
function placed(part, { first, end }, depth) {
  // A grid's lines are counted from 1.
  part.style.gridArea = `${depth + 1} / ${first + 1} / ${depth + 2} / ${end + 1}`;
  return part;
}
