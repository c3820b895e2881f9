/** Sentence pairs as the server sends them, and the BOWs that change them. */

/**
 * @import { DocumentText } from "../lib/text.js"
 * @import { Span } from "../lib/types.js"
 *
 * @typedef {{start: number, end: number, text: string}} QuotedSpan
 * @typedef {{sentences: Span[], tokens: QuotedSpan[]}} Passage
 * @typedef {{first: number, second: number, confidence: number, corrected: boolean}} WordLink
 * @typedef {"first" | "second"} Side
 *
 * @typedef {object} Pair Sentences of two texts that translate each other.
 * @property {Passage} first
 * @property {Passage} second
 * @property {string} state
 * @property {WordLink[]} links
 * @property {[number, number][]} yawa The links that YAWA alone would give.
 * @property {[number, number][]} meba The same for MEBA.
 * @property {string} warning
 * @property {string} digest Changes whenever the pair does.
 *
 * @typedef {{layer: string, first: QuotedSpan | null, second: QuotedSpan | null, value: string}} PairBow
 */

/** @type {[Side, Side]} */
export const SIDES = ["first", "second"];

/**
 * Give a pair with the links that this page has made or removed, before the server's answer.
 * @param {Pair} pair
 * @param {PairBow[]} bows
 * @returns {Pair}
 */
export function withEdits(pair, bows) {
  let { links, digest } = pair;
  for (const bow of bows.filter(({ layer }) => layer === "link")) {
    const [first, second] = SIDES.map((side) =>
      pair[side].tokens.findIndex(({ start }) => start === bow[side]?.start),
    );
    if (first < 0 || second < 0) continue;
    links = links.filter((link) => link.first !== first || link.second !== second);
    if (bow.value === "linked") links.push({ first, second, confidence: 1, corrected: true });
    digest += ` ${first}-${second} ${bow.value}`;
  }
  return { ...pair, links, digest };
}

/** Each method gives the BOWs for one edit, or none if it does not apply. */
export class PairEdits {
  /** @param {DocumentText[]} texts */
  constructor(texts) {
    this.texts = texts;
  }

  /**
   * Link two words, or unlink them if they are linked.
   * @param {Pair} pair
   * @param {number[]} words The index of a word on each side.
   */
  toggle(pair, [i, j]) {
    const linked = pair.links.some(({ first, second }) => first === i && second === j);
    return this.#link(pair, i, j, linked ? "unlinked" : "linked");
  }

  /**
   * Approve a pair, with all of its links.
   * @param {Pair} pair
   */
  approve(pair) {
    const links = pair.links.flatMap(({ first, second }) =>
      this.#link(pair, first, second, "linked"),
    );
    return [...links, ...this.#pair(sentencesOf(pair), "approved")];
  }

  /**
   * Make a pair of one sentence from each text. The aligner then places those around them.
   * @param {Span[]} sentences
   */
  couple(sentences) {
    return this.#pair(sentences.map((sentence) => [sentence]));
  }

  /**
   * Make one pair of a pair and the next.
   * @param {Pair} pair
   * @param {Pair} [next]
   */
  join(pair, next) {
    if (!next) return [];
    const following = sentencesOf(next);
    return this.#pair(sentencesOf(pair).map((own, side) => [...own, ...following[side]]));
  }

  /**
   * Make a pair of the opening sentences, and another of the rest. A pair of just two sentences is
   * taken apart.
   * @param {Pair} pair
   */
  split(pair) {
    const [first, second] = sentencesOf(pair);
    const count = first.length + second.length;
    if (count < 2) return [];
    if (count === 2) return [...this.#pair([first, []]), ...this.#pair([[], second])];
    const opening = [first.slice(0, 1), second.slice(0, 1)];
    const rest = [first.slice(1), second.slice(1)];
    return [...this.#pair(opening), ...this.#pair(rest)];
  }

  /**
   * Hand a side's first sentence to the pair before, or its last to the one after.
   * @param {Pair} pair
   * @param {Pair | undefined} neighbour
   * @param {number} side
   * @param {number} direction
   */
  move(pair, neighbour, side, direction) {
    if (!neighbour || !sentencesOf(pair)[side].length) return [];
    const [own, other] = [sentencesOf(pair), sentencesOf(neighbour)];
    if (direction < 0) other[side].push(...own[side].splice(0, 1));
    else other[side].unshift(...own[side].splice(-1));
    // What is left without a partner is for the aligner to place.
    if (own.some((sentences) => !sentences.length)) return this.#pair(other);
    return [...this.#pair(own), ...this.#pair(other)];
  }

  /**
   * Give the BOW that says whether word `i` of the first side and `j` of the second are linked.
   * @param {Pair} pair
   * @param {number} i
   * @param {number} j
   * @param {string} value
   */
  #link({ first, second }, i, j, value) {
    const words = [first.tokens[i], second.tokens[j]];
    if (!words.every(Boolean)) return [];
    /** @type {Span[][]} */
    const sides = words.map(({ start, end }) => [[start, end]]);
    return [this.#bow("link", sides, value)];
  }

  /**
   * Give the BOW that makes a pair of some sentences from each side.
   * @param {Span[][]} sides
   */
  #pair(sides, value = "paired") {
    return [this.#bow("pair", sides, value)];
  }

  /**
   * Make a BOW that covers each side from its first span to its last. An empty side is null.
   * @param {string} layer
   * @param {Span[][]} sides
   * @param {string} value
   * @returns {PairBow}
   */
  #bow(layer, sides, value) {
    const [first, second] = sides.map((spans, side) => {
      if (!spans.length) return null;
      const [start, end] = [spans[0][0], spans[spans.length - 1][1]];
      return { start, end, text: this.texts[side].slice(start, end) };
    });
    return { layer, first, second, value };
  }
}

/**
 * Give a copy of each side's list of sentences.
 * @param {Pair} pair
 */
function sentencesOf(pair) {
  return SIDES.map((side) => [...pair[side].sentences]);
}
