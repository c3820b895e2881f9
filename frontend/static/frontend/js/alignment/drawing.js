/** Draws a pair: its two passages, and its links as lines or as a matrix. */

import { all, classes, element } from "../lib/dom.js";
import { clipped } from "../lib/text.js";
import { SIDES } from "./pairs.js";

/**
 * @import { DocumentText } from "../lib/text.js"
 * @import { Span } from "../lib/types.js"
 * @import { Pair, Passage } from "./pairs.js"
 * @typedef {{first: number, second: number, kind: keyof typeof MARKS}} Drawn
 */

const SVG = "http://www.w3.org/2000/svg";
/** A predicted link is drawn as unsure below this confidence. */
const CONFIDENT = 0.75;
/** Where the lines start and end, down the gap between the two rows of words. */
const LINE_TOP = "4%";
const LINE_BOTTOM = "96%";
/** What a cell of the matrix shows for each kind of link. */
const MARKS = { sure: "●", unsure: "○", stated: "■", ours: "▲", theirs: "✕" };

/**
 * List a pair's links by kind. With a rival, those that only one aligner has are "ours" or
 * "theirs".
 * @param {Pair} pair
 * @param {"" | "yawa" | "meba"} rival The aligner whose differences are to stand out.
 * @returns {Drawn[]}
 */
export function linksToDraw(pair, rival) {
  const theirs = new Map(rival ? pair[rival].map((link) => [String(link), link]) : []);
  /** @type {Drawn[]} */
  const drawn = pair.links.map(({ first, second, confidence, corrected }) => {
    // What is left in the map afterwards is the rival's alone.
    const shared = theirs.delete(String([first, second]));
    if (corrected) return { first, second, kind: "stated" };
    if (rival && !shared) return { first, second, kind: "ours" };
    return { first, second, kind: confidence < CONFIDENT ? "unsure" : "sure" };
  });
  for (const [first, second] of theirs.values()) drawn.push({ first, second, kind: "theirs" });
  return drawn;
}

/**
 * Draw one side of a pair as running text.
 * @param {Passage} passage
 * @param {number} side
 * @param {DocumentText} text
 * @param {string} lang
 * @param {(sentence: Span) => Node | string} handle Draws what stands before a sentence.
 */
export function drawPassage({ tokens, sentences }, side, text, lang, handle) {
  if (!tokens.length) return element("p", { class: "quiet" }, element("i", {}, "No translation"));
  const drawn = sentences.flatMap(([start, end]) => {
    const words = tokens.flatMap((word, index) => {
      if (word.start < start || word.start >= end) return [];
      const gap = text.slice(Math.max(start, tokens[index - 1]?.end ?? start), word.start);
      return [gap, drawWord(word.text, side, index)];
    });
    return [element("span", { class: "passage-sentence" }, handle([start, end]), ...words), " "];
  });
  return element("p", { lang, dir: "auto" }, ...drawn);
}

/**
 * Draw a word that knows its side and its place there.
 * @param {string} text
 * @param {number} side
 * @param {number} index
 */
function drawWord(text, side, index) {
  return element("span", { "data-side": side, "data-word": index }, clipped(text));
}

/**
 * Draw the two sides as rows of words, with a line for each link.
 * @param {HTMLElement} parent It must be on the page, since the words are measured.
 * @param {Pair} pair
 * @param {Drawn[]} links
 */
export function drawLines(parent, pair, links) {
  const rows = SIDES.map((name, side) =>
    element(
      "div",
      { dir: "auto" },
      ...pair[name].tokens.map(({ text }, index) => drawWord(text, side, index)),
    ),
  );
  const svg = document.createElementNS(SVG, "svg");
  svg.ariaHidden = "true";
  parent.append(element("div", { class: "lines" }, rows[0], svg, rows[1]));
  const { left, width } = svg.getBoundingClientRect();
  // The middle of each word, as a share of the width.
  const [tops, bottoms] = rows.map((row) =>
    all(row, "span").map((word) => {
      const box = word.getBoundingClientRect();
      return `${(100 * (box.left + box.width / 2 - left)) / width}%`;
    }),
  );
  for (const { first, second, kind } of links) {
    const line = svg.appendChild(document.createElementNS(SVG, "line"));
    const ends = { x1: tops[first], y1: LINE_TOP, x2: bottoms[second], y2: LINE_BOTTOM };
    const attributes = { ...ends, class: kind, "data-link": `${first} ${second}` };
    for (const [name, value] of Object.entries(attributes)) line.setAttribute(name, value);
  }
}

/**
 * Draw a table with a column for each word of the first side and a row for each of the second.
 * @param {HTMLElement} parent
 * @param {Pair} pair
 * @param {Drawn[]} links
 */
export function drawMatrix(parent, { first, second }, links) {
  const kinds = new Map(links.map((link) => [`${link.first} ${link.second}`, link.kind]));
  const heads = first.tokens.map(({ text }, i) =>
    element("th", { scope: "col" }, drawWord(text, 0, i)),
  );
  const rows = second.tokens.map(({ text }, j) => {
    const cells = first.tokens.map((_, i) => {
      const kind = kinds.get(`${i} ${j}`);
      const attributes = { class: classes({ [kind ?? ""]: kind }), "data-link": `${i} ${j}` };
      return element("td", attributes, kind ? MARKS[kind] : "");
    });
    return element("tr", {}, element("th", { scope: "row" }, drawWord(text, 1, j)), ...cells);
  });
  const head = element("thead", {}, element("tr", {}, element("td"), ...heads));
  parent.append(element("table", { class: "matrix" }, head, element("tbody", {}, ...rows)));
}
