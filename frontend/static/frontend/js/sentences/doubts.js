/** The places that deserve a look: the values that a model doubts, and the words with warnings. */

import { warningsOn } from "./word-warnings.js";

/** @import { Sentence, Token } from "../lib/types.js" */

/** @typedef {{start: number, layer: string | null}} Doubt A warning is about no one layer. */

/** A predicted value is doubtful below this confidence. */
const DOUBTFUL = 0.7;

/**
 * Say how a token's value on a layer stands.
 * @param {Token} token
 * @param {string} layer
 * @returns {"corrected" | "approved" | "doubtful" | "predicted"}
 */
export function standing(token, layer) {
  if (token.drafts?.[layer] || token.corrected?.includes(layer)) return "corrected";
  if (token.approved?.includes(layer)) return "approved";
  return (token.confidence[layer] ?? 1) < DOUBTFUL ? "doubtful" : "predicted";
}

/**
 * List the doubts on some rows and all the warned words, in the order in which they are read.
 * @param {Sentence[]} sentences
 * @param {string[]} rows
 * @returns {Doubt[]}
 */
export function doubtsIn(sentences, rows) {
  return sentences.flatMap((sentence) =>
    sentence.tokens.flatMap((token) => {
      const layers = rows.filter((layer) => standing(token, layer) === "doubtful");
      // A word's warnings are shown wherever the cursor stops on it.
      const onlyWarned = !layers.length && warningsOn(token, sentence).length;
      return (onlyWarned ? [null] : layers).map((layer) => ({ start: token.start, layer }));
    }),
  );
}
