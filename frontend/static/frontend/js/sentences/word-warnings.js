/** The toolchain's warnings in place: a mark on each word, and their texts under the sentence. */

import { all, element } from "../lib/dom.js";

/** @import { Sentence, Token, Warning } from "../lib/types.js" */

/** These are not repeated here: the one has a badge, and the other is about the whole text. */
const SHOWN_ELSEWHERE = ["fragments", "no-model"];

/**
 * Give the warnings that are shown with a sentence.
 * @param {Sentence} sentence
 */
function shownWith({ warnings = [] }) {
  return warnings.filter(({ code }) => !SHOWN_ELSEWHERE.includes(code));
}

/**
 * Give the warnings about a word. One about its whole sentence is about no word in particular.
 * @param {Token} token
 * @param {Sentence} sentence
 */
export function warningsOn(token, sentence) {
  return shownWith(sentence).filter(({ start, end }) => {
    const whole = start === sentence.start && end === sentence.end && sentence.tokens.length > 1;
    return !whole && start < token.end && token.start < end;
  });
}

/**
 * Mark the warned words of a drawn sentence, and give the list of its warnings.
 * A screen reader says a word's warnings when one of its tags has the focus.
 * @param {Sentence} sentence
 * @param {ParentNode} drawn
 */
export function drawWarnings(sentence, drawn) {
  const warnings = shownWith(sentence);
  if (!warnings.length) return "";
  const idOf = (/** @type {Warning} */ warning) =>
    `warning-${sentence.start}-${warnings.indexOf(warning)}`;
  for (const token of sentence.tokens) {
    const own = warningsOn(token, sentence);
    const word = drawn.querySelector(`[data-word="${token.start}"]`);
    if (!own.length || !(word instanceof HTMLElement) || !word.parentElement) continue;
    word.classList.add("warned");
    word.title += own.map(({ message }) => `${message}\n`).join("");
    for (const tag of all(word.parentElement, ".tag")) {
      tag.setAttribute("aria-describedby", own.map(idOf).join(" "));
    }
  }
  const items = warnings.map((warning) => element("li", { id: idOf(warning) }, warning.message));
  const attributes = { class: "word-warnings", "aria-label": "Warnings", lang: "en", dir: "ltr" };
  return element("ul", attributes, ...items);
}
