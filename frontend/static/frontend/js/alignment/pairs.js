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
 * @typedef {object} Pair
 * @property {Passage} first
 * @property {Passage} second
 * @property {string} state
 * @property {WordLink[]} links
 * @property {[number, number][]} yawa
 * @property {[number, number][]} meba
 * @property {string} warning
 * @property {string} digest
 *
 * @typedef {{layer: string, first: QuotedSpan | null, second: QuotedSpan | null, value: string}} PairBow
 */

/** @type {[Side, Side]} */
export const SIDES = ["first", "second"];

/**
 * A pair with the links that this page has made or removed, before the server's answer.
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
   * @param {Pair} pair
   * @param {number[]} words One of each side.
   */
  toggle(pair, [i, j]) {
    const linked = pair.links.some(({ first, second }) => first === i && second === j);
    return this.#link(pair, i, j, linked ? "unlinked" : "linked");
  }

  /** @param {Pair} pair */
  approve(pair) {
    const links = pair.links.flatMap(({ first, second }) =>
      this.#link(pair, first, second, "linked"),
    );
    return [...links, ...this.#pair(sentencesOf(pair), "approved")];
  }

  /**
   * @param {Pair} pair
   * @param {Pair} [next]
   */
  join(pair, next) {
    return next
      ? this.#pair(sentencesOf(pair).map((own, n) => [...own, ...sentencesOf(next)[n]]))
      : [];
  }

  /** @param {Pair} pair Its opening sentences become a pair; a lone pair is taken apart. */
  split(pair) {
    const [a, b] = sentencesOf(pair);
    if (a.length + b.length < 2) return [];
    const parts =
      a.length + b.length === 2
        ? [
            [a, []],
            [[], b],
          ]
        : [
            [a.slice(0, 1), b.slice(0, 1)],
            [a.slice(1), b.slice(1)],
          ];
    return parts.flatMap((part) => this.#pair(part));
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
    return [...(own.every(({ length }) => length) ? this.#pair(own) : []), ...this.#pair(other)];
  }

  /**
   * @param {Pair} pair
   * @param {number} i
   * @param {number} j
   * @param {string} value
   */
  #link({ first, second }, i, j, value) {
    const words = [first.tokens[i], second.tokens[j]];
    if (!words.every(Boolean)) return [];
    return [
      this.#bow(
        "link",
        words.map(({ start, end }) => [[start, end]]),
        value,
      ),
    ];
  }

  /** @param {Span[][]} sides */
  #pair(sides, value = "paired") {
    return [this.#bow("pair", sides, value)];
  }

  /**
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

/** @param {Pair} pair */
function sentencesOf(pair) {
  return SIDES.map((side) => [...pair[side].sentences]);
}
