/** The negation tab: a line of the sentence for each negation, with its cue, scope and event. */

import { Cursor } from "../editor/cursor.js";
import { optionsFor } from "../editor/picker-options.js";
import { SentenceList } from "../editor/sentence-list.js";
import { all, classes, closest, element, isForOthers } from "../lib/dom.js";
import { Menu } from "../lib/menu.js";
import { Picker } from "../lib/picker.js";
import { clipped } from "../lib/text.js";
import { changedValue, covers, negationsOf, piecesOf } from "./negations.js";

/** @import { Negation } from "./negations.js" */
/** @import { Changed } from "../editor/sentence-list.js" */
/** @import { DocumentText } from "../lib/text.js" */
/** @import { Bow, PageData, Sentence, Token } from "../lib/types.js" */

const LAYERS = { scope: "negation_scope", event: "negated_event" };
const KEYS = { scope: "s", event: "e", cue: "c" };
/** Stands for a sentence's last line, however many it has. */
const LAST_LINE = Infinity;

/** Draws the negation tab, and turns clicks, drags and keys into corrections. */
export class NegationEditor {
  list = new SentenceList((sentence, changed) => this.#draw(sentence, changed));
  cursor = new Cursor(this.list, (item, at) => {
    const words = all(item, `[data-word="${this.list.locate(at).token.start}"]`);
    return words[this.#line] ?? words.at(-1);
  });
  /** Which of a sentence's lines the cursor is on. */
  #line = 0;
  /** @type {HTMLElement | null} The word where the pointer last went down. */
  #pressed = null;
  #menu = new Menu();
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
    const { element: list } = this.list;
    list.addEventListener("keydown", (event) => this.#onKey(event));
    list.addEventListener("pointerdown", ({ target }) => {
      this.#pressed = closest(target, "[data-word]");
    });
    list.addEventListener("pointerover", ({ target, buttons }) => {
      const dragged = buttons && submit ? this.#dragged(target) : [];
      for (const word of all(list, ".selected")) word.classList.remove("selected");
      for (const word of dragged) word.classList.add("selected");
    });
    list.addEventListener("click", (event) => this.#onClick(event));
  }

  /**
   * Draw a sentence once for each negation, or once plainly if it has none.
   * @param {Sentence} sentence
   * @param {Changed} changed
   */
  #draw(sentence, changed) {
    const negations = negationsOf(sentence);
    const lines = (negations.length ? negations : [undefined]).map((negation, number) => {
      const words = sentence.tokens.flatMap((token, index) => {
        const from = sentence.tokens[index - 1]?.end ?? token.start;
        const inScope = negation && covers(negation.scope, from, token.start);
        const space = this.text.slice(from, token.start);
        return [
          element("span", { class: classes({ scope: inScope }) }, space),
          this.#word(token, negation, changed),
        ];
      });
      const attributes = {
        class: classes({ negation: true, none: !negation }),
        "data-line": number,
      };
      return element("p", attributes, ...words);
    });
    return element("div", {}, ...lines);
  }

  /**
   * Draw a word, marked with its part in a negation.
   * @param {Token} token
   * @param {Negation | undefined} negation
   * @param {Changed} changed
   */
  #word(token, negation, changed) {
    const pieces = piecesOf(token, negation).map(({ start, end, isCue }) => {
      const [scope, event] = [negation?.scope, negation?.event].map(
        (spans) => !isCue && spans && covers(spans, start, end),
      );
      const text = clipped(this.text.slice(start, end));
      return element("span", { class: classes({ cue: isCue, scope, event }) }, text);
    });
    const layers = negation?.head === token ? ["cue", ...Object.values(LAYERS)] : ["cue"];
    const draft = layers.map((layer) => token.drafts?.[layer]).find(Boolean);
    const flags = {
      corrected: layers.some((layer) => token.corrected?.includes(layer)),
      changed: layers.some((layer) => token.values[layer] && changed(token, layer)),
      [draft ?? ""]: draft,
    };
    return element("span", { class: classes(flags), "data-word": token.start }, ...pieces);
  }

  /**
   * List the words from the pressed one to a target. There are none unless both are on one line.
   * @param {EventTarget | null} target
   */
  #dragged(target) {
    const reached = closest(target, "[data-word]");
    if (!this.#pressed?.parentElement || !reached) return [];
    const words = all(this.#pressed.parentElement, "[data-word]");
    const ends = [words.indexOf(this.#pressed), words.indexOf(reached)];
    if (ends.includes(-1)) return [];
    return words.slice(Math.min(...ends), Math.max(...ends) + 1);
  }

  /**
   * Offer the actions for a clicked word. Dragged words go into the scope, or out of it.
   * @param {MouseEvent} event
   */
  #onClick({ clientX, clientY }) {
    const dragged = this.#dragged(document.elementFromPoint(clientX, clientY));
    if (!dragged.length || !this.#pressed) return;
    this.#line = Number(this.#pressed.parentElement?.dataset.line);
    this.cursor.moveTo(Number(this.#pressed.dataset.word));
    const words = dragged.map((word) => this.list.locate(Number(word.dataset.word)).token);
    const actions = this.#actions(words);
    if (words.length === 1) this.#menu.offer(actions, this.#pressed);
    else actions.find(({ key }) => key === KEYS.scope)?.run();
  }

  /**
   * List what can be done to some words. The one at the cursor decides between adding and removing.
   * @param {Token[]} words
   * @returns {import("../lib/menu.js").Action[]}
   */
  #actions(words) {
    if (!this.submit) return [];
    const { sentence, token } = this.list.locate(this.cursor.at);
    const negation = negationsOf(sentence)[this.#shownLine()];
    const actions = [{ label: "Cue…", key: KEYS.cue, run: () => void this.#askForCue(token) }];
    if (!negation) return actions;
    /** @type {(part: "scope" | "event", name: string) => import("../lib/menu.js").Action} */
    const toggle = (part, name) => {
      const inside = covers(negation[part], token.start, token.end);
      const value = changedValue(sentence, negation, part, words, !inside);
      const run = () => {
        this.submit?.([this.text.bow(LAYERS[part], negation.head, value)]);
        this.cursor.moveTo(token.start);
      };
      return { label: `${inside ? "Take out of" : "Add to"} ${name}`, key: KEYS[part], run };
    };
    return [toggle("scope", "the scope"), toggle("event", "the negated event"), ...actions];
  }

  /** Give the number of the line that the cursor is drawn on. */
  #shownLine() {
    return Number(this.cursor.element?.parentElement?.dataset.line);
  }

  /**
   * Ask what kind of cue a word is, and submit the answer.
   * @param {Token} token
   */
  async #askForCue(token) {
    const layer = this.page.layers.find(({ name }) => name === "cue");
    if (!layer || !this.cursor.element) return;
    const question = optionsFor(token, layer, this.page.id);
    const { value } = await this.#picker.ask(question, this.cursor.element);
    if (value) this.submit?.([this.text.bow(layer.name, token, value)]);
    this.cursor.moveTo(token.start);
  }

  /**
   * Move the cursor, or run the action that has this key.
   * @param {KeyboardEvent} event
   */
  #onKey(event) {
    if (isForOthers(event) || event.altKey) return;
    this.#menu.close();
    const { token, before, after } = this.list.locate(this.cursor.at);
    /** @type {Record<string, () => void>} */
    const moves = {
      ArrowLeft: () => this.cursor.moveTo((before ?? token).start),
      ArrowRight: () => this.cursor.moveTo((after ?? token).start),
      ArrowUp: () => this.#stepLine(-1),
      ArrowDown: () => this.#stepLine(1),
    };
    const run =
      moves[event.key] ?? this.#actions([token]).find(({ key }) => key === event.key)?.run;
    if (!run) return;
    event.preventDefault();
    run();
  }

  /**
   * Move the cursor a line down (1) or up (-1). Past the last line comes the next sentence.
   * @param {number} direction
   */
  #stepLine(direction) {
    const { row, sentence } = this.list.locate(this.cursor.at);
    const next = this.#shownLine() + direction;
    const stays = next >= 0 && next < negationsOf(sentence).length;
    const neighbour = this.list.sentences[row + direction];
    if (stays) {
      this.#line = next;
      this.cursor.moveTo(this.cursor.at);
    } else if (neighbour) {
      this.#line = direction > 0 ? 0 : LAST_LINE;
      this.cursor.moveTo(neighbour.start);
    }
  }
}
