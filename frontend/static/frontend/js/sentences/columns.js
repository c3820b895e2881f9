/** A word with its tags, as the sentences tab draws it. */

import { classes, element } from "../lib/dom.js";
import { clipped, isRightToLeft } from "../lib/text.js";

/** @import { Changed } from "../editor/sentence-list.js" */
/** @import { Layer, Sentence, Token } from "../lib/types.js" */

const DOUBTFUL = 0.7;

/**
 * @param {Token} token
 * @param {Layer[]} layers
 * @param {Changed} changed
 */
export function column(token, layers, changed) {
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
  const tags = layers.map((layer) => tag(token, layer, changed(token, layer.name)));
  return element("span", { class: "column", "data-start": token.start }, word, ...tags);
}

/**
 * The columns as running text, which wraps.
 * @param {Sentence} sentence
 * @param {Layer[]} layers
 * @param {Changed} changed
 */
export function interlinear(sentence, layers, changed) {
  const line = element("span");
  for (const token of sentence.tokens) {
    // A column has no direction of its own, so marks around it keep Arabic words in order.
    const mark = isRightToLeft(token.text) ? "\u200f" : /\p{L}/u.test(token.text) ? "\u200e" : "";
    line.append(mark, column(token, layers, changed), mark);
  }
  return line;
}

/**
 * @param {Token} token
 * @param {Layer} layer
 * @param {boolean} changed
 */
function tag(token, layer, changed) {
  const value = token.values[layer.name];
  const draft = token.drafts?.[layer.name];
  const corrected = draft || token.corrected?.includes(layer.name);
  const confidence = token.confidence[layer.name] ?? 1;
  const flags = {
    tag: true,
    blank: value ? value === layer.blank : layer.sparse || layer.scope === "link",
    corrected,
    doubtful: !corrected && confidence < DOUBTFUL,
    changed,
    [draft ?? ""]: draft,
  };
  const meaning = value ? ((layer.tagset ?? layer.suggestions)?.[value] ?? value) : "none";
  const origin = corrected ? "corrected" : `${Math.round(confidence * 100)}% sure`;
  const label =
    layer.name === "term" && value ? "λ" : draft ? undefined : token.labels?.[layer.name];
  const shown = label ?? clipped(value ?? "–");
  const title = `${layer.title}: ${meaning}${value ? ` (${origin})` : ""}`;
  const attributes = {
    class: classes(flags),
    "data-layer": layer.name,
    tabindex: -1,
    dir: layer.name === "category" ? "ltr" : "auto",
    title,
  };
  return element("button", attributes, shown);
}
