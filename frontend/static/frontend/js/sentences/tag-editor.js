/** The sentences tab: a column for each word, a row for each layer, and the derivation below. */

import { Comments } from "../editor/comments.js";
import { Cursor } from "../editor/cursor.js";
import { optionsFor, spanOptions } from "../editor/picker-options.js";
import { SentenceList } from "../editor/sentence-list.js";
import { SpanSelection } from "../editor/span-selection.js";
import { all, byId, closest, element, isForOthers } from "../lib/dom.js";
import { Picker } from "../lib/picker.js";
import { isRightToLeft } from "../lib/text.js";
import { AntecedentChooser } from "../meaning/antecedents.js";
import { Meanings } from "../meaning/meanings.js";
import { interlinear } from "./columns.js";
import { DerivationView } from "./derivation.js";
import { PartialMeaning } from "./partial-meaning.js";
import { drawWarnings, nextWarned, warningsOn } from "./word-warnings.js";

/** @import { Changed } from "../editor/sentence-list.js" */
/** @import { DocumentText } from "../lib/text.js" */
/** @import { Bow, PageData, Sentence } from "../lib/types.js" */

/** A sentence with more tokens is drawn as running text. */
const LONGEST_DERIVATION = 150;

/** Draws the sentences tab, and turns clicks and keys into corrections. */
export class TagEditor {
  list = new SentenceList((sentence, changed) => this.#draw(sentence, changed));
  cursor = new Cursor(this.list, (item, at) => {
    const column = item.querySelector(`.column[data-start="${this.list.locate(at).token.start}"]`);
    const tags = column ? all(column, ".tag") : [];
    // A word that is folded away has no tags, so its fold stands for it.
    const fold = all(item, ".step.folded").find((step) => {
      const [start, end] = offsetsOf(step);
      return start <= at && at < end;
    });
    return tags.find((tag) => tag.dataset.layer === this.#layer) ?? tags[0] ?? fold;
  });
  #picker = new Picker();
  /** The layer whose row the cursor is on. */
  #layer = "";
  /** The checkboxes that choose the rows. The browser remembers them for each language. */
  #rowChoices = [...byId("rows").querySelectorAll("input")];

  /**
   * @param {DocumentText} text
   * @param {((bows: Bow[]) => void) | null} submit Null for those who only read.
   * @param {PageData} page
   */
  constructor(text, submit, page) {
    this.text = text;
    this.submit = submit;
    this.layers = page.layers.filter(({ key, own }) => key || own);
    this.id = page.id;
    this.meanings = new Meanings(page.id, (start) => this.list.redraw(start));
    this.partial = new PartialMeaning(page.id);
    this.chooser = submit && new AntecedentChooser(text, submit);
    this.comments = new Comments(page);
    this.derivations = new DerivationView(page);
    this.selection = submit && new SpanSelection(this.list, (span) => this.#markSpan(span));
    this.list.element.addEventListener("keydown", (event) => this.#onKey(event));
    this.list.element.addEventListener("click", (event) => this.#onClick(event));
    for (const box of this.#rowChoices) {
      const key = `row ${this.list.element.lang} ${box.value}`;
      box.checked = JSON.parse(localStorage.getItem(key) ?? String(box.checked));
      box.addEventListener("change", () => {
        localStorage.setItem(key, String(box.checked));
        this.list.redraw();
      });
    }
  }

  /**
   * Say whether a row's checkbox is ticked.
   * @param {string} name
   */
  #isShown(name) {
    return this.#rowChoices.some((box) => box.value === name && box.checked);
  }

  /**
   * Draw a sentence: its words with their tags, and its boxes if they are wanted.
   * @param {Sentence} sentence
   * @param {Changed} changed
   */
  #draw(sentence, changed) {
    const meaningful = this.#isShown("meaning") && sentence.tokens[0].values.sense;
    const words = this.#words(sentence, changed);
    this.comments.markWords(words);
    const boxes = meaningful ? this.meanings.draw(sentence.start) : "";
    return element("div", {}, words, drawWarnings(sentence, words), boxes);
  }

  /**
   * Draw the words over their derivation, or as running text where that cannot be shown.
   * @param {Sentence} sentence
   * @param {Changed} changed
   */
  #words(sentence, changed) {
    const shown = this.layers.filter(({ name }) => this.#isShown(name));
    // A grid has one direction, so it would turn Arabic words around.
    const drawable =
      sentence.derivation &&
      sentence.tokens.length <= LONGEST_DERIVATION &&
      !sentence.tokens.some((token) => isRightToLeft(token.text));
    if (!drawable || !this.#isShown("derivation")) return interlinear(sentence, shown, changed);
    const categories = this.layers.filter(({ name }) => name === "category");
    const above = shown.filter(({ name }) => name !== "category");
    return this.derivations.draw(sentence, [...above, ...categories], changed);
  }

  /**
   * Fold a constituent around the cursor, or unfold one.
   * @param {boolean} folding
   */
  #fold(folding) {
    const { sentence } = this.list.locate(this.cursor.at);
    this.derivations.fold(sentence, this.cursor.at, folding);
    this.list.redraw(sentence.start);
  }

  /**
   * Show the meaning of a derivation's step or, without one, of the word at the cursor.
   * @param {HTMLElement | null} step
   */
  #showMeaning(step) {
    const { sentence, token } = this.list.locate(this.cursor.at);
    if (step) {
      const [start, end] = offsetsOf(step);
      const category = step.querySelector(".result")?.textContent ?? "";
      this.partial.show({ start, end, category }, step);
    } else if (this.cursor.element) {
      const anchor = closest(this.cursor.element, ".column") ?? this.cursor.element;
      const actions = {
        "Write another term": () => void this.#edit("term"),
        Comment: () => void this.#comment(),
      };
      const word = { start: token.start, end: token.end };
      const notes = { comments: this.comments.on(token), warnings: warningsOn(token, sentence) };
      this.partial.show(word, anchor, this.submit ? actions : {}, notes);
    }
  }

  /** Move to the next word that has a warning, and show it. */
  #showNextWarning() {
    const start = nextWarned(this.list.sentences, this.cursor.at);
    if (start === undefined) return;
    this.cursor.moveTo(start);
    this.#showMeaning(null);
  }

  /** Ask for a comment on the word at the cursor. */
  async #comment() {
    const { sentence, token } = this.list.locate(this.cursor.at);
    if (!this.submit || !this.cursor.element) return;
    await this.comments.ask(token, this.#picker, this.cursor.element);
    this.list.redraw(sentence.start);
    this.cursor.moveTo(token.start);
  }

  /**
   * Mark chosen words as a constituent. If span layers are shown, first ask what to mark them as.
   * @param {{start: number, end: number}} span
   */
  async #markSpan(span) {
    const own = this.layers.filter(({ name, scope }) => scope === "span" && this.#isShown(name));
    let chosen = "span constituent";
    if (own.length) {
      this.cursor.moveTo(span.start);
      const question = spanOptions(this.text.slice(span.start, span.end), own);
      const answer = await this.#picker.ask(question, this.cursor.element ?? this.list.element);
      chosen = answer.value ?? "";
      this.cursor.moveTo(span.start);
    }
    const [layer, value] = chosen.split(" ");
    if (value) this.submit?.([this.text.bow(layer, span, value)]);
  }

  /**
   * Act on a click: a rule's line folds, a tag is edited, and a category or word shows its meaning.
   * @param {MouseEvent} event
   */
  #onClick(event) {
    const step = closest(event.target, ".step");
    const span = step?.hasAttribute("aria-expanded") && step.dataset.span;
    if (step && span && !closest(event.target, ".result")) {
      if (!this.derivations.folded.delete(span)) this.derivations.folded.add(span);
      this.list.redraw(this.list.locate(offsetsOf(step)[0]).sentence.start);
    } else if (step) this.#showMeaning(step);

    const column = closest(event.target, ".column");
    if (!column) return;
    const layer = closest(event.target, ".tag")?.dataset.layer;
    this.#layer = layer ?? this.#layer;
    this.cursor.moveTo(Number(column.dataset.start));
    if (this.chooser?.anaphor) this.chooser.choose(this.list.locate(this.cursor.at).token);
    else if (layer) this.#edit(layer);
    else this.#showMeaning(null);
  }

