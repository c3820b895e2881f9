/** Draws boxes, and lights a referent's words and uses while it is pointed at. */

import { all, classes, closest, element } from "../lib/dom.js";

/** @import { Frame, Piece, Referent, Row } from "../lib/types.js" */

/**
 * Draw a box: its referents and label on top, and its conditions below.
 * @param {Frame} frame
 * @param {(row: Row) => boolean} isNew
 * @returns {HTMLElement}
 */
export function drawFrame(frame, isNew = () => false) {
  const label = element("span", { class: "label" }, frame.label);
  const universe = element(
    "div",
    { class: "universe" },
    ...frame.referents.map(drawReferent),
    label,
  );
  // What one word says goes on one line, which keeps a box from growing tall.
  /** @type {HTMLElement[]} */
  const lines = [];
  frame.rows.forEach((row, index) => {
    const previous = frame.rows[index - 1];
    const sameWord = row.spans.length && row.spans[0][0] === previous?.spans[0]?.[0];
    if (!sameWord || row.pieces.some(isFrame)) lines.push(element("div", { class: "line" }));
    lines[lines.length - 1].append(drawRow(row, isNew));
  });
  return element("div", { class: "drs" }, universe, ...lines);
}

/**
 * Draw one condition, with any boxes that are nested in it.
 * @param {Row} row
 * @param {(row: Row) => boolean} isNew
 */
export function drawRow(row, isNew = () => false) {
  const pieces = row.pieces.map((piece) => {
    if (typeof piece === "string") return element("span", {}, piece);
    return isFrame(piece) ? drawFrame(piece, isNew) : drawReferent(piece);
  });
  const flags = { condition: true, nested: row.pieces.some(isFrame), added: isNew(row) };
  return element(
    "div",
    { class: classes(flags), "data-spans": JSON.stringify(row.spans) },
    ...pieces,
  );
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
  const pointed = closest(target, "var, .condition:not(.nested)");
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
