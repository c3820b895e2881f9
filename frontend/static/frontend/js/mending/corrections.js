/** The ways to mend a part of a DRS at its source: by correcting a word's value on a layer. */

import { matching } from "../editor/matching.js";
import { optionsFor } from "../editor/picker-options.js";
import { linkTo } from "../lib/links.js";
import { clipped } from "../lib/text.js";
import { termQuestion } from "./lambda-editor.js";
import { proposing } from "./previews.js";
import { choice, optionOf } from "./questions.js";

/** @import { Question } from "../editor/picker-options.js" */
/** @import { Layer, Token } from "../lib/types.js" */
/** @import { Condition, Part, Scene, Way } from "./types.js" */

/**
 * List a way for each cause. A title names its word if that is not the first cause's.
 * @param {Condition | Part} part
 * @param {Scene} scene
 * @returns {Way[]}
 */
export function corrections(part, scene) {
  const { causes } = part;
  const { page, sentence, text } = scene;
  return causes.flatMap((cause) => {
    const layer = page.layers.find(({ name }) => name === cause.layer);
    const token = sentence.tokens.find(({ start }) => start === cause.start);
    if (!layer || !token) return [];
    const ask = () => {
      if (layer.name === "term") return termQuestion(token, page.id);
      if (layer.name === "antecedent") return antecedentQuestion(token, scene);
      const question = optionsFor(token, layer, page.id, sentence);
      const isRole = layer.name === "roles" && "operator" in part;
      return isRole ? forOneRole(question, token, layer, part.operator) : question;
    };
    const word = cause.start === causes[0].start ? "" : ` of “${clipped(token.text)}”`;
    /** @param {string} value */
    const propose = (value) => proposing(text.bow(layer.name, token, value));
    return { title: layer.title + word, cause, steps: [ask], propose };
  });
}

/**
 * Let a single role's name stand for the word's list of roles with that one in place of another.
 * @param {Question} question The usual one, which asks for the whole list.
 * @param {Token} token
 * @param {Layer} layer
 * @param {string} role The one to be replaced, which a DRS may have turned round, as in `ColourOf`.
 * @returns {Question}
 */
function forOneRole(question, token, layer, role) {
  /** @type {string[]} */
  const roles = token.values.roles?.match(/[\w-]+/g) ?? [];
  const place = roles.includes(role) ? roles.indexOf(role) : roles.indexOf(role.replace(/Of$/, ""));
  if (place < 0) return question;
  const singles = Object.entries(layer.suggestions ?? {}).map(([value, meaning]) => ({
    value,
    meaning,
    note: "",
  }));
  /** @param {string} typed */
  function search(typed) {
    if (/[,[]/.test(typed)) return question.search(typed);
    const guesses = typed ? [] : question.search("");
    const lists = matching(singles, typed, false).map((option) => ({
      ...option,
      value: `[${roles.with(place, option.value)}]`,
    }));
    return [
      ...guesses,
      ...lists.filter(({ value }) => guesses.every((each) => each.value !== value)),
    ];
  }
  return {
    ...question,
    placeholder: `A role in place of ${roles[place]}, or a list: Theme,Agent`,
    search,
  };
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
