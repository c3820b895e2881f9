/** Tells approved values from corrected ones. A token calls both corrected, as both are held. */

/** @import { Approved, Sentence, Token } from "../lib/types.js" */

/** @type {WeakMap<Sentence, {key: string, sorted: Sentence}>} */
const remembered = new WeakMap();

/**
 * Give the sentences with each token's merely approved layers moved from `corrected` to `approved`.
 * @param {Sentence[]} sentences
 * @param {Approved} approved
 * @returns {Sentence[]} Those for which nothing has changed stay the same objects.
 */
export function withApprovals(sentences, approved) {
  if (!Object.keys(approved).length) return sentences;
  return sentences.map((sentence) => {
    const own = new Map(
      Object.entries(approved).map(([layer, spans]) => [
        layer,
        spans.filter(([start, end]) => start < sentence.end && sentence.start < end),
      ]),
    );
    const key = JSON.stringify([...own]);
    const known = remembered.get(sentence);
    if (known?.key === key) return known.sorted;
    const sorted = { ...sentence, tokens: sentence.tokens.map((token) => sortedOut(token, own)) };
    remembered.set(sentence, { key, sorted });
    return sorted;
  });
}

/**
 * Divide a token's held layers into the corrected and the approved.
 * @param {Token} token
 * @param {Map<string, Approved[string]>} corrections By approved layer.
 * @returns {Token}
 */
function sortedOut(token, corrections) {
  const held = token.corrected ?? [];
  const approved = held.filter((layer) =>
    corrections.get(layer)?.every(([start, end]) => end <= token.start || token.end <= start),
  );
  return { ...token, approved, corrected: held.filter((layer) => !approved.includes(layer)) };
}
