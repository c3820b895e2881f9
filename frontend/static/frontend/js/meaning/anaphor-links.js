/** Links are decided for the whole text. The editors show each on its anaphor's last token. */

/** @import { DocumentText } from "../lib/text.js" */
/** @import { Link, Sentence, Token } from "../lib/types.js" */

/** @type {WeakMap<Sentence, {key: string, linked: Sentence}>} */
const remembered = new WeakMap();

/**
 * Give the sentences with each link as the `antecedent` value of its anaphor.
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
      return link ? withLink(token, link, text) : token;
    });
    const linked = { ...sentence, tokens };
    remembered.set(sentence, { key, linked });
    return linked;
  });
}

/**
 * Give a token with a link as its value, labelled with the antecedent's words.
 * @param {Token} token
 * @param {Link} link
 * @param {DocumentText} text
 * @returns {Token}
 */
function withLink(token, link, text) {
  const corrected = [...(token.corrected ?? [])];
  if (link.corrected) corrected.push("antecedent");
  return {
    ...token,
    values: { ...token.values, antecedent: link.antecedent?.join(":") ?? "none" },
    labels: { antecedent: link.antecedent ? `→ ${text.slice(...link.antecedent)}` : "new" },
    corrected,
  };
}
