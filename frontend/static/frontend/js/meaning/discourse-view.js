/** The discourse tab: a unit for each sentence, as text or as boxes, with the relations between. */

import { SentenceList } from "../editor/sentence-list.js";
import { addressOf } from "../lib/api.js";
import { byId, classes, closest, element } from "../lib/dom.js";
import { Picker } from "../lib/picker.js";
import { clipped } from "../lib/text.js";
import { Mender } from "../mending/mender.js";
import { ReferentList } from "../referents/referent-list.js";
import { AntecedentChooser } from "./antecedents.js";
import { Meanings } from "./meanings.js";

/** @import { DocumentText } from "../lib/text.js" */
/** @import { Bow, PageData, Sentence, Token } from "../lib/types.js" */

/** Draws the discourse tab, where antecedents and relations are corrected. */
export class DiscourseView {
  list = new SentenceList((sentence) => this.#draw(sentence));
  /** Whether units show their boxes, or only their text. */
  #boxed = true;
  /** @type {Set<number>} The starts of the units that are shown the other way. */
  #switched = new Set();
  #picker = new Picker();

  /**
   * @param {DocumentText} text
   * @param {((bows: Bow[]) => void) | null} submit Null for those who only read.
   * @param {PageData} page
   */
  constructor(text, submit, page) {
    this.text = text;
    this.submit = submit;
    this.page = page;
    this.meanings = new Meanings(page, (start) => this.list.redraw(start));
    this.chooser = submit && new AntecedentChooser(text, submit);
    const sentenceAt = (/** @type {number} */ at) => this.list.locate(at).sentence;
    this.mender = submit && new Mender({ text, page, submit, sentenceAt, picker: this.#picker });
    this.list.element.addEventListener("click", (event) => this.#onClick(event));
    this.referents = new ReferentList(page.id, text, this.list, this.#picker, submit);
    byId("all-boxes").addEventListener("click", () => this.#switchAll());
  }

  /**
   * Keep the referents up to date with the analysis.
   * @param {number} revision
   */
  follow(revision) {
    this.referents.follow(revision);
  }

  /** Show every unit as text alone, or every one with its boxes. */
  #switchAll() {
    this.#boxed = !this.#boxed;
    this.#switched.clear();
    byId("all-boxes").textContent = this.#boxed ? "Hide the boxes" : "Show the boxes";
    this.list.redraw();
  }

  /**
   * Draw a sentence's unit: its relation, its text, its boxes, and links to download it.
   * @param {Sentence} sentence
   */
  #draw(sentence) {
    const { start, tokens } = sentence;
    const unit = this.meanings.unit(start);
    const boxed = this.#boxed !== this.#switched.has(start);
    const words = tokens.flatMap((token, index) => [
      this.text.slice(tokens[index - 1]?.end ?? token.start, token.start),
      this.#word(token),
    ]);
    const toggle = { class: "plain", id: `unit-${start}`, "aria-expanded": String(boxed) };
    const address = `documents/${this.page.id}/discourse/figure/?start=${start}&to=`;
    const links = ["SVG", "LaTeX"].map((name) =>
      element("a", { href: addressOf(address + name.toLowerCase()) }, name),
    );
    return element(
      "div",
      { class: classes({ unit: true, boxed }) },
      unit?.relation ? this.#relation(unit) : "",
      element("p", { class: "unit-text" }, ...words),
      boxed ? this.meanings.draw(start) : "",
      element(
        "div",
        { class: "row drawing-links" },
        element("button", toggle, boxed ? "Text" : "Box"),
        ...(unit ? links : []),
      ),
    );
  }

  /**
   * Draw a word, marked if it is an anaphor.
   * @param {Token} token
   */
  #word(token) {
    const link = token.labels?.antecedent;
    const flags = {
      anaphor: link,
      corrected: token.corrected?.includes("antecedent") || token.drafts?.antecedent,
    };
    const attributes = {
      class: classes(flags),
      "data-word": token.start,
      ...(link ? { title: link } : {}),
    };
    return element("span", attributes, clipped(token.text));
  }

  /**
   * Draw the relation that ties a unit to an earlier one, as a button.
   * @param {import("../lib/types.js").Unit} unit
   */
  #relation({ start, relation, parent, box, anchor, reattached }) {
    const { token } = this.list.locate(anchor[0]);
    const corrected = reattached || token.corrected?.includes("relation");
    const attributes = {
      class: classes({ tag: true, relation: true, corrected }),
      id: `relation-${anchor[0]}`,
      "data-unit": start,
      "data-part": box.label,
    };
    return element("button", attributes, `${relation?.toLowerCase()}(${parent}, ${box.label})`);
  }

  /**
   * Act on a click: choose an antecedent, correct a relation, or switch between text and boxes.
   * @param {MouseEvent} event
   */
  #onClick({ target }) {
    const word = closest(target, "[data-word]");
    const relation = closest(target, ".relation");
    const start = Number(closest(target, "li")?.dataset.start);
    if (word && this.chooser && (this.chooser.anaphor || word.matches(".anaphor"))) {
      const { token } = this.list.locate(Number(word.dataset.word));
      if (this.chooser.anaphor) this.chooser.choose(token);
      else this.chooser.begin(token);
    } else if (relation) {
      this.mender?.open(relation);
    } else if (closest(target, ".unit") && !closest(target, "a") && getSelection()?.isCollapsed) {
      if (!this.#switched.delete(start)) this.#switched.add(start);
      this.list.redraw(start);
    }
  }
}
