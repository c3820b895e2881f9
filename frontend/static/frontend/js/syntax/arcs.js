/**
 * A dependency tree as UD's tools draw it: labelled arcs from head to dependent, over the words.
 *
 * It is a grid with three columns for each word: its two halves, and the gap after it. An arc runs
 * from the middle of one word to that of another, and the browser widens a gap to fit its label.
 */

import { all, element } from "../lib/dom.js";
import { linkTo, ROOT } from "../lib/links.js";
import { clipped } from "../lib/text.js";
import { column } from "../sentences/columns.js";

/** @import { Changed } from "../editor/sentence-list.js" */
/** @import { Layer, Sentence, Token } from "../lib/types.js" */

/**
 * @typedef {object} Arc
 * @property {number | null} head The index of a word, or null for the arc to the root.
 * @property {number} dependent
 * @property {number} [level] How high it runs, from 1. Without one, it runs above all others.
 * @property {number} [rank] How many higher arcs leave its head on the same side.
 */

const COLUMNS_A_WORD = 3;

/**
 * Draw a sentence's words, and an arc to each that has a head.
 * @param {Sentence} sentence
 * @param {Layer[]} layers
 * @param {Changed} changed
 */
export function drawTree(sentence, layers, changed) {
  const arcs = arcsOf(sentence);
  const grid = element("div", { class: "tree" });
  grid.style.setProperty("--levels", String(1 + Math.max(0, ...arcs.map((a) => a.level ?? 0))));
  const tags = sentence.tokens.map((token) => tagsOf(token, sentence, layers, changed));
  // The highest come first, so that a label lies over any arc that crosses it.
  for (const arc of arcs.toReversed()) {
    const { head, deprel } = tags[arc.dependent];
    const drawn = drawArc(arc, deprel);
    drawn.dataset.dependent = String(sentence.tokens[arc.dependent].start);
    if (arc.head !== null) drawn.dataset.head = String(sentence.tokens[arc.head].start);
    // The line looks as the head's tag would: corrected, doubted or unsaved.
    drawn.dataset.state = head.className;
    deprel.title = `${deprel.title}\n${head.title}`;
    grid.append(drawn);
  }
  sentence.tokens.forEach((token, index) => {
    const word = clipped(token.form ?? token.text);
    const attributes = {
      id: `tree-word-${token.start}`,
      class: "tree-word",
      tabindex: -1,
      "aria-description": tags[index].deprel.title,
    };
    const button = element("button", attributes, element("bdi", {}, word));
    const node = element("span", { class: "tree-node" }, button, tags[index].upos);
    node.dataset.dependent = String(token.start);
    node.style.gridColumn = `${middle(index) - 1} / span 2`;
    grid.append(node);
  });
  return grid;
}

/**
 * Draw one arc, placed for a tree's grid.
 * @param {Arc} arc
 * @param {...Node} label
 */
export function drawArc({ head, dependent, level, rank = 0 }, ...label) {
  const drawn = element("span", { class: "dependency" }, ...label);
  // Rows are counted from the end, where the words have the last.
  drawn.style.gridRow = `${level ? -2 - level : 1} / -2`;
  if (head === null) {
    drawn.classList.add("to-root");
    drawn.style.gridColumn = `${middle(dependent) - 1} / span 2`;
  } else {
    drawn.classList.add(head < dependent ? "forward" : "backward");
    drawn.style.gridColumn = `${middle(head)} / ${middle(dependent)}`;
    drawn.style.setProperty("--rank", String(rank));
  }
  return drawn;
}

/**
 * Draw a word's tags for the tree's layers, and give them by layer.
 * @param {Token} token
 * @param {Sentence} sentence
 * @param {Layer[]} layers
 * @param {Changed} changed
 * @returns {Record<string, HTMLElement>}
 */
export function tagsOf(token, sentence, layers, changed) {
  const tags = all(column(token, sentence, layers, changed), ".tag");
  return Object.fromEntries(tags.map((tag) => [tag.dataset.layer, tag]));
}

/**
 * List a sentence's arcs, each on the lowest level that is free, the shortest first. While an edit
 * is unsaved they need not be a tree.
 * @param {Sentence} sentence
 * @returns {Arc[]}
 */
function arcsOf({ tokens }) {
  const indices = new Map(tokens.map((token, index) => [linkTo(token), index]));
  const links = tokens.flatMap((token, dependent) => {
    const head = indices.get(token.values.head ?? "");
    return head === undefined || head === dependent ? [] : { head, dependent };
  });
  links.sort((a, b) => Math.abs(a.head - a.dependent) - Math.abs(b.head - b.dependent));
  // Of the highest arc over the gap after each word.
  const levels = tokens.map(() => 0);
  const arcs = links.map(({ head, dependent }, index) => {
    const [left, right] = [Math.min(head, dependent), Math.max(head, dependent)];
    const level = 1 + Math.max(...levels.slice(left, right));
    levels.fill(level, left, right);
    const higher = links
      .slice(index + 1)
      .filter((other) => other.head === head && other.dependent < head === dependent < head);
    return { head, dependent, level, rank: higher.length };
  });
  const roots = tokens.flatMap((token, dependent) =>
    token.values.head === ROOT ? { head: null, dependent } : [],
  );
  return [...arcs, ...roots];
}

/**
 * Give the grid's line that goes through the middle of a word.
 * @param {number} index
 */
function middle(index) {
  return COLUMNS_A_WORD * index + 2;
}
