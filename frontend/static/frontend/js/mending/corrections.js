/** The ways to mend a part of a DRS at its source: by correcting a word's value on a layer. */

import { optionsFor } from "../editor/picker-options.js";
import { linkTo } from "../lib/links.js";
import { clipped } from "../lib/text.js";
import { termQuestion } from "./lambda-editor.js";
import { proposing } from "./previews.js";
import { choice, optionOf } from "./questions.js";

/** @import { Token } from "../lib/types.js" */
/** @import { Cause, Scene, Way } from "./types.js" */

/**
 * List a way for each cause. A title names its word if that is not the first cause's.
 * @param {Cause[]} causes
 * @param {Scene} scene
 * @returns {Way[]}
 */
export function corrections(causes, scene) {
  const { page, sentence, text } = scene;
  return causes.flatMap((cause) => {
    const layer = page.layers.find(({ name }) => name === cause.layer);
    const token = sentence.tokens.find(({ start }) => start === cause.start);
    if (!layer || !token) return [];
    const ask = () => {
      if (layer.name === "term") return termQuestion(token, page.id);
      if (layer.name === "antecedent") return antecedentQuestion(token, scene);
      return optionsFor(token, layer, page.id, sentence);
    };
    const word = cause.start === causes[0].start ? "" : ` of “${clipped(token.text)}”`;
    /** @param {string} value */
    const propose = (value) => proposing(text.bow(layer.name, token, value));
    return { title: layer.title + word, cause, steps: [ask], propose };
  });
}

/**
 * Ask for an anaphor's antecedent among the things named before it, the nearest first.
 * @param {Token} anaphor
 * @param {Scene} scene
 */
function antecedentQuestion(anaphor, { parts }) {
  const earlier = parts.referents
    .flatMap(({ span, ...part }) => (span && span[0] < anaphor.start ? { span, ...part } : []))
    .filter(({ name }) => name.startsWith("x"))
    .sort((one, other) => other.span[0] - one.span[0]);
  // A word such as "mayor" introduces both a person and a role, but is one choice.
  const options = new Map(
    earlier.map((part) => {
      const value = linkTo({ start: part.span[0], end: part.span[1] });
      return [value, { ...optionOf(part), value }];
    }),
  );
  const none = { value: "none", meaning: "it has no antecedent", note: "" };
  return choice(`Antecedent of “${clipped(anaphor.text)}”`, [...options.values(), none]);
}
