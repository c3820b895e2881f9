/** The panel that shows a sentence's derivation, under a line of words of its own. */

import { closest } from "../lib/dom.js";
import { isRightToLeft } from "../lib/text.js";
import { DerivationView } from "../sentences/derivation.js";

/** @import { Changed } from "../editor/sentence-list.js" */
/** @import { Workbench } from "../editor/workbench.js" */
/** @import { Sentence } from "../lib/types.js" */

/** A sentence with more tokens has no derivation drawn. */
const LONGEST_DERIVATION = 150;

/** Draws derivations, and folds them. */
export class DerivationPanel {
  keys = { f: () => this.#fold(true), F: () => this.#fold(false) };

  /** @param {Workbench} workbench */
  constructor(workbench) {
    this.workbench = workbench;
    this.view = new DerivationView(workbench.page);
  }

  /**
   * @param {Sentence} sentence
   * @param {Changed} changed
   */
  draw(sentence, changed) {
    // A grid has one direction, so it would turn Arabic words around.
    const drawable =
      sentence.derivation &&
      sentence.tokens.length <= LONGEST_DERIVATION &&
      !sentence.tokens.some((token) => isRightToLeft(token.text));
    if (!drawable) return null;
    const categories = this.workbench.page.layers.filter(({ name }) => name === "category");
    const drawn = this.view.draw(sentence, categories, changed);
    drawn.addEventListener("click", (event) => this.#onClick(event));
    return drawn;
  }

  /**
   * Fold a constituent around the cursor, or unfold one.
   * @param {boolean} folding
   */
  #fold(folding) {
    const at = this.workbench.cursor();
    this.view.fold(this.workbench.sentenceAt(at), at, folding);
    this.workbench.redraw(at);
  }

  /**
   * Act on a click: a rule's line folds, and a category shows its meaning.
   * @param {MouseEvent} event
   */
  #onClick(event) {
    const step = closest(event.target, ".step");
    const span = step?.dataset.span;
    if (!step || !span) return;
    const [start, end] = span.split("-").map(Number);
    if (step.hasAttribute("aria-expanded") && !closest(event.target, ".result")) {
      if (!this.view.folded.delete(span)) this.view.folded.add(span);
      this.workbench.redraw(start);
    } else {
      const category = step.querySelector(".result")?.textContent ?? "";
      this.workbench.partial.show({ start, end, category }, step);
    }
  }
}
