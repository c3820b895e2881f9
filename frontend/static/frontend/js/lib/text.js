/** A document's text, addressed by code point. The one place that converts from UTF-16. */

const LONGEST_WORD_SHOWN = 200;
const graphemes = new Intl.Segmenter(undefined, { granularity: "grapheme" });
const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

/** JavaScript counts UTF-16 units but the server counts code points, as this class does. */
export class DocumentText {
  /** @param {string} text */
  constructor(text) {
    this.points = Array.from(text);
  }

  /**
   * Give the text from one offset up to another.
   * @param {number} start
   * @param {number} end
   */
  slice(start, end) {
    return this.points.slice(start, end).join("");
  }

  /**
   * List a span's characters as a reader sees them, so that no boundary is offered inside one.
   * @param {number} start
   * @param {number} end
   * @returns {Generator<{at: number, text: string}>}
   */
  *characters(start, end) {
    let at = start;
    for (const { segment } of graphemes.segment(this.slice(start, end))) {
      yield { at, text: segment };
      at += Array.from(segment).length;
    }
  }

  /**
   * Make a BOW about a span. It quotes the text that it covers, which the server checks.
   * @param {string} layer
   * @param {{start: number, end: number}} span
   * @param {string} value
   * @returns {import("./types.js").Bow}
   */
  bow(layer, { start, end }, value) {
    return { layer, start, end, text: this.slice(start, end), value };
  }
}

/**
 * Say whether a word's first letter is of a script that is written from right to left.
 * @param {string} word
 */
export function isRightToLeft(word) {
  return RIGHT_TO_LEFT.test(word);
}

/**
 * Shorten a word enough to draw it. A token can be a hundred thousand characters long.
 * @param {string} word
 */
export function clipped(word) {
  if (word.length <= LONGEST_WORD_SHOWN) return word;
  return `${Array.from(word).slice(0, LONGEST_WORD_SHOWN).join("")}…`;
}
