/** The top of the mender: what is being mended, the word behind it, and the ways to mend it. */

import { all, element } from "../lib/dom.js";
import { clipped } from "../lib/text.js";

/** @import { Amended, Condition, Part, Scene, Way } from "./types.js" */

const WORDS_AROUND = 4;

/**
 * Draw the heading, with one way pressed.
 * @param {Condition | Part} part
 * @param {Scene} scene
 * @param {Way[]} ways
 * @param {Way} present
 * @param {(way: Way) => void} take
 */
export function drawHeading(part, { sentence }, ways, present, take) {
  /** @type {(name: string, some: Way[]) => (HTMLElement)[]} */
  const group = (name, some) => {
    const buttons = some.map((way) => {
      const pressed = { type: "button", "aria-pressed": String(way === present) };
      const button = element("button", pressed, way.title);
      button.addEventListener("click", () => take(way));
      return button;
    });
    const row = element("div", { role: "group", "aria-label": name }, ...buttons);
    return some.length ? [element("span", { class: "quiet" }, name), row] : [];
  };
  const sources = ways.filter(({ cause }) => cause);
  const { start, end } = present.cause ?? { start: part.span?.[0] ?? 0, end: part.span?.[1] ?? 0 };
  lightWords(start, end);
  return element(
    "div",
    { class: "mender" },
    element(
      "p",
      { class: "mended" },
      element("b", {}, part.words),
      inContext(sentence, start, end),
    ),
    ...part.amendments.flatMap(drawAmendment),
    ...group("Comes from", sources),
    ...group(
      "Amend",
      ways.filter(({ cause }) => !cause),
    ),
  );
}

/**
 * Tell of an amendment, with a button that the page takes as the order to retract its BOW.
 * @param {Amended} amendment
 */
function drawAmendment({ id, words }) {
  const undo = id ? element("button", { type: "button", "data-retracts": id }, "Retract") : "";
  return [element("span", { class: "quiet" }, "Amended"), element("div", {}, `${words} `, undo)];
}

/**
 * Quote the words of a span among their neighbours.
 * @param {Scene["sentence"]} sentence
 * @param {number} start
 * @param {number} end
 */
function inContext({ tokens }, start, end) {
  const first = tokens.findIndex((token) => token.end > start);
  const after = tokens.findLastIndex((token) => token.start < end) + 1;
  if (after <= first || first < 0) return "";
  /** @type {(from: number, to: number) => string} */
  const words = (from, to) =>
    tokens
      .slice(Math.max(0, from), to)
      .map(({ text }) => clipped(text))
      .join(" ");
  return element(
    "span",
    { dir: "auto" },
    `${words(first - WORDS_AROUND, first)} `,
    element("mark", {}, words(first, after)),
    ` ${words(after, after + WORDS_AROUND)}`,
  );
}

/**
 * Mark the words of a span on the page, and no others.
 * @param {number} start
 * @param {number} end
 */
export function lightWords(start, end) {
  for (const word of all(document, "[data-word]")) {
    const at = Number(word.dataset.word);
    word.classList.toggle("causing", start <= at && at < end);
  }
}
