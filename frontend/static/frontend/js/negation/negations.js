/** A sentence's negations as its tokens' values have them, so that a draft shows at once. */

/** @import { Sentence, Span, Token } from "../lib/types.js" */

/** @typedef {{head: Token, cue: Token[], scope: Span[], event: Span[]}} Negation */

/**
 * List a sentence's negations. The first word of a cue, its head, carries the scope and the event.
 * @param {Sentence} sentence
 */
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
 * Read a value such as "0:6 11:23" as spans.
 * @param {string | null} value
 * @returns {Span[]}
 */
function spansOf(value) {
  const matches = [...(value ?? "").matchAll(/(\d+):(\d+)/g)];
  return matches.map(([, start, end]) => [Number(start), Number(end)]);
}

/**
 * Say whether any of the spans overlaps the text from `start` to `end`.
 * @param {Span[]} spans
 * @param {number} start
 * @param {number} end
 */
export function covers(spans, start, end) {
  return spans.some(([first, last]) => first < end && start < last);
}

/**
 * Cut a word into its negating affix and the rest. Any other word is one piece.
 * @param {Token} token
 * @param {Negation | undefined} negation
 * @returns {{start: number, end: number, isCue: boolean}[]}
 */
export function piecesOf(token, negation) {
  const { start, end, text, values } = token;
  // A cue's value spells its affix, as in "-less" or "un-".
  const affix = negation?.head === token ? values.cue?.match(/^-(\w+)|(\w+)-$/) : null;
  if (!affix) return [{ start, end, isCue: Boolean(negation?.cue.includes(token)) }];
  const [, suffix, prefix] = affix;
  const cueStart = suffix ? start + Math.max(0, text.toLowerCase().lastIndexOf(suffix)) : start;
  const cueEnd = Math.min(end, cueStart + (suffix ?? prefix).length);
  const pieces = [
    { start, end: cueStart, isCue: false },
    { start: cueStart, end: cueEnd, isCue: true },
    { start: cueEnd, end, isCue: false },
  ];
  return pieces.filter((piece) => piece.start < piece.end);
}

/**
 * Give the value of a scope or an event with some words put in, or taken out.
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
