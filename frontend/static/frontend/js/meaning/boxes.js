/** Draws boxes, and lights a referent's words and uses while it is pointed at. */

import { all, classes, closest, element } from "../lib/dom.js";

/** @import { Frame, Piece, Referent, Row } from "../lib/types.js" */

const LONGEST_SIGN = 2;
/** Clauses such as `b1 fox.n.01 x1`. Those on things and events are set off, to guide the eye. */
const CONCEPT = /\.\d\d [xes]\d+$/;
/** Clauses on nothing but tense, which recede. */
const TEMPORAL = /time\.n\.08 t| Time \w+ t| "now"/;

/**
 * Draw a box: its referents and label on top, and its conditions below.
 * @param {Frame} frame
 * @param {(row: Row) => boolean} isNew
 * @param {HTMLElement | ""} caption The operator that leads to it, if that stands at its top.
 * @returns {HTMLElement}
 */
export function drawFrame(frame, isNew = () => false, caption = "") {
  const referents = frame.referents.map((referent) => {
    const drawn = drawReferent(referent);
    drawn.dataset.part = referent.referent;
    drawn.classList.toggle("amended", referent.amended);
    return drawn;
  });
  const label = element("span", { class: "label", "data-part": frame.label }, frame.label);
  const universe = element("div", { class: "universe" }, caption, ...referents, label);
  // What one word says stays together, and the words follow each other as in running text.
  /** @type {HTMLElement[]} */
  const lines = [];
  frame.rows.forEach((row, index) => {
    const previous = frame.rows[index - 1];
    const sameWord = row.spans.length && row.spans[0][0] === previous?.spans[0]?.[0];
    if (!sameWord || row.pieces.some(isFrame)) lines.push(element("div", { class: "line" }));
    lines[lines.length - 1].append(drawRow(row, isNew));
  });
  const conditions = element("div", { class: "conditions" }, ...lines);
  return element("div", { class: "drs", "data-box": frame.label }, universe, conditions);
}

/**
 * Draw one condition, with any boxes that are nested in it.
 * @param {Row} row
 * @param {(row: Row) => boolean} isNew
 */
export function drawRow(row, isNew = () => false) {
  const frames = row.pieces.filter(isFrame);
  const marks = { added: isNew(row), amended: row.amended };
  const about = { "data-spans": JSON.stringify(row.spans), "data-part": row.clause };
  if (!row.clause || !frames.length) {
    const kinds = { concept: CONCEPT.test(row.clause), temporal: TEMPORAL.test(row.clause) };
    const flags = { condition: true, nested: frames.length, ...kinds, ...marks };
    const pieces = row.pieces.map((piece) => (isFrame(piece) ? drawFrame(piece) : drawText(piece)));
    return element("div", { class: classes(flags), ...about }, ...pieces);
  }
  const texts = row.pieces.flatMap((piece) => (isFrame(piece) ? [] : drawText(piece)));
  const operator = element("div", { class: classes({ operator: true, ...marks }), ...about });
  operator.append(...texts);
  // A name beside its box would take width from every box within, so only a sign stands there.
  const isSign = (operator.textContent ?? "").trim().length <= LONGEST_SIGN;
  const boxes = frames.map((frame) => drawFrame(frame, isNew, isSign ? "" : operator));
  if (isSign) boxes.splice(boxes.length - 1, 0, operator);
  return element("div", { class: "condition nested" }, ...boxes);
}

/**
 * Draw a piece of a condition that is no box.
 * @param {string | Referent} piece
 */
function drawText(piece) {
  return typeof piece === "string" ? element("span", {}, piece) : drawReferent(piece);
}

/**
 * Say whether a piece of a condition is a nested box.
 * @param {Piece} piece
 * @returns {piece is Frame}
 */
export function isFrame(piece) {
  return typeof piece !== "string" && "rows" in piece;
}

/**
 * Draw a referent, with its number as a subscript.
 * @param {Referent} piece
 */
function drawReferent({ referent, spans }) {
  const attributes = { "data-referent": referent, "data-spans": JSON.stringify(spans) };
  return element("var", attributes, referent[0], element("sub", {}, referent.slice(1)));
}

/**
 * Light a condition and its words, or a referent with all of its uses and the words for it.
 * @param {EventTarget | null} target
 */
function light(target) {
  for (const lit of all(document, ".lit")) lit.classList.remove("lit");
  const pointed = closest(target, "var, .operator, .condition:not(.nested)");
  if (!pointed) return;
  // A partial meaning has names of its own.
  const region = closest(pointed, ".popup") ?? document.getElementById("sentences") ?? document;
  const name = pointed.dataset.referent;
  const uses = name ? all(region, `var[data-referent="${CSS.escape(name)}"]`) : [pointed];
  // A condition with one referent, such as fox.n.01(x1), says what that referent is.
  const concepts = uses
    .flatMap((use) => closest(use.parentElement, ".condition:not(.nested)") ?? [])
    .filter((condition) => condition.querySelectorAll("var").length === 1);
  /** @type {[number, number][]} */
  const spans = [...uses, ...concepts].flatMap((use) => JSON.parse(use.dataset.spans ?? "[]"));
  const words = all(document, "[data-word]").filter((word) => {
    const at = Number(word.dataset.word);
    return spans.some(([start, end]) => start <= at && at < end);
  });
  for (const each of [...uses, ...words]) each.classList.add("lit");
}

document.addEventListener("pointerover", ({ target }) => light(target));
document.addEventListener("focusin", ({ target }) => closest(target, ".boxes") && light(target));
