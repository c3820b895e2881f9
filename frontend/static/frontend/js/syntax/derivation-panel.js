/** The panel that shows a sentence's derivation, under a line of words of its own. */

import { closest, element, isForOthers } from "../lib/dom.js";
import { isRightToLeft } from "../lib/text.js";
import { drawDerivation, rangeOf } from "./derivation.js";
import { Folds } from "./folds.js";
import { Frames, holds, wordAt } from "./frames.js";

/** @import { Changed } from "../editor/sentence-list.js" */
/** @import { Workbench } from "../editor/workbench.js" */
/** @import { Sentence } from "../lib/types.js" */

/** A sentence with more tokens has no derivation drawn. */
const LONGEST_DERIVATION = 150;
/** The categories, of words and of steps. */
const CELL = "[data-first]";

/** Draws derivations, folds them, and opens them where the cursor is. */
export class DerivationPanel {
  keys = {
    C: () => this.#enter(),
    f: () => this.#foldAtCursor(true),
    F: () => this.#foldAtCursor(false),
  };
  /** @type {Map<number, Folds>} By the sentence's start. */
  #folds = new Map();

  /** @param {Workbench} workbench */
  constructor(workbench) {
    this.workbench = workbench;
    this.frames = new Frames("derivation", workbench.page.id);
    workbench.onMove(() => this.#follow(workbench.cursor()));
  }

  /**
   * @param {Sentence} sentence
   * @param {Changed} changed
   */
  draw(sentence, changed) {
    // Slashes point left and right, so a derivation cannot be turned round for Arabic words.
    const drawable =
      sentence.derivation &&
      sentence.tokens.length <= LONGEST_DERIVATION &&
      !sentence.tokens.some((token) => isRightToLeft(token.text));
    if (!drawable) return null;
    this.#show(sentence, changed);
    const attributes = { role: "group", "aria-label": "Derivation", dir: "ltr" };
    const panel = element("div", attributes, this.frames.of(sentence).element);
    panel.append(this.#footer(sentence));
    panel.addEventListener("click", (event) => this.#onClick(event, sentence));
    panel.addEventListener("keydown", (event) => this.#onKey(event, sentence));
    return panel;
  }

  /**
   * Give a sentence's folds. At first they are open at the word that the address names.
   * @param {Sentence} sentence
   */
  #foldsOf(sentence) {
    const known = this.#folds.get(sentence.start);
    if (known) return known;
    const [folds, at] = [new Folds(), this.workbench.cursor()];
    if (at > sentence.start && holds(sentence, at)) folds.lookAt(at);
    this.#folds.set(sentence.start, folds);
    return folds;
  }

  /**
   * Draw a derivation into its window, as it is folded now.
   * @param {Sentence} sentence
   * @param {Changed} changed
   */
  #show(sentence, changed) {
    const folds = this.#foldsOf(sentence).outermost(sentence);
    const grid = drawDerivation(sentence, folds, this.workbench.page, changed);
    grid.querySelector(CELL)?.setAttribute("tabindex", "0");
    this.frames.show(sentence, grid);
    const at = this.workbench.cursor();
    if (holds(sentence, at)) markWord(grid, sentence.tokens[wordAt(sentence, at)].start);
  }

  /**
   * Show a change of folds. The rest of the sentence is left alone, as a picker may be open on it.
   * @param {Sentence} sentence
   */
  #refold(sentence) {
    const cells = this.frames.parts(sentence, CELL);
    if (!cells.length) return;
    const focused = cells.find((cell) => cell === document.activeElement);
    this.#show(sentence, () => false);
    if (!focused) return;
    const heir =
      document.getElementById(focused.id) ?? this.#topCell(sentence, this.#word(sentence));
    heir?.focus({ preventScroll: true });
    if (heir) this.frames.of(sentence).reveal(heir);
  }

  /**
   * Draw the buttons and links under a derivation, and a badge if it is in fragments.
   * @param {Sentence} sentence
   */
  #footer(sentence) {
    const { start, complete } = sentence;
    const folds = this.#foldsOf(sentence);
    /** @type {(id: string, label: string, change: () => void) => HTMLElement} */
    const button = (id, label, change) => {
      const made = element("button", { id: `${id}-${start}`, class: "plain" }, label);
      made.addEventListener("click", () => {
        change();
        this.#refold(sentence);
      });
      return made;
    };
    return element(
      "div",
      { class: "row drawing-links" },
      complete ? "" : element("span", { class: "badge postponed" }, "fragments"),
      button("unfold", "Unfold all", () => folds.openAll(sentence)),
      button("refold", "Main constituents", () => folds.reset()),
      ...this.frames.of(sentence).buttons,
      ...this.frames.downloads(sentence),
    );
  }

