/** Links are decided for the whole text. The editors show each on its anaphor's last token. */

/** @import { DocumentText } from "../lib/text.js" */
/** @import { Link, Sentence } from "../lib/types.js" */

/** @type {WeakMap<Sentence, {key: string, linked: Sentence}>} */
const remembered = new WeakMap();

/**
 * @param {Sentence[]} sentences
 * @param {Link[]} links
 * @param {DocumentText} text
 * @returns {Sentence[]} Those whose links are as before stay the same objects.
 */
export function withLinks(sentences, links, text) {
  const byEnd = new Map(links.map((link) => [link.end, link]));
  return sentences.map((sentence) => {
    const key = JSON.stringify(sentence.tokens.flatMap(({ end }) => byEnd.get(end) ?? []));
    const known = remembered.get(sentence);
    if (known?.key === key) return known.linked;
    const tokens = sentence.tokens.map((token) => {
      const link = byEnd.get(token.end);
      if (!link) return token;
      return {
        ...token,
        values: { ...token.values, antecedent: link.antecedent?.join(":") ?? "none" },
        labels: { antecedent: link.antecedent ? `→ ${text.slice(...link.antecedent)}` : "new" },
        corrected: [...(token.corrected ?? []), ...(link.corrected ? ["antecedent"] : [])],
      };
    });
    const linked = { ...sentence, tokens };
    remembered.set(sentence, { key, linked });
    return linked;
  });
}
