/** The list that every editor draws into. It draws only what is near the window and has changed. */

import { all, byId, element } from "../lib/dom.js";
import { clipped } from "../lib/text.js";
import { stepKey } from "../syntax/derivation.js";

/** @import { Sentence, Token } from "../lib/types.js" */

/**
 * @callback Draw
 * @param {Sentence} sentence
 * @param {Changed} changed
 * @returns {Node}
 *
 * @callback Changed Whether a token's value has just changed; for `boundary`, its place.
 * @param {Token} token
 * @param {string} layer
 * @returns {boolean}
 */

const GLOW_MILLISECONDS = 1500;
/** How far above and below the window sentences are drawn ahead of the reader. */
const DRAWING_MARGIN = "150% 0px";

/**
 * Keeps a list item for each sentence, which holds plain text until it is drawn. Fires `drawn`
 * after each update.
 */
export class SentenceList extends EventTarget {
  /** @type {Sentence[]} */
  sentences = [];
  element = byId("sentences");
  /** @type {Map<number, {sentence: Sentence, item: HTMLElement}>} By start. */
  #rows = new Map();
  /** @type {Map<string, number>} When each value last changed, so that a redraw keeps its glow. */
  #changedAt = new Map();
  #nearby = new IntersectionObserver(
    (entries) => {
      const near = entries.filter((entry) => entry.isIntersecting).map((entry) => entry.target);
      this.#keepingPlace(() => {
        for (const item of near) this.drawn(Number(item.getAttribute("data-start")));
      });
    },
    { rootMargin: DRAWING_MARGIN },
  );

  /** @param {Draw} draw */
  constructor(draw) {
    super();
    this.draw = draw;
  }

  /**
   * Bring the list up to date. A sentence that is the same object as before is left alone.
   * @param {Sentence[]} sentences
   */
  show(sentences) {
    const fresh = sentences.filter((each) => this.#rows.get(each.start)?.sentence !== each);
    const starts = new Set(sentences.map((sentence) => sentence.start));
    const gone = this.sentences.filter((sentence) => !starts.has(sentence.start));
    if (!fresh.length && !gone.length) return;
    const replaced = fresh.flatMap((sentence) => this.#rows.get(sentence.start)?.sentence ?? []);
    if (this.sentences.length) this.#noteChanges([...replaced, ...gone], fresh);
    this.sentences = sentences;

    this.#keepingPlace(() => {
      for (const { start } of gone) {
        this.#rows.get(start)?.item.remove();
        this.#rows.delete(start);
      }
      /** @type {HTMLElement | null} */
      let previous = null;
      for (const sentence of sentences) previous = this.#update(sentence, previous);
    });
    this.dispatchEvent(new Event("drawn"));
  }

  /**
   * Make a change, then scroll so that the sentence being worked on, or else the first in view, has
   * not moved on the screen.
   * @param {() => void} change
   */
  #keepingPlace(change) {
    const inView = all(this.element, ":scope > :not(.undrawn)")
      .map((item) => ({ item, box: item.getBoundingClientRect() }))
      .filter(({ box }) => box.bottom > 0 && box.top < innerHeight);
    const focused = inView.filter(({ item }) => item.contains(document.activeElement));
    change();
    const anchor = [...focused, ...inView].find(({ item }) => item.isConnected);
    if (anchor) scrollBy(0, anchor.item.getBoundingClientRect().top - anchor.box.top);
  }

  /**
   * Draw again what is drawn, after a change in how to draw.
   * @param {number} [only] The start of the one sentence that is affected.
   */
  redraw(only) {
    this.#keepingPlace(() => {
      for (const [start, { sentence, item }] of this.#rows) {
        const affected = only === undefined || only === start;
        if (affected && !item.classList.contains("undrawn")) this.#fill(item, sentence);
      }
    });
    this.dispatchEvent(new Event("drawn"));
  }

  /**
   * Give the element of the sentence at an offset, drawing it now if it has not been.
   * @param {number} start
   */
  drawn(start) {
    const row = this.#rows.get(start);
    if (row?.item.classList.contains("undrawn")) this.#fill(row.item, row.sentence);
    return row?.item;
  }

  /**
   * Find the token that holds an offset, or else the nearest one before it, with its sentence, that
   * sentence's row, and the tokens on either side.
   * @param {number} offset
   */
  locate(offset) {
    const row = Math.max(
      0,
      this.sentences.findLastIndex(({ start }) => start <= offset),
    );
    const sentence = this.sentences[row];
    const column = Math.max(
      0,
      sentence.tokens.findLastIndex(({ start }) => start <= offset),
    );
    const { tokens } = sentence;
    return {
      row,
      sentence,
      token: tokens[column],
      before: tokens[column - 1] ?? this.sentences[row - 1]?.tokens.at(-1),
      after: tokens[column + 1] ?? this.sentences[row + 1]?.tokens[0],
    };
  }

  /**
   * Give a sentence's list item, after making it or bringing it up to date.
   * @param {Sentence} sentence
   * @param {HTMLElement | null} previous The item of the sentence before.
   */
  #update(sentence, previous) {
    const row = this.#rows.get(sentence.start);
    if (row?.sentence === sentence) return row.item;
    const item =
      row?.item ?? element("li", { class: "undrawn", dir: "auto", "data-start": sentence.start });
    this.#rows.set(sentence.start, { sentence, item });
    if (!row) {
      if (previous) previous.after(item);
      else this.element.prepend(item);
      this.#nearby.observe(item);
    }
    if (item.classList.contains("undrawn")) {
      item.textContent = sentence.tokens.map((token) => clipped(token.text)).join(" ");
    } else {
      this.#fill(item, sentence);
    }
    return item;
  }

  /**
   * Draw a sentence into its item, keeping the focus and how far its parts are scrolled.
   * @param {HTMLElement} item
   * @param {Sentence} sentence
   */
  #fill(item, sentence) {
    const since = performance.now() - GLOW_MILLISECONDS;
    /** @type {Changed} */
    const changed = (token, layer) => {
      const at = this.#changedAt.get(`${token.start} ${layer}`);
      return at !== undefined && at > since;
    };
    const scrolled = all(item, ".scrolls").map((each) => ({
      left: each.scrollLeft,
      top: each.scrollTop,
    }));
    const focused = item.contains(document.activeElement) && document.activeElement?.id;
    item.replaceChildren(this.draw(sentence, changed));
    all(item, ".scrolls").forEach((each, index) => {
      if (scrolled[index]?.left || scrolled[index]?.top) each.scrollTo(scrolled[index]);
    });
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
    item.classList.remove("undrawn");
    this.#nearby.unobserve(item);
  }

  /**
   * Note which boundaries, values and derivation steps are new, so that they glow.
   * @param {Sentence[]} before
   * @param {Sentence[]} after
   */
  #noteChanges(before, after) {
    const openings = new Set(before.map((sentence) => sentence.start));
    const old = new Map(
      before.flatMap(({ tokens }) => tokens).map((token) => [token.start, token]),
    );
    const steps = new Set(
      before.flatMap((each) => each.derivation?.map((step) => stepKey(each, step)) ?? []),
    );
    for (const sentence of after) {
      for (const step of sentence.derivation ?? []) {
        const [start, key] = [sentence.tokens[step.first].start, stepKey(sentence, step)];
        if (!steps.has(key)) this.#changedAt.set(`${start} ${key}`, performance.now());
      }
      for (const token of sentence.tokens) {
        const was = old.get(token.start);
        const openedSentence = openings.has(token.start);
        const opensSentence = token.start === sentence.start;
        const moved = was?.end !== token.end || openedSentence !== opensSentence;
        const layers = Object.keys(token.values).filter(
          (name) => was?.values[name] !== token.values[name],
        );
        for (const layer of moved ? ["boundary", ...layers] : layers) {
          this.#changedAt.set(`${token.start} ${layer}`, performance.now());
        }
      }
    }
  }
}
