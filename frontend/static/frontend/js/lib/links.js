/** Values that link a word to another, such as its head. They are offsets, but are shown as words. */

/** @import { Sentence } from "./types.js" */

/** The head of the word that heads its sentence. */
export const ROOT = "root";

/** @type {WeakMap<Sentence, Map<string, string>>} */
const remembered = new WeakMap();

/**
 * Give the value that links to a span.
 * @param {{start: number, end: number}} span
 */
export function linkTo({ start, end }) {
  return `${start}:${end}`;
}

/**
 * Give each word of a sentence under the value that links to it.
 * @param {Sentence} sentence
 */
export function wordsByLink(sentence) {
  const words =
    remembered.get(sentence) ??
    new Map(sentence.tokens.map((token) => [linkTo(token), token.form ?? token.text]));
  remembered.set(sentence, words);
  return words;
}
