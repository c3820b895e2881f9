/** What the picker offers for a word's head, a new arc's relation, and morphological features. */

import { linkTo, ROOT, wordsByLink } from "../lib/links.js";
import { clipped } from "../lib/text.js";
import { candidates, matching } from "./matching.js";

/** @import { Layer, Sentence, Token } from "../lib/types.js" */
/** @import { Option, Question } from "./picker-options.js" */

/** The answer that gives a new arc no relation of its own. */
export const UNLABELLED = "_";

/**
 * Offer the sentence's other words as a word's head, the likeliest first.
 * @param {Token} token
 * @param {Layer} layer
 * @param {Sentence} sentence
 */
export function heads(token, layer, sentence) {
  /** @type {Record<string, string>} */
  const places = { [ROOT]: "this word heads the sentence" };
  for (const [index, word] of sentence.tokens.entries()) {
    const before = sentence.tokens[index - 1];
    const after = before ? `, after “${clipped(before.text)}”` : "";
    if (word.start !== token.start) places[linkTo(word)] = `word ${index + 1}${after}`;
  }
  const words = wordsByLink(sentence);
  const options = candidates(token, layer, places)
    .filter(({ value }) => value in places)
    .map((option) => ({ ...option, label: words.get(option.value) }));
  const search = (/** @type {string} */ typed) => matching(options, typed, false);
  return { placeholder: "Type the word, or its number", draft: "", search };
}

/**
 * Ask for the relation of a new arc. The first option leaves the word's relation alone.
 * @param {Token} head
 * @param {Token} dependent
 * @param {Layer} layer
 * @returns {Question}
 */
export function arcRelation(head, dependent, layer) {
  const present = dependent.values[layer.name];
  const stated = dependent.corrected?.includes(layer.name) || dependent.drafts?.[layer.name];
  const alone = { value: UNLABELLED, label: "none", meaning: "set only the head", note: "" };
  if (present && present !== ROOT && stated) alone.label = `keep ${present}`;
  else if (dependent.rivals[layer.name]?.length || (present && present !== ROOT)) {
    alone.label = "predicted";
    alone.meaning = "set only the head, and let the model find the relation";
  }
  // The model's guesses were about the arc that this one replaces.
  const options = Object.entries(layer.suggestions ?? {})
    .filter(([value]) => value !== ROOT)
    .map(([value, meaning]) => ({ value, meaning, note: "" }));
  return {
    label: `Relation of “${clipped(dependent.text)}” to its head “${clipped(head.text)}”`,
    placeholder: "Search the relations, or type one with its subtype",
    draft: "",
    search: (typed) =>
      typed ? matching(options, typed, typed.includes(":")) : [alone, ...options],
  };
}

/**
 * Offer bundles of features. One typed feature changes the present bundle, and several replace it.
 * @param {Token} token
 * @param {Layer} layer
 */
export function features(token, layer) {
  const none = layer.blank ?? "";
  const usual = layer.suggestions ?? {};
  const present = (token.values[layer.name] ?? none).split("|").filter((each) => each !== none);
  const single = Object.entries(usual)
    .filter(([value]) => value !== none)
    .map(([value, meaning]) => ({ value, meaning, note: "" }));
  /** @type {Option[]} */
  const removals = present.map((feature) => ({
    value: without(present, feature).join("|") || none,
    meaning: `without ${nameOf(feature)}`,
    note: "",
  }));
  // Bundles look much alike, so each is explained by what it has that the present one lacks.
  const bundles = candidates(token, layer, { [none]: "" }).map((option) => {
    const added = option.value.split("|").filter((feature) => !present.includes(feature));
    return { ...option, meaning: added.map((feature) => usual[feature] ?? feature).join(", ") };
  });

  /** @param {string} typed */
  function search(typed) {
    if (!typed) return [...bundles, ...removals];
    const earlier = typed.split("|").map((part) => part.trim());
    const last = earlier.pop() ?? "";
    const kept = earlier.length ? earlier : present;
    const changed = matching(single, last, /=./.test(last)).map((option) => ({
      ...option,
      value: [...without(kept, option.value), option.value].sort(alphabetically).join("|"),
    }));
    const alone = { value: typed, meaning: "and no other feature", note: "" };
    const others = matching([...bundles, ...removals], typed, false);
    const found = [...changed, ...(/^[^|]+=[^|]+$/.test(typed) ? [alone] : []), ...others];
    return found.filter((each, at) => found.findIndex(({ value }) => value === each.value) === at);
  }
  return {
    placeholder: "A feature to change, or all of them with |",
    draft: "",
    search,
    roomy: true,
  };
}

/**
 * Give the part of a feature before its value, such as "Number".
 * @param {string} feature
 */
function nameOf(feature) {
  return feature.split("=")[0];
}

/**
 * Give a bundle's features, except the one that has the same name as this.
 * @param {string[]} bundle
 * @param {string} feature
 */
function without(bundle, feature) {
  return bundle.filter((each) => nameOf(each) !== nameOf(feature));
}

/**
 * Compare two features in UD's order, which ignores case.
 * @param {string} first
 * @param {string} second
 */
function alphabetically(first, second) {
  return first.toLowerCase() < second.toLowerCase() ? -1 : 1;
}
