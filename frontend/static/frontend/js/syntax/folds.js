/** Which constituents of a derivation are folded. */

import { wordAt } from "./frames.js";

/** @import { Sentence } from "../lib/types.js" */

/** @typedef {{first: number, end: number}} Range Of tokens. */

/** A sentence of up to this many tokens is open at first. */
const SHORT_SENTENCE = 12;
/** A longer one is opened until no folded constituent has more tokens than this. */
const MAIN_CONSTITUENT = 8;
/** But it is opened into no more parts than this. */
const MOST_PARTS = 7;
/** A constituent of up to this many tokens opens all at once. */
const SHORT_PHRASE = 4;

/**
 * The folds of one sentence. It is folded to its main constituents, but open down to the word that
 * was last looked at, and as people have folded and unfolded it.
 */
export class Folds {
  /** @type {Map<string, boolean>} Whether folded. By offsets, so as to outlive a new analysis. */
  #chosen = new Map();
  /** @type {number | null} The offset of the word that was last looked at. */
  #looked = null;

  /**
   * List the folded constituents that lie in no other.
   * @param {Sentence} sentence
   */
  outermost(sentence) {
    const phrases = phrasesOf(sentence);
    const main = mainConstituents(phrases, sentence.tokens.length);
    const marked = (sentence.marked ?? []).map(([first, end]) => ({ first, end }));
    const looked = this.#looked === null ? [] : [wordRange(sentence, this.#looked)];
    const wanted = [...marked, ...looked];
    /** @type {Range[]} */
    const folded = [];
    /** @type {Range[]} */
    const open = [];
    for (const phrase of phrases) {
      if (folded.some((fold) => encloses(fold, phrase))) continue;
      const opens =
        main.includes(phrase) ||
        wanted.some((range) => encloses(phrase, range)) ||
        open.some((around) => size(around) <= SHORT_PHRASE && encloses(around, phrase));
      const isFolded = this.#chosen.get(spanKey(sentence, phrase)) ?? !opens;
      (isFolded ? folded : open).push(phrase);
    }
    return folded;
  }

  /**
   * Give the fold that hides the word at an offset, if one does.
   * @param {Sentence} sentence
   * @param {number} at
   */
  hiding(sentence, at) {
    return this.outermost(sentence).find((fold) => encloses(fold, wordRange(sentence, at)));
  }

  /**
   * Open the way to a word, and close the way to the last. What someone has folded stays so.
   * @param {number} at
   */
  lookAt(at) {
    this.#looked = at;
  }

  /**
   * Open the way to a word, whoever folded it.
   * @param {Sentence} sentence
   * @param {number} at
   */
  openTo(sentence, at) {
    this.#looked = at;
    for (const phrase of around(sentence, wordRange(sentence, at))) {
      const key = spanKey(sentence, phrase);
      if (this.#chosen.get(key)) this.#chosen.delete(key);
    }
  }

  /**
   * Fold or unfold a constituent. Those around it then stay open, wherever one looks.
   * @param {Sentence} sentence
   * @param {Range} range
   * @param {boolean} folded
   */
  set(sentence, range, folded) {
    for (const phrase of around(sentence, range)) {
      this.#chosen.set(spanKey(sentence, phrase), false);
    }
    this.#chosen.set(spanKey(sentence, range), folded);
  }

  /**
   * Fold the smallest open constituent around an offset, or unfold the largest that hides it.
   * @param {Sentence} sentence
   * @param {number} at
   * @param {boolean} folding
   */
  step(sentence, at, folding) {
    const fold = this.hiding(sentence, at);
    const range = folding ? around(sentence, fold ?? wordRange(sentence, at)).at(-1) : fold;
    if (range) this.set(sentence, range, folding);
  }

  /**
   * Unfold every constituent.
   * @param {Sentence} sentence
   */
  openAll(sentence) {
    for (const phrase of phrasesOf(sentence)) this.#chosen.set(spanKey(sentence, phrase), false);
  }

  /** Go back to the main constituents. */
  reset() {
    this.#chosen.clear();
    this.#looked = null;
  }
}

/**
 * Name a range of tokens by its offsets, as in "4-11".
 * @param {Sentence} sentence
 * @param {Range} range
 */
export function spanKey({ tokens }, { first, end }) {
  return `${tokens[first].start}-${tokens[end - 1].end}`;
}

/**
 * Say whether a range holds another, and more.
 * @param {Range} outer
 * @param {Range} inner
 */
export function encloses(outer, inner) {
  return outer.first <= inner.first && inner.end <= outer.end && size(inner) < size(outer);
}

/**
 * Count a range's tokens.
 * @param {Range} range
 */
export function size({ first, end }) {
  return end - first;
}

/**
 * Give the range of the one word at an offset.
 * @param {Sentence} sentence
 * @param {number} at
 */
function wordRange(sentence, at) {
  const first = wordAt(sentence, at);
  return { first, end: first + 1 };
}

/**
 * List the ranges of a derivation's constituents of several tokens, each once, the longest first.
 * @param {Sentence} sentence
 * @returns {Range[]}
 */
function phrasesOf(sentence) {
  const steps = (sentence.derivation ?? []).filter((step) => size(step) > 1);
  const distinct = new Map(steps.map((step) => [spanKey(sentence, step), step]));
  return [...distinct.values()].sort((a, b) => size(b) - size(a));
}

/**
 * List the constituents around a range, the longest first.
 * @param {Sentence} sentence
 * @param {Range} range
 */
function around(sentence, range) {
  return phrasesOf(sentence).filter((phrase) => encloses(phrase, range));
}

/**
 * Choose the constituents that are open at first. Opening one makes two parts of it.
 * @param {Range[]} phrases The longest first.
 * @param {number} length The sentence's.
 */
function mainConstituents(phrases, length) {
  if (length <= SHORT_SENTENCE) return phrases;
  return phrases.filter((phrase) => size(phrase) > MAIN_CONSTITUENT).slice(0, MOST_PARTS - 1);
}
