/** The sentences tab: a column for each word, a row for each layer, and panels around them. */

import { Comments } from "../editor/comments.js";
import { optionsFor, spanOptions } from "../editor/picker-options.js";
import { SentenceList } from "../editor/sentence-list.js";
import { SpanSelection } from "../editor/span-selection.js";
import { classes, closest, element, isForOthers } from "../lib/dom.js";
import { Picker } from "../lib/picker.js";
import { isRightToLeft } from "../lib/text.js";
import { AntecedentChooser } from "../meaning/antecedents.js";
import { termQuestion } from "../mending/lambda-editor.js";
import { GridCursor } from "./grid-cursor.js";
import { NextDoubt } from "./next-doubt.js";
import { PANELS } from "./panels.js";
import { PartialMeaning } from "./partial-meaning.js";
import { Views } from "./views.js";
import { markHiddenCorrections, wordGrid } from "./word-grid.js";
import { drawWarnings, warningsOn } from "./word-warnings.js";

/** @import { Changed } from "../editor/sentence-list.js" */
/** @import { Workbench } from "../editor/workbench.js" */
/** @import { DocumentText } from "../lib/text.js" */
/** @import { Bow, PageData, Sentence } from "../lib/types.js" */

/** Draws the sentences tab, and turns clicks and keys into corrections. */
export class TagEditor {
  list = new SentenceList((sentence, changed) => this.#draw(sentence, changed));
  cursor = new GridCursor(this.list);
  #picker = new Picker();
  /** @type {((value: string) => Bow) | null} Makes the BOW for an option of the open picker. */
  #bowFor = null;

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
    this.partial = new PartialMeaning(page.id);
    this.chooser = submit && new AntecedentChooser(text, submit);
    this.comments = new Comments(page);
    this.views = new Views(page.views, [...this.layers, ...PANELS], this.list.element.lang);
    this.views.reveal(this.cursor.layer);
    const workbench = this.#workbench(page);
    this.panels = PANELS.map((kind) => ({ ...kind, panel: new kind.Panel(workbench) }));
    this.selection = submit && new SpanSelection(this.list, (span) => this.#markSpan(span));
    this.list.element.addEventListener("keydown", (event) => this.#onKey(event));
    this.list.element.addEventListener("click", (event) => this.#onClick(event));
    this.views.addEventListener("change", () => this.list.redraw());
    const rows = () => this.#rows.map(({ name }) => name);
    this.nextDoubt = new NextDoubt(this.cursor, rows, () => this.#showWarnings());
  }

  /**
   * Tell the panels of a new analysis.
   * @param {number} revision
   */
  follow(revision) {
    for (const { panel } of this.panels) panel.follow?.(revision);
  }

  /**
   * Gather what the panels may use.
   * @param {PageData} page
   * @returns {Workbench}
   */
  #workbench(page) {
    const sentenceAt = (/** @type {number} */ at) => this.list.locate(at).sentence;
    return {
      text: this.text,
      page,
      submit: this.submit,
      picker: this.#picker,
      partial: this.partial,
      sentenceAt,
      correct: (start, layer, anchor) => this.#correct(start, layer, anchor),
      redraw: (at) => this.list.redraw(at === undefined ? at : sentenceAt(at).start),
      cursor: () => this.cursor.at,
      moveTo: (at, focus) => this.cursor.moveTo(at, focus),
      onMove: (listener) => this.cursor.addEventListener("move", listener),
      onHighlight: (listener) =>
        this.#picker.addEventListener("highlight", () => {
          const { highlighted, aside } = this.#picker;
          listener(highlighted && this.#bowFor ? this.#bowFor(highlighted.value) : null, aside);
        }),
    };
  }

  /** The layers whose rows are shown. */
  get #rows() {
    return this.layers.filter(({ name }) => this.views.shows(name));
  }

  /**
   * Draw a sentence: its words with their tags, and the panels beside and below them.
   * @param {Sentence} sentence
   * @param {Changed} changed
   */
  #draw(sentence, changed) {
    const words = wordGrid(sentence, this.#rows, changed);
    const hidden = this.layers.filter(({ name }) => !this.views.shows(name));
    markHiddenCorrections(sentence, hidden, words);
    this.comments.markWords(words);
    const work = element("div", { class: "work" }, words, drawWarnings(sentence, words));
    const bench = element("div", { class: "bench" }, work);
    for (const { name, place, panel } of this.panels) {
      const drawn = this.views.shows(name) && panel.draw(sentence, changed);
      if (!drawn) continue;
      const isBeside = place === "beside";
      const attributes = {
        class: classes({ panel: true, scrolls: isBeside }),
        "data-place": place,
        "data-panel": name,
      };
      (isBeside ? bench : work).append(element("div", attributes, drawn));
    }
    const href = `/documents/${this.id}/similar/${sentence.start}/`;
    work.append(
      element("a", { class: "similar", href, lang: "en", dir: "ltr" }, "Similar sentences"),
    );
    return bench;
  }

  /**
   * Show the meaning of the word at the cursor, beside its column.
   * @param {HTMLElement | null} anchor
   */
  #showMeaning(anchor = closest(this.cursor.element ?? null, ".column")) {
    const { sentence, token } = this.list.locate(this.cursor.at);
    if (!anchor) return;
    const actions = {
      "Write another term": () => void this.#correct(token.start, "term"),
      Comment: () => void this.#comment(),
    };
    const word = { start: token.start, end: token.end };
    const notes = { comments: this.comments.on(token), warnings: warningsOn(token, sentence) };
    this.partial.show(word, anchor, this.submit ? actions : {}, notes);
  }

