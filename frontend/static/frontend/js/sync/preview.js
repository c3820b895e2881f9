/** Shows edits at once, by laying them over the last analysis until the next one comes. */

/** @import { Edit } from "./outbox.js" */
/** @import { DocumentText } from "../lib/text.js" */
/** @import { Bow, Sentence, Token } from "../lib/types.js" */

/** A token's labels: it may skip code points (O), but does not end on one. */
const TOKEN_LABELS = /[ST](?:[IO]*I)?/g;

/**
 * Give the sentences with the edits applied, each marked as a draft.
 * @param {Sentence[]} sentences
 * @param {Edit<Bow>[]} edits
 * @param {DocumentText} text
 * @returns {Sentence[]} Those that no edit touches stay the same objects.
 */
export function preview(sentences, edits, text) {
  let shown = sentences;
  for (const { bows, state } of edits) {
    const draft = state === "failed" ? "failed" : "unsaved";
    const boundaries = bows.filter((bow) => bow.layer === "boundary");
    if (boundaries.length) shown = withBoundaries(shown, boundaries, draft, text);
    for (const bow of bows) shown = shown.map((sentence) => withValue(sentence, bow, draft));
  }
  return shown;
}

/**
 * Give a sentence with a BOW's value on its token. A BOW about several tokens only marks them.
 * @param {Sentence} sentence
 * @param {Bow} bow
 * @param {"unsaved" | "failed"} draft
 * @returns {Sentence}
 */
function withValue(sentence, { layer, start, end, value }, draft) {
  if (layer === "boundary" || start < sentence.start || end > sentence.end) return sentence;
  const isOneToken = sentence.tokens.some((token) => token.start === start && token.end === end);
  if (layer === "span" || !isOneToken) {
    const first = sentence.tokens.findIndex((token) => token.start === start);
    const last = sentence.tokens.findIndex((token) => token.end === end);
    const tokens = sentence.tokens.map((token, index) =>
      first <= index && index <= last
        ? { ...token, drafts: { ...token.drafts, span: draft } }
        : token,
    );
    return { ...sentence, tokens };
  }
  const tokens = sentence.tokens.map((token) => {
    if (token.start !== start || token.end !== end) return token;
    const values = { ...token.values, [layer]: value };
    return { ...token, values, drafts: { ...token.drafts, [layer]: draft } };
  });
  return { ...sentence, tokens };
}

/**
 * Cut the sentences around an edit again, from their labels with the edit's written over them.
 * @param {Sentence[]} sentences
 * @param {Bow[]} bows In the order of the text.
 * @param {"unsaved" | "failed"} draft
 * @param {DocumentText} text
 */
function withBoundaries(sentences, bows, draft, text) {
  const forced = new Map(bows.map((bow) => [bow.start, bow.value]));
  const [low, high] = [Math.min(...forced.keys()), Math.max(...forced.keys())];
  const first = Math.max(
    0,
    sentences.findLastIndex((sentence) => sentence.start < low),
  );
  const last = sentences.findLastIndex((sentence) => sentence.start <= high);
  const around = sentences.slice(first, last + 1);
  if (!around.length) return sentences;

  const origin = around[0].start;
  const labels = labelsOf(around);
  for (const [offset, label] of forced) labels[offset - origin] = label;
  const oldTokens = around.flatMap((sentence) => sentence.tokens);
  const known = new Map(oldTokens.map((token) => [`${token.start}-${token.end}`, token]));
  /** @type {Sentence[]} */
  const cut = [];
  for (const match of labels.join("").matchAll(TOKEN_LABELS)) {
    const start = origin + match.index;
    const end = start + match[0].length;
    let token = known.get(`${start}-${end}`) ?? bareToken(start, match[0], text);
    if (start <= high && end > low) token = { ...token, drafts: { boundary: draft } };
    if (match[0].startsWith("S") || !cut.length) cut.push({ start, end, tokens: [] });
    const sentence = cut[cut.length - 1];
    sentence.tokens.push(token);
    sentence.end = end;
  }
  return [...sentences.slice(0, first), ...cut, ...sentences.slice(last + 1)];
}

/**
 * Label each code point S, T, I or O, from the first sentence's start to the last one's end.
 * @param {Sentence[]} sentences
 */
function labelsOf(sentences) {
  const origin = sentences[0].start;
  const labels = Array(sentences[sentences.length - 1].end - origin).fill("O");
  for (const sentence of sentences) {
    for (const { start, end, skipped } of sentence.tokens) {
      labels.fill("I", start - origin, end - origin);
      labels[start - origin] = start === sentence.start ? "S" : "T";
      for (const offset of skipped ?? []) labels[offset - origin] = "O";
    }
  }
  return labels;
}

/**
 * Make a token that the server has not analysed yet, and so has no values.
 * @param {number} start
 * @param {string} labels
 * @param {DocumentText} text
 * @returns {Token}
 */
function bareToken(start, labels, text) {
  const end = start + labels.length;
  const skipped = [...labels.matchAll(/O/g)].map((match) => start + match.index);
  return {
    start,
    end,
    text: text.slice(start, end),
    skipped,
    values: {},
    confidence: {},
    rivals: {},
  };
}
