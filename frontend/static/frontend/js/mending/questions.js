/** The questions of amendments, which offer referents, boxes and labels by their words. */

import { matching } from "../editor/matching.js";
import { optionsFor } from "../editor/picker-options.js";
import { linkTo } from "../lib/links.js";
import { clipped } from "../lib/text.js";

/** @import { Option, Question } from "../editor/picker-options.js" */
/** @import { Part, Scene } from "./types.js" */

const CONSTANTS = {
  now: "the time of speaking",
  speaker: "I",
  hearer: "you",
  "+": "much or many",
  "-": "little or few",
  "?": "what is asked for",
};

/**
 * Ask for one of some options.
 * @param {string} label
 * @param {Option[]} options
 * @returns {Question}
 */
export function choice(label, options, placeholder = "Search") {
  return { label, placeholder, draft: "", search: (typed) => matching(options, typed, false) };
}

/**
 * Ask for a label, such as a role's or a box's. The present one is not offered.
 * @param {string} label
 * @param {Record<string, string>} explained
 */
export function labelQuestion(label, explained, present = "") {
  const others = Object.entries(explained).filter(([value]) => value !== present);
  const options = others.map(([value, meaning]) => ({ value, meaning, note: "" }));
  return choice(label, options, "Search labels and their meanings");
}

/**
 * Offer a referent or a box by its words, with its variable to be searched for too.
 * @param {Part} part
 * @returns {Option}
 */
export function optionOf({ name, words, detail, own }) {
  const meaning = detail ? `${name} · ${detail}` : name;
  return { value: name, label: words, meaning, note: own ? "" : "earlier" };
}

/**
 * Ask for an argument: a referent that the sentence mentions, an earlier one, or a constant.
 * @param {string} label
 * @param {Scene} scene
 * @param {string} present The argument that is replaced, if one is.
 * @param {string[]} taken The referents that are not to be offered.
 * @param {string} [owner] The role's first argument, if its second is asked for.
 * @returns {Question}
 */
export function argumentQuestion(label, { parts }, present, taken, owner) {
  const mentioned = new Set(parts.conditions.flatMap((condition) => condition.arguments));
  const free = parts.referents.filter(({ name }) => !taken.includes(name));
  const near = free
    .filter(({ name, own }) => own || mentioned.has(name))
    .sort((one, other) => Number(isTime(one)) - Number(isTime(other)));
  const reachesBack = parts.referents.some((part) => part.name === owner && part.reaches_back);
  const earlier = free.filter(
    (part) => reachesBack && !near.includes(part) && part.target_of.includes("add_role"),
  );
  const referents = [...near, ...earlier].map(optionOf);
  const constants = Object.entries(CONSTANTS).map(([word, meaning]) => constant(word, meaning));
  const options = present.startsWith('"')
    ? [...constants, ...referents]
    : [...referents, ...constants];
  /** @param {string} typed */
  function search(typed) {
    const found = matching(options, typed, false);
    const bare = typed.replaceAll('"', "");
    if (!bare) return found;
    const literal = constant(bare, "a constant");
    const others = found.filter(({ value }) => value !== literal.value);
    // Whoever types over a constant, or types quotes, means a constant.
    const isMeant = present.startsWith('"') || typed !== bare;
    return isMeant ? [literal, ...others] : [...others, literal];
  }
  return { label, placeholder: "Search the words, or type a constant", draft: "", search };
}

/**
 * Say whether a referent is a time. Those are seldom wanted, so they come last.
 * @param {Part} referent
 */
function isTime({ name }) {
  return name.startsWith("t");
}

/**
 * Offer a constant.
 * @param {string} words
 * @param {string} meaning
 * @returns {Option}
 */
function constant(words, meaning) {
  return { value: `"${words.replaceAll(" ", "~")}"`, meaning, note: "" };
}

/**
 * Ask for one of a sentence's words, beginning with the one at an offset.
 * @param {string} label
 * @param {Scene} scene
 * @param {number} [first]
 */
export function wordQuestion(label, { sentence: { tokens } }, first) {
  const options = tokens.map((token, index) => {
    const around = tokens.slice(Math.max(0, index - 2), index + 3).map(({ text }) => clipped(text));
    const option = { value: linkTo(token), label: token.text, meaning: around.join(" "), note: "" };
    return { option, isFirst: token.start === first };
  });
  options.sort((one, other) => Number(other.isFirst) - Number(one.isFirst));
  return choice(
    label,
    options.map(({ option }) => option),
    "Search the words",
  );
}

/**
 * Ask for a WordNet sense, beginning with those of the word at an offset.
 * @param {string} label
 * @param {Scene} scene
 * @param {number} at
 * @param {string} [concept] One whose own word is to take the place of that word.
 * @returns {Question}
 */
export function senseQuestion(label, { sentence, page }, at, concept) {
  const token = sentence.tokens.findLast(({ start }) => start <= at) ?? sentence.tokens[0];
  const layer = page.layers.find(({ name }) => name === "sense");
  if (!layer) return choice(label, []);
  const word = concept ? { ...token, values: { sense: concept }, rivals: {} } : token;
  const question = optionsFor(word, layer, page.id);
  /** @param {string} typed */
  const load = async (typed) => question.load?.(typed || concept || "");
  /** @param {string} typed */
  const search = (typed) => question.search(typed).filter(({ value }) => value !== layer.blank);
  return { ...question, label, search, load };
}
