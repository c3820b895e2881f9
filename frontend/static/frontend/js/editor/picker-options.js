/** What the picker offers for a token on a layer, and how what is typed narrows it. */

import { request } from "../lib/api.js";
import { byId } from "../lib/dom.js";
import { clipped } from "../lib/text.js";

/** @import { Layer, Token } from "../lib/types.js" */

/**
 * @typedef {{value: string, meaning: string, note: string}} Option
 *
 * @typedef {object} Question
 * @property {string} label
 * @property {string} placeholder
 * @property {string} draft What the box holds at first.
 * @property {(typed: string) => Option[]} search
 * @property {(typed: string) => Promise<void>} [load] Fetches more for `search` to find.
 */

/** A smaller probability would be rounded to 0%. */
const SMALLEST_PERCENTAGE = 0.005;
/** The end of a sense such as "duck.n.03", or as much of it as is typed. */
const SENSE_SUFFIX = /\.[nvar]?\.?\d*$/;

/**
 * Make the picker's question for a token's value on a layer.
 * @param {Token} token
 * @param {Layer} layer
 * @param {number} id The document's.
 * @returns {Question}
 */
export function optionsFor(token, layer, id) {
  const label = `${layer.title} of “${clipped(token.text)}”`;
  if (layer.name === "sense") return { label, ...senses(token, layer, id) };
  if (layer.name === "spelling") return { label, ...spellings(token, layer) };
  if (layer.name === "roles") return { label, ...roles(token, layer) };
  const options = candidates(token, layer, layer.tagset ?? layer.suggestions ?? {});
  const free = layer.suggestions ? "Type a value, or search the usual ones" : "Type a value";
  return {
    label,
    placeholder: layer.tagset ? "Search tags and their meanings" : free,
    draft: "",
    search: (typed) => matching(options, typed, !layer.tagset),
  };
}

/**
 * Make the question of what to mark several words as. Each value is a layer's name and a tag.
 * @param {string} words
 * @param {Layer[]} layers
 * @returns {Question}
 */
export function spanOptions(words, layers) {
  const tags = layers.flatMap(({ name, tagset, blank }) =>
    Object.entries(tagset ?? {})
      .filter(([tag]) => tag !== blank)
      .map(([tag, meaning]) => ({ value: `${name} ${tag}`, meaning, note: "" })),
  );
  const constituent = { value: "span constituent", meaning: "one constituent", note: "" };
  const search = (/** @type {string} */ typed) => matching([...tags, constituent], typed, false);
  return { label: `Mark “${clipped(words)}” as`, placeholder: "Search", draft: "", search };
}

/**
 * Offer a word's senses with their glosses. Typing another word fetches that word's too.
 * @param {Token} token
 * @param {Layer} layer
 * @param {number} id
 */
function senses(token, layer, id) {
  /** @type {Record<string, string>} */
  const glosses = {};
  /** @param {string} typed */
  async function load(typed) {
    let path = `documents/${id}/senses/?start=${token.start}`;
    if (typed) {
      const lemma = typed.replace(SENSE_SUFFIX, "") || typed;
      path += `&lemma=${encodeURIComponent(lemma)}`;
    }
    const { results } = await request("GET", path);
    for (const { sense, synonyms, gloss } of results) {
      glosses[sense] = `${synonyms.join(", ")}: ${gloss}`;
    }
  }
  /** @param {string} typed */
  const search = (typed) =>
    matching(candidates(token, layer, { ...glosses, O: "no sense" }), typed, false);
  return { placeholder: "Search the glosses, or type another word", draft: "", search, load };
}

/**
 * Offer the speller's corrections of a word, and take any that is typed.
 * @param {Token} token
 * @param {Layer} layer
 */
function spellings(token, layer) {
  /** @type {Record<string, string>} */
  const offered = {};
  const query = new URLSearchParams({
    word: token.form ?? token.text,
    language: byId("sentences").lang,
  });
  // A language without a vocabulary has no suggestions, but still takes what is typed.
  const asked = request("GET", `spelling/?${query}`).catch(() => ({ results: [] }));
  async function load() {
    for (const { word } of (await asked).results) offered[word] = "";
  }
  /** @param {string} typed */
  const search = (typed) => matching(candidates(token, layer, offered), typed, true);
  return { placeholder: "Type the right spelling", draft: "", search, load };
}

/**
 * Offer lists of roles. A list is typed a role at a time, in the order of the word's arguments.
 * @param {Token} token
 * @param {Layer} layer
 */
function roles(token, layer) {
  /** @param {string} typed */
  function search(typed) {
    if (!typed) return candidates(token, layer, { "[]": "no roles" });
    const names = typed.replace(/[[\]]/g, "").split(/[\s,]+/);
    const last = names.pop() ?? "";
    const single = Object.entries(layer.suggestions ?? {}).map(([value, meaning]) => ({
      value,
      meaning,
      note: "",
    }));
    return matching(single, last, false).map((option) => ({
      ...option,
      value: [...names, option.value].join(","),
    }));
  }
  return { placeholder: "Roles, the subject's last: Theme,Agent", draft: "", search };
}

/**
 * List the model's next best guesses, then the present value, then the rest of the tagset.
 * @param {Token} token
 * @param {Layer} layer
 * @param {Record<string, string>} explained The values to offer, each with its meaning.
 * @returns {Option[]}
 */
function candidates(token, layer, explained) {
  const present = token.values[layer.name];
  const guesses = (token.rivals[layer.name] ?? []).filter(([value]) => value !== present);
  const notes = new Map(guesses.map(([value, probability]) => [value, percentage(probability)]));
  if (present) notes.set(present, "now");
  const values = new Set([...notes.keys(), ...Object.keys(explained)]);
  return [...values].map((value) => ({
    value,
    meaning: Object.hasOwn(explained, value) ? explained[value] : "",
    note: notes.get(value) ?? "",
  }));
}

/**
 * Write a probability as a whole percentage.
 * @param {number} probability
 * @returns {string}
 */
function percentage(probability) {
  return probability < SMALLEST_PERCENTAGE ? "<1%" : `${Math.round(probability * 100)}%`;
}

/**
 * Keep the options that fit what is typed, best first: by their values, then by their meanings.
 * @param {Option[]} options
 * @param {string} typed
 * @param {boolean} open Whether what is typed is itself a value.
 * @returns {Option[]}
 */
function matching(options, typed, open) {
  if (!typed) return options;
  const wanted = typed.toLowerCase();
  const tests = /** @type {((option: Option) => boolean)[]} */ ([
    ({ value }) => (open ? value === typed : value.toLowerCase() === wanted),
    ({ value }) => value.toLowerCase().startsWith(wanted),
    ({ value }) => value.toLowerCase().includes(wanted),
    ({ meaning }) => meaning.toLowerCase().startsWith(wanted),
    ({ meaning }) => wanted.split(" ").every((word) => meaning.toLowerCase().includes(word)),
  ]);
  const found = [...new Set(tests.flatMap((test) => options.filter(test)))];
  if (!open || found[0]?.value === typed) return found;
  const literal = { value: typed, meaning: "", note: "as typed" };
  // Words that only an explanation has are a search, not a value.
  const searching =
    found.length && !found.some(({ value }) => value.toLowerCase().includes(wanted));
  return searching ? [...found, literal] : [literal, ...found];
}