  /**
   * Move the cursor, choose words with Shift, or edit the layer that has this key.
   * @param {KeyboardEvent} event
   */
  #onKey(event) {
    if (isForOthers(event) || event.altKey || closest(event.target, "a")) return;
    const { sentence, token, before, after } = this.list.locate(this.cursor.at);
    const [left, right] = isRightToLeft(token.text) ? [after, before] : [before, after];
    /** @type {Record<string, () => void>} */
    const moves = {
      ArrowLeft: () => this.cursor.moveTo((left ?? token).start),
      ArrowRight: () => this.cursor.moveTo((right ?? token).start),
      ArrowUp: () => this.#stepRow(-1),
      ArrowDown: () => this.#stepRow(1),
      m: () => this.#showMeaning(closest(this.cursor.element ?? null, ".step")),
      k: () => void this.#comment(),
      "!": () => this.#showNextWarning(),
      f: () => this.#fold(true),
      F: () => this.#fold(false),
      Home: () => this.cursor.moveTo(sentence.start),
      End: () => this.cursor.moveTo(sentence.tokens[sentence.tokens.length - 1].start),
    };
    const layer = this.layers.find(({ key }) => key === event.key);
    if (event.key in moves) {
      moves[event.key]();
      const isLetter = event.key.length === 1;
      if (event.shiftKey && !isLetter) this.selection?.extend(token.start, this.cursor.at);
      else this.selection?.clear();
    } else if (event.key === "Enter" && this.selection?.span) this.selection.confirm();
    else if (event.key === "Enter" && this.chooser?.anaphor) this.chooser.choose(token);
    else if (layer) this.#edit(layer.name);
    else return;
    event.preventDefault();
  }

  /**
   * Move the cursor a row down (1) or up (-1). Past the last row comes the next sentence.
   * @param {number} direction
   */
  #stepRow(direction) {
    const column = closest(this.cursor.element ?? null, ".column");
    const names = (column ? all(column, ".tag") : []).map((tag) => tag.dataset.layer ?? "");
    const present = names.indexOf(this.cursor.element?.dataset.layer ?? "");
    const next = names[present + direction];
    const neighbour = this.list.sentences[this.list.locate(this.cursor.at).row + direction];
    if (!next && !neighbour) return;
    this.#layer = next ?? names.at(direction > 0 ? 0 : -1) ?? "";
    this.cursor.moveTo(next ? this.cursor.at : neighbour.start);
  }

  /**
   * Ask for a layer's new value on the word at the cursor, and submit it.
   * @param {string} name
   */
  async #edit(name) {
    const layer = this.layers.find((each) => each.name === name);
    if (!this.submit || !layer || !this.cursor.element) return;
    const { sentence, token } = this.list.locate(this.cursor.at);
    if (layer.scope === "link") return this.chooser?.begin(token);
    // In a span layer's row, a tag stands for the innermost span over its word.
    const span = sentence.spans?.findLast(
      (each) => each.layer === name && each.start <= token.start && token.end <= each.end,
    );
    const asked = span && {
      ...token,
      text: this.text.slice(span.start, span.end),
      values: { [name]: span.value },
    };
    const question = optionsFor(asked ?? token, layer, this.id, sentence);
    if (name === "term") {
      const listed = await this.partial
        .fetch({ start: token.start, end: token.end })
        .catch(() => null);
      question.draft = token.values.term ?? listed?.entry ?? "";
    }
    const { value, byKeyboard } = await this.#picker.ask(question, this.cursor.element);
    if (value !== null) this.submit([this.text.bow(layer.name, span ?? token, value)]);
    if (value !== null || byKeyboard) this.cursor.moveTo(token.start);
  }
}

/**
 * Give the start and end of a drawn step.
 * @param {HTMLElement} step
 */
function offsetsOf(step) {
  return (step.dataset.span ?? "").split("-").map(Number);
}
