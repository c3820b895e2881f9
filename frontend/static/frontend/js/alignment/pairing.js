/** Pairing two sentences directly: drag one's handle to the other, or pick the handle of each. */

import { all, byId, closest, element } from "../lib/dom.js";

/** @import { Span } from "../lib/types.js" */

/**
 * Draw the handle that stands before a sentence.
 * @param {Span} sentence
 * @param {number} side
 * @param {boolean} reachable Whether Tab stops at it.
 */
export function drawHandle(sentence, side, reachable) {
  const attributes = {
    class: "handle",
    title: "Pair this sentence with one of the other text",
    "aria-label": "Pair this sentence",
    "aria-pressed": "false",
    tabindex: reachable ? 0 : -1,
    "data-sentence": JSON.stringify([side, ...sentence]),
  };
  return element("button", attributes);
}

/** Keeps the sentence that is picked, and calls `onPair` when one of the other text follows. */
export class SentencePairing {
  /** The `data-sentence` of the picked handle, or nothing. */
  #picked = "";
  /** @type {HTMLElement | null} The handle on which the pointer went down. */
  #dragged = null;

  /**
   * @param {HTMLElement} list
   * @param {(sentences: Span[]) => void} onPair It is given the first text's sentence first.
   */
  constructor(list, onPair) {
    this.list = list;
    this.onPair = onPair;
    list.addEventListener("pointerdown", ({ target }) => {
      this.#dragged = closest(target, ".handle");
      list.classList.toggle("dragging", Boolean(this.#dragged));
    });
    document.addEventListener("pointerup", ({ target }) => this.#drop(target));
  }

  /**
   * Pick a handle's sentence. Picking it again lets it go.
   * @param {HTMLElement | undefined} handle
   */
  pick(handle) {
    const [earlier, own] = [this.#picked, handle?.dataset.sentence];
    if (!own) return;
    const both = [earlier || own, own].map((each) => JSON.parse(each)).sort(([a], [b]) => a - b);
    const isPair = both[0][0] !== both[1][0];
    this.#picked = isPair || earlier === own ? "" : own;
    if (isPair) this.onPair(both.map(([, start, end]) => [start, end]));
    this.mark();
  }

  /** Let go of the picked sentence. */
  cancel() {
    this.#picked = "";
    this.mark();
  }

  /** Show which handle is picked, and say what to do next. */
  mark() {
    for (const handle of all(this.list, ".handle")) {
      handle.ariaPressed = String(handle.dataset.sentence === this.#picked);
    }
    byId("pairing").hidden = !this.#picked;
  }

  /**
   * End a drag. If it has reached a sentence of the other text, pair the two.
   * @param {EventTarget | null} target
   */
  #drop(target) {
    const dragged = this.#dragged;
    this.#dragged = null;
    this.list.classList.remove("dragging");
    const goal = closest(target, ".passage-sentence")?.querySelector(".handle");
    if (!dragged || !(goal instanceof HTMLElement) || sideOf(goal) === sideOf(dragged)) return;
    this.#picked = dragged.dataset.sentence ?? "";
    this.pick(goal);
  }
}

/**
 * Say which text a handle's sentence is of.
 * @param {HTMLElement} handle
 * @returns {number}
 */
export function sideOf(handle) {
  return JSON.parse(handle.dataset.sentence ?? "[]")[0];
}