  /** Show the warnings about the word at the cursor, if it has any. */
  #showWarnings() {
    const { sentence, token } = this.list.locate(this.cursor.at);
    if (warningsOn(token, sentence).length) this.#showMeaning();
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
    const own = this.#rows.filter(({ scope }) => scope === "span");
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
   * Act on a click: a tag is edited, and a word shows its meaning.
   * @param {MouseEvent} event
   */
  #onClick(event) {
    const column = closest(event.target, ".column");
    if (!column || event.defaultPrevented) return;
    const tag = closest(event.target, ".tag");
    const layer = tag?.dataset.layer;
    this.cursor.layer = layer ?? this.cursor.layer;
    this.cursor.moveTo(Number(column.dataset.start), !closest(column, ".panel"));
    if (this.chooser?.anaphor) this.chooser.choose(this.list.locate(this.cursor.at).token);
    else if (tag && layer) this.#correct(this.cursor.at, layer, tag);
    else this.#showMeaning(column);
  }

  /**
   * Move the cursor, choose words with Shift, or edit the layer that has this key.
   * @param {KeyboardEvent} event
   */
  #onKey(event) {
    if (isForOthers(event) || event.altKey || closest(event.target, "a")) return;
    // In a panel, only letters are the page's.
    if (closest(event.target, ".panel") && event.key.length > 1) return;
    const { sentence, token, before, after } = this.list.locate(this.cursor.at);
    const [left, right] = isRightToLeft(token.text) ? [after, before] : [before, after];
    /** @type {Record<string, () => void>} */
    const moves = {
      ArrowLeft: () => this.cursor.moveTo((left ?? token).start),
      ArrowRight: () => this.cursor.moveTo((right ?? token).start),
      ArrowUp: () => this.cursor.stepRow(-1),
      ArrowDown: () => this.cursor.stepRow(1),
      m: () => this.#showMeaning(),
      k: () => void this.#comment(),
      Home: () => this.cursor.moveTo(sentence.start),
      End: () => this.cursor.moveTo(sentence.tokens[sentence.tokens.length - 1].start),
    };
    for (const { name, panel } of this.panels) {
      if (this.views.shows(name)) Object.assign(moves, panel.keys);
    }
    const layer = this.layers.find(({ key }) => key === event.key);
    if (event.key in moves) {
      moves[event.key]();
      const isLetter = event.key.length === 1;
      if (event.shiftKey && !isLetter) this.selection?.extend(token.start, this.cursor.at);
      else this.selection?.clear();
    } else if (event.key === "Enter" && this.selection?.span) this.selection.confirm();
    else if (event.key === "Enter" && this.chooser?.anaphor) this.chooser.choose(token);
    else if (layer) this.#correct(token.start, layer.name);
    else return;
    event.preventDefault();
  }

  /**
   * Ask for a layer's new value on a word, and submit it.
   * @param {number} start
   * @param {string} name
   * @param {Element} [anchor] What the picker opens beside. By default, the word's tag.
   */
  async #correct(start, name, anchor) {
    const layer = this.layers.find((each) => each.name === name);
    const { sentence, token } = this.list.locate(start);
    this.cursor.moveTo(token.start, false);
    const place = anchor ?? this.cursor.element;
    if (!this.submit || !layer || !place) return;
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
    const question =
      name === "term"
        ? await termQuestion(token, this.id)
        : optionsFor(asked ?? token, layer, this.id, sentence);
    const bowFor = (/** @type {string} */ value) => this.text.bow(name, span ?? token, value);
    this.#bowFor = bowFor;
    const { value, byKeyboard } = await this.#picker.ask(question, place);
    if (this.#bowFor === bowFor) this.#bowFor = null;
    if (value !== null) this.submit([bowFor(value)]);
    if (value === null && !byKeyboard) return;
    // A panel's element is found again by its id, since the edit has redrawn it.
    const origin = document.getElementById(place.id);
    this.cursor.moveTo(token.start, !origin);
    origin?.focus({ preventScroll: true });
  }
}
