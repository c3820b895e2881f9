/** A document's text, addressed by code point. The one place that converts from UTF-16. */

const graphemes = new Intl.Segmenter(undefined, { granularity: "grapheme" });
const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

export class DocumentText {
  /** @param {string} text */
  constructor(text) {
    this.points = Array.from(text);
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  slice(start, end) {
    return this.points.slice(start, end).join("");
  }

  /**
   * The characters of a span as a reader sees them, so that no boundary is offered inside one.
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
   * @param {string} layer
   * @param {{start: number, end: number}} span
   * @param {string} value
   * @returns {import("./types.js").Bow}
   */
  bow(layer, { start, end }, value) {
    return { layer, start, end, text: this.slice(start, end), value };
  }
}

/** @param {string} word */
export function isRightToLeft(word) {
  return RIGHT_TO_LEFT.test(word);
}

/**
 * A word short enough to draw; a token can be a hundred thousand characters long.
 * @param {string} word
 */
export function clipped(word) {
  return word.length > 200 ? `${Array.from(word).slice(0, 200).join("")}…` : word;
}
