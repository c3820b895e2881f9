/** A sentence's negations as its tokens' values have them, so that a draft shows at once. */

/** @import { Sentence, Span, Token } from "../lib/types.js" */

/** @typedef {{head: Token, cue: Token[], scope: Span[], event: Span[]}} Negation */

/** @param {Sentence} sentence */
export function negationsOf({ tokens }) {
  /** @type {Negation[]} */
  const found = [];
  for (const token of tokens) {
    const { cue, negation_scope: scope, negated_event: event } = token.values;
    if (cue === "continues") found.at(-1)?.cue.push(token);
    else if (cue && cue !== "O") {
      found.push({ head: token, cue: [token], scope: spansOf(scope), event: spansOf(event) });
    }
  }
  return found;
}

/**
 * @param {string | null} value
 * @returns {Span[]}
 */
function spansOf(value) {
  return [...(value ?? "").matchAll(/(\d+):(\d+)/g)].map(([, start, end]) => [+start, +end]);
}

/**
 * @param {Span[]} spans
 * @param {number} start
 * @param {number} end
 */
export function covers(spans, start, end) {
  return spans.some(([first, last]) => first < end && start < last);
}

/**
 * A word in pieces: of a cue with an affix, the affix and the rest.
 * @param {Token} token
 * @param {Negation | undefined} negation
 * @returns {{start: number, end: number, isCue: boolean}[]}
 */
export function piecesOf(token, negation) {
  const { start, end, text, values } = token;
  const affix = negation?.head === token ? values.cue?.match(/^-(\w+)|(\w+)-$/) : null;
  if (!affix) return [{ start, end, isCue: Boolean(negation?.cue.includes(token)) }];
  const spelled = affix[1] ?? affix[2];
  const from = start + (affix[1] ? Math.max(0, text.toLowerCase().lastIndexOf(spelled)) : 0);
  const edges = [start, from, Math.min(end, from + spelled.length), end];
  return [0, 1, 2]
    .map((n) => ({ start: edges[n], end: edges[n + 1], isCue: n === 1 }))
    .filter((piece) => piece.start < piece.end);
}

/**
 * The value of a scope or an event with some words put in, or taken out.
 * @param {Sentence} sentence
 * @param {Negation} negation
 * @param {"scope" | "event"} part
 * @param {Token[]} words
 * @param {boolean} included
 */
export function changedValue({ tokens }, negation, part, words, included) {
  const kept = tokens.flatMap((token) => {
    const stem = piecesOf(token, negation).find(({ isCue }) => !isCue);
    const wanted = words.includes(token)
      ? included
      : covers(negation[part], token.start, token.end);
    return stem && wanted ? [stem] : [];
  });
  /** @type {Span[]} Words with only a space between them share a span, as on the server. */
  const spans = [];
  for (const { start, end } of kept) {
    const last = spans.at(-1);
    if (last && start - last[1] <= 1) last[1] = end;
    else spans.push([start, end]);
  }
  return spans.map((span) => span.join(":")).join(" ") || "none";
}
