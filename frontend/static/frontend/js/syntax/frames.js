/** What the panels for trees and derivations share: a window for each sentence. */

import { addressOf } from "../lib/api.js";
import { all, element } from "../lib/dom.js";
import { Panner } from "../lib/panner.js";

/** @import { Sentence } from "../lib/types.js" */

/** A drawing scrolls rather than open at a smaller scale than this. */
const LEGIBLE = 0.75;

/** A window for each sentence's drawing. It outlives redraws, and so keeps its zoom. */
export class Frames {
  /** @type {Map<number, Panner>} By the sentence's start. */
  #panners = new Map();

  /**
   * @param {"tree" | "derivation"} route Where the server has the same drawing.
   * @param {number} id The document's.
   */
  constructor(route, id) {
    this.route = route;
    this.id = id;
  }

  /**
   * Give a sentence's window.
   * @param {Sentence} sentence
   */
  of({ start }) {
    const panner = this.#panners.get(start) ?? new Panner(`${this.route}-${start}`, LEGIBLE);
    this.#panners.set(start, panner);
    return panner;
  }

  /**
   * Show a sentence's drawing. One that is new on the page is scrolled to the cursor's word.
   * @param {Sentence} sentence
   * @param {HTMLElement} drawing
   */
  show(sentence, drawing) {
    const panner = this.of(sentence);
    const isNew = !panner.element.isConnected;
    panner.show(drawing);
    queueMicrotask(() => {
      const word = drawing.querySelector(":is(.tree-node, .column).current");
      if (isNew && word) panner.reveal(word);
    });
  }

  /**
   * Find the parts of a sentence's drawing that match a selector, if it is on the page.
   * @param {Sentence} sentence
   * @param {string} selector
   */
  parts({ start }, selector) {
    const frame = this.#panners.get(start)?.element;
    return frame?.isConnected ? all(frame, selector) : [];
  }

  /**
   * Make the links that download a sentence's drawing.
   * @param {Sentence} sentence
   */
  downloads({ start }) {
    const address = `documents/${this.id}/sentences/${start}/${this.route}/?to=`;
    return [
      element("a", { href: addressOf(`${address}svg`) }, "SVG"),
      element("a", { href: addressOf(`${address}latex`) }, "LaTeX"),
    ];
  }
}

/**
 * Give the index of a sentence's word at an offset, or else of the nearest before it.
 * @param {Sentence} sentence
 * @param {number} at
 */
export function wordAt({ tokens }, at) {
  return Math.max(
    0,
    tokens.findLastIndex(({ start }) => start <= at),
  );
}

/**
 * Say whether an offset is in a sentence.
 * @param {Sentence} sentence
 * @param {number} at
 */
export function holds({ start, end }, at) {
  return start <= at && at < end;
}
