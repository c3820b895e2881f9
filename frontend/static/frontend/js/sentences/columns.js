/** A word with its tags, as the sentences tab draws it. */

import { classes, element } from "../lib/dom.js";
import { ROOT, wordsByLink } from "../lib/links.js";
import { clipped, isRightToLeft } from "../lib/text.js";
import { standing } from "./doubts.js";

/** @import { Changed } from "../editor/sentence-list.js" */
/** @import { Layer, Sentence, Token } from "../lib/types.js" */

const LEFT_TO_RIGHT_MARK = "\u200e";
const RIGHT_TO_LEFT_MARK = "\u200f";

/**
 * Draw a word with a tag under it for each layer.
 * @param {Token} token
 * @param {Sentence} sentence
 * @param {Layer[]} layers
 * @param {Changed} changed
 */
export function column(token, sentence, layers, changed) {
  const flags = {
    word: true,
    changed: changed(token, "boundary"),
    [token.drafts?.span ?? ""]: token.drafts?.span,
  };
  const word = element(
    "bdi",
    { class: classes(flags), "data-word": token.start },
    clipped(token.form ?? token.text),
  );
  const tags = layers.map((layer) => tag(token, sentence, layer, changed(token, layer.name)));
  return element("span", { class: "column", "data-start": token.start }, word, ...tags);
}

/**
 * Draw a sentence's columns as running text, which wraps.
 * @param {Sentence} sentence
 * @param {Layer[]} layers
 * @param {Changed} changed
 */
export function interlinear(sentence, layers, changed) {
  const line = element("span");
  for (const token of sentence.tokens) {
    // A column has no direction of its own, so marks around it keep Arabic words in order.
    const mark = directionMark(token.text);
    line.append(mark, column(token, sentence, layers, changed), mark);
  }
  return line;
}

/**
 * Give the invisible mark of a word's direction. A word without letters has none.
 * @param {string} word
 */
function directionMark(word) {
  if (isRightToLeft(word)) return RIGHT_TO_LEFT_MARK;
  return /\p{L}/u.test(word) ? LEFT_TO_RIGHT_MARK : "";
}

/**
 * Give the text on a tag: its value, or something shorter or plainer that stands for it.
 * @param {Token} token
 * @param {Sentence} sentence
 * @param {Layer} layer
 */
function tagText(token, sentence, { name }) {
  const value = token.values[name];
  if (name === "term" && value) return "λ";
  if (name === "head" && value) return value === ROOT ? value : `→ ${headWord(value, sentence)}`;
  if (name === "feats" && value) return clipped(value.split("|").map(shortFeature).join(" "));
  // A label describes the server's value, so it does not hold for a draft.
  const label = token.drafts?.[name] ? undefined : token.labels?.[name];
  return label ?? clipped(value ?? "–");
}

/**
 * Give the word that a head's offsets stand for. An unsaved boundary may have taken it away.
 * @param {string} value
 * @param {Sentence} sentence
 */
function headWord(value, sentence) {
  return clipped(wordsByLink(sentence).get(value) ?? "…");
}

/**
 * Shorten a feature to the half that tells most: "Plur" for Number=Plur, and "Poss" for Poss=Yes.
 * @param {string} feature
 */
function shortFeature(feature) {
  const [name, value] = feature.split("=");
  return value && value !== "Yes" ? value : name;
}

/**
 * Say what a value means, for its tooltip.
 * @param {string} value
 * @param {Sentence} sentence
 * @param {Layer} layer
 */
function explained(value, sentence, layer) {
  if (layer.name === "head" && value !== ROOT) return `“${headWord(value, sentence)}”`;
  if (layer.name === "feats" && value !== layer.blank) return value;
  return (layer.tagset ?? layer.suggestions)?.[value] ?? value;
}

/**
 * Draw a token's value on one layer, as a button whose tooltip explains it.
 * @param {Token} token
 * @param {Sentence} sentence
 * @param {Layer} layer
 * @param {boolean} changed
 */
function tag(token, sentence, layer, changed) {
  const value = token.values[layer.name];
  const draft = token.drafts?.[layer.name];
  const state = standing(token, layer.name);
  const confidence = token.confidence[layer.name] ?? 1;
  const flags = {
    tag: true,
    blank: value ? value === layer.blank : layer.sparse || layer.scope === "link",
    [state]: true,
    changed,
    [draft ?? ""]: draft,
  };
  const meaning = value ? explained(value, sentence, layer) : "none";
  const isHeld = state === "corrected" || state === "approved";
  const origin = isHeld ? state : `${Math.round(confidence * 100)}% sure`;
  const title = value ? `${layer.title}: ${meaning} (${origin})` : `${layer.title}: ${meaning}`;
  const attributes = {
    class: classes(flags),
    "data-layer": layer.name,
    tabindex: -1,
    dir: layer.name === "category" ? "ltr" : "auto",
    title,
  };
  return element("button", attributes, tagText(token, sentence, layer));
}
