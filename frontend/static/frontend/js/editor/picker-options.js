/** What the picker offers for a token on a layer, and how what is typed narrows it. */

import { request } from "../lib/api.js";
import { byId } from "../lib/dom.js";
import { clipped } from "../lib/text.js";
import { features, heads } from "./dependency-options.js";
import { candidates, matching } from "./matching.js";

/** @import { Layer, Sentence, Token } from "../lib/types.js" */

/**
 * @typedef {{value: string, meaning: string, note: string, label?: string}} Option
 *   A label is shown and searched in place of a value that is an offset.
 *
 * @typedef {object} Question
 * @property {string} label
 * @property {string} placeholder
 * @property {string} draft What the box holds at first.
 * @property {string} [empty] What to say while there is no option.
 * @property {boolean} [roomy] Whether its values are long, and need a wide list.
 * @property {(typed: string) => Option[]} search
 * @property {(typed: string) => Promise<void>} [load] Fetches more for `search` to find.
 * @property {HTMLElement} [heading] Shown above it.
 * @property {(popup: HTMLElement) => void} [place] Puts the picker elsewhere than by its anchor.
 * @property {(step: number) => void} [turn] Goes to the next (1) or the previous (-1) question.
 * @property {(value: string | null, place: HTMLElement) => void} [preview] Hears each highlight.
 * @property {(value: string) => Promise<boolean>} [accepts] False keeps the picker open.
 */

/** The end of a sense such as "duck.n.03", or as much of it as is typed. */
const SENSE_SUFFIX = /\.[nvar]?\.?\d*$/;

/**
 * Make the picker's question for a token's value on a layer.
 * @param {Token} token
 * @param {Layer} layer
 * @param {number} id The document's.
 * @param {Sentence} [sentence] The token's, where a value may be another of its words.
 * @returns {Question}
 */
export function optionsFor(token, layer, id, sentence) {
  const label = `${layer.title} of “${clipped(token.text)}”`;
  if (layer.name === "sense") return { label, ...senses(token, layer, id) };
  if (layer.name === "spelling") return { label, ...spellings(token, layer) };
  if (layer.name === "roles") return { label, ...roles(token, layer) };
  if (layer.name === "head" && sentence) return { label, ...heads(token, layer, sentence) };
  if (layer.name === "feats") return { label, ...features(token, layer) };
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
