/** Drawing an arc from a head to a dependent, by dragging or a word at a time. */

import { arcRelation, UNLABELLED } from "../editor/dependency-options.js";
import { closest } from "../lib/dom.js";
import { linkTo, ROOT } from "../lib/links.js";
import { drawArc } from "./arcs.js";
import { wordAt } from "./frames.js";

/** @import { Workbench } from "../editor/workbench.js" */
/** @import { Frames } from "./frames.js" */

/** How many pixels the pointer must move before a press is a drag. */
const DRAG_THRESHOLD = 4;

/** The arc that is being drawn, if one is. Its ends are offsets, so that it outlives a redraw. */
export class NewArc {
  /** @type {{head: number | null, dependent: number} | null} A null head makes the root. */
  #ends = null;
  /** Whether its relation is being asked for. */
  #asking = false;
  /** @type {HTMLElement | null} */
  #drawn = null;

  /**
   * @param {Workbench} workbench
   * @param {Frames} frames
   */
  constructor(workbench, frames) {
    this.workbench = workbench;
    this.frames = frames;
    document.addEventListener("pointerdown", ({ target }) => {
      if (!closest(target, ".tree-word, .picker")) this.cancel();
    });
  }

  /** The offset of the head of an arc that waits for its dependent, if one does. */
  get head() {
    return this.#asking ? null : (this.#ends?.head ?? null);
  }

  /**
   * Start an arc at its head.
   * @param {number} head
   */
  begin(head) {
    this.#ends = { head, dependent: head };
    this.paint();
  }

  /**
   * Stretch the arc to a word. Leaving the sentence gives it up.
   * @param {number} dependent
   */
  reach(dependent) {
    if (!this.#ends || this.#asking) return;
    const { sentenceAt } = this.workbench;
    const isNear = sentenceAt(dependent) === sentenceAt(this.#ends.dependent);
    this.#ends = isNear ? { ...this.#ends, dependent } : null;
    this.paint();
  }

  /** Give the arc up. */
  cancel() {
    this.#ends = null;
    this.paint();
  }

  /** Ask for the arc's relation, and submit both as one edit. */
  async finish() {
    const ends = this.#ends;
    if (!ends || ends.head === ends.dependent) return this.cancel();
    // It is found by its id each time, since a redraw replaces it.
    const word = () => document.getElementById(`tree-word-${ends.dependent}`);
    const anchor = word();
    if (!anchor) return this.cancel();
    anchor.focus({ preventScroll: true });
    if (ends.head === null) return this.makeRoot(ends.dependent);
    const { text, page, picker, submit } = this.workbench;
    const [head, dependent] = [this.#token(ends.head), this.#token(ends.dependent)];
    const [layer] = page.layers.filter(({ name }) => name === "deprel");
    this.#asking = true;
    const { value, byKeyboard } = await picker.ask(arcRelation(head, dependent, layer), anchor);
    this.#asking = false;
    this.cancel();
    if (value !== null || byKeyboard) word()?.focus();
    if (value === null) return;
    const relation = value === UNLABELLED ? [] : [text.bow("deprel", dependent, value)];
    submit?.([text.bow("head", dependent, linkTo(head)), ...relation]);
  }

  /**
   * Make the word at an offset its sentence's root.
   * @param {number} at
   */
  makeRoot(at) {
    this.cancel();
    const token = this.#token(at);
    this.workbench.submit?.([this.workbench.text.bow("head", token, ROOT)]);
  }

  /**
   * Follow a press on a word, or on the root's label, in case it becomes a drag.
   * @param {PointerEvent} press
   * @param {number} start The word's.
   * @param {boolean} fromRoot
   */
  drag(press, start, fromRoot) {
    const dragging = new AbortController();
    const { signal } = dragging;
    let moved = false;
    /** @param {PointerEvent} event */
    const move = (event) => {
      moved ||= Math.hypot(event.x - press.x, event.y - press.y) > DRAG_THRESHOLD;
      if (!moved) return;
      const dependent = this.#wordUnder(event, start) ?? start;
      this.#ends = { head: fromRoot ? null : start, dependent };
      this.paint();
    };
    const drop = () => {
      dragging.abort();
      if (!moved) return;
      if (this.#ends?.dependent === start) this.cancel();
      else this.finish();
    };
    /** @param {Event} event */
    const giveUp = (event) => {
      if (event instanceof KeyboardEvent && event.key !== "Escape") return;
      event.preventDefault();
      dragging.abort();
      this.cancel();
    };
    document.addEventListener("pointermove", move, { signal });
    document.addEventListener("pointerup", drop, { signal });
    document.addEventListener("pointercancel", giveUp, { signal });
    document.addEventListener("keydown", giveUp, { signal, capture: true });
  }

  /** Show the arc as far as it is drawn, and mark its ends. */
  paint() {
    this.#drawn?.remove();
    for (const word of document.querySelectorAll(".tree-word.linking")) {
      word.classList.remove("linking");
    }
    if (!this.#ends) return;
    const sentence = this.workbench.sentenceAt(this.#ends.dependent);
    const head = this.#ends.head === null ? null : wordAt(sentence, this.#ends.head);
    const dependent = wordAt(sentence, this.#ends.dependent);
    const words = this.frames.parts(sentence, ".tree-word");
    for (const end of [head ?? dependent, dependent]) words[end]?.classList.add("linking");
    if (head === dependent) return;
    this.#drawn = drawArc({ head, dependent });
    this.#drawn.classList.add("new");
    this.frames.parts(sentence, ".tree")[0]?.append(this.#drawn);
  }

  /**
   * Give the start of the word over or under the pointer, and scroll on if it is near the edge.
   * @param {PointerEvent} event
   * @param {number} at An offset in the sentence.
   */
  #wordUnder({ x, y }, at) {
    const sentence = this.workbench.sentenceAt(at);
    const panner = this.frames.of(sentence);
    const frame = panner.element.getBoundingClientRect();
    if (y < frame.top || y > frame.bottom) return undefined;
    const words = this.frames.parts(sentence, ".tree-word");
    const distances = words
      .map((word) => word.getBoundingClientRect())
      .map(({ left, right }) => Math.max(left - x, x - right));
    const nearest = distances.indexOf(Math.min(...distances));
    panner.reveal(words[nearest]);
    return sentence.tokens[nearest].start;
  }

  /** @param {number} at */
  #token(at) {
    const sentence = this.workbench.sentenceAt(at);
    return sentence.tokens[wordAt(sentence, at)];
  }
}