  /**
   * Give the index of the cursor's word in a sentence.
   * @param {Sentence} sentence
   */
  #word(sentence) {
    return wordAt(sentence, this.workbench.cursor());
  }

  /**
   * Find the category of a word, or of the fold that hides it.
   * @param {Sentence} sentence
   * @param {number} word
   */
  #topCell(sentence, word) {
    return this.frames.parts(sentence, CELL).find((cell) => covers(cell, word));
  }

  /**
   * Open the derivation down to the cursor's word, unless the keys are moving over its folds.
   * @param {number} at
   */
  #follow(at) {
    const sentence = this.workbench.sentenceAt(at);
    const [folds, panner] = [this.#foldsOf(sentence), this.frames.of(sentence)];
    const isInside = panner.element.contains(document.activeElement);
    if (!isInside && folds.hiding(sentence, at)) {
      folds.lookAt(at);
      this.#refold(sentence);
    }
    for (const word of document.querySelectorAll(".derivation .current")) {
      word.classList.remove("current");
    }
    const word = markWord(panner.element, sentence.tokens[wordAt(sentence, at)].start);
    if (word && !isInside) panner.reveal(word);
  }

  /** Put the focus on the category of the cursor's word. */
  #enter() {
    const sentence = this.workbench.sentenceAt(this.workbench.cursor());
    this.#topCell(sentence, this.#word(sentence))?.focus();
  }

  /**
   * Fold a constituent around the cursor, or unfold one.
   * @param {boolean} folding
   */
  #foldAtCursor(folding) {
    const at = this.workbench.cursor();
    const sentence = this.workbench.sentenceAt(at);
    this.#foldsOf(sentence).step(sentence, at, folding);
    this.#refold(sentence);
  }

  /**
   * Show the meaning of a step.
   * @param {HTMLElement} step
   */
  #showMeaning(step) {
    const [start, end] = (step.dataset.span ?? "").split("-").map(Number);
    const result = step.querySelector(".result") ?? step;
    this.workbench.partial.show({ start, end, category: result.textContent ?? "" }, result);
  }

  /**
   * Act on a click: a folded word opens, a rule's line folds, and a category shows its meaning.
   * @param {MouseEvent} event
   * @param {Sentence} sentence
   */
  #onClick(event, sentence) {
    const folds = this.#foldsOf(sentence);
    const word = closest(event.target, ".phrase .column");
    const step = closest(event.target, ".step");
    if (word) {
      event.preventDefault();
      const at = Number(word.dataset.start);
      this.workbench.moveTo(at, false);
      folds.openTo(sentence, at);
      this.#refold(sentence);
      this.#topCell(sentence, this.#word(sentence))?.focus({ preventScroll: true });
    } else if (step?.ariaExpanded && !closest(event.target, ".result")) {
      folds.set(sentence, rangeOf(step), step.ariaExpanded === "true");
      this.#refold(sentence);
    } else if (step) this.#showMeaning(step);
  }

  /**
   * Move over the categories: sideways to the next word or fold, and down to what one is part of.
   * @param {KeyboardEvent} event
   * @param {Sentence} sentence
   */
  #onKey(event, sentence) {
    const cell = closest(event.target, CELL);
    if (!cell || isForOthers(event) || event.altKey) return;
    const { first, end } = rangeOf(cell);
    this.#bringCursor(sentence, cell);
    const word = this.#word(sentence);
    const above = this.frames.parts(sentence, CELL).filter((each) => covers(each, word));
    /** @type {Record<string, HTMLElement | undefined>} */
    const neighbours = {
      ArrowLeft: this.#topCell(sentence, first - 1),
      ArrowRight: this.#topCell(sentence, end),
      ArrowUp: above[above.indexOf(cell) - 1],
      ArrowDown: above[above.indexOf(cell) + 1],
      Home: this.#topCell(sentence, 0),
      End: this.#topCell(sentence, sentence.tokens.length - 1),
    };
    if (event.key in neighbours) {
      const next = neighbours[event.key] ?? cell;
      next.focus();
      this.#bringCursor(sentence, next);
    } else if (event.key === "m" && cell.matches(".step")) this.#showMeaning(cell);
    else if (event.key === "m") cell.parentElement?.click();
    else if (event.key === "c" && !cell.matches(".step")) cell.click();
    else if (event.key === "Escape") this.workbench.moveTo(this.workbench.cursor());
    else return;
    event.preventDefault();
  }

  /**
   * Move the cursor to a category's first word, unless it is on one of its words.
   * @param {Sentence} sentence
   * @param {HTMLElement} cell
   */
  #bringCursor(sentence, cell) {
    if (holds(sentence, this.workbench.cursor()) && covers(cell, this.#word(sentence))) return;
    this.workbench.moveTo(sentence.tokens[rangeOf(cell).first].start, false);
  }
}

/**
 * Say whether a drawn category is that of a word, or of a phrase with the word in it.
 * @param {HTMLElement} cell
 * @param {number} word
 */
function covers(cell, word) {
  const { first, end } = rangeOf(cell);
  return first <= word && word < end;
}

/**
 * Mark a drawing's word as the cursor's, and give it.
 * @param {HTMLElement} drawing
 * @param {number} start
 */
function markWord(drawing, start) {
  const word = drawing.querySelector(`.column[data-start="${start}"]`);
  word?.classList.add("current");
  return word;
}
