/** The tokens tab: a caret between characters, and the keys of a text editor. */

import { Cursor } from "../editor/cursor.js";
import { SentenceList } from "../editor/sentence-list.js";
import { all, classes, closest, element } from "../lib/dom.js";
import { Menu } from "../lib/menu.js";
import { isRightToLeft } from "../lib/text.js";
import { actionsAt } from "./boundary-actions.js";

/** @import { Changed } from "../editor/sentence-list.js" */
/** @import { DocumentText } from "../lib/text.js" */
/** @import { Bow, Sentence, Token } from "../lib/types.js" */

const LONGEST_DRAWN = 300;

export class BoundaryEditor {
  list = new SentenceList((sentence, changed) => this.#draw(sentence, changed));
  cursor = new Cursor(this.list, (item, at) => {
    const characters = all(item, "[data-at]");
    return characters.findLast((each) => Number(each.dataset.at) <= at) ?? characters[0];
  });
  #menu = new Menu();

  /**
   * @param {DocumentText} text
   * @param {((bows: Bow[]) => void) | null} submit Null for those who only read.
   */
  constructor(text, submit) {
    this.text = text;
    this.submit = submit;
    this.list.element.addEventListener("keydown", (event) => this.#onKey(event));
    this.list.element.addEventListener("click", (event) => this.#onClick(event));
  }

  /**
   * @param {Sentence} sentence
   * @param {Changed} changed
   */
  #draw(sentence, changed) {
    const line = element("span");
    for (const token of sentence.tokens) {
      const flags = {
        token: true,
        rtl: isRightToLeft(token.text),
        corrected: token.corrected?.includes("boundary"),
        changed: changed(token, "boundary"),
        [token.drafts?.boundary ?? ""]: token.drafts?.boundary,
      };
      const attributes = {
        class: classes(flags),
        "data-start": token.start,
        "data-end": token.end,
      };
      line.append(element("span", attributes, ...this.#characters(token)), " ");
    }
    return line;
  }

  /** @param {Token} token */
  *#characters({ start, end, skipped }) {
    for (const { at, text } of this.text.characters(start, end)) {
      if (at - start > LONGEST_DRAWN) {
        yield "…";
        return;
      }
      if (skipped?.includes(at)) continue;
      yield text.trim() ? element("span", { "data-at": at }, text) : " ";
    }
  }

  /** @param {MouseEvent} event */
  #onClick(event) {
    const item = closest(event.target, "li");
    if (!item || !getSelection()?.isCollapsed) return;
    const nearest = nearestCharacter(all(item, "[data-at]"), event.clientX, event.clientY);
    if (!nearest) return;
    const box = nearest.getBoundingClientRect();
    const beyond = event.clientX > box.left + box.width / 2 !== Boolean(nearest.closest(".rtl"));
    this.cursor.moveTo(Number(nearest.dataset.at));
    if (beyond) this.#step(1);
    this.#offerActions();
  }

  #offerActions() {
    const actions = this.#actions().map(({ label, keys, bows }) => {
      const run = () => {
        this.submit?.(bows);
        this.cursor.moveTo(this.cursor.at);
      };
      return { label, key: keys[0], run };
    });
    if (this.cursor.element) this.#menu.offer(actions, this.cursor.element);
  }

  #actions() {
    const at = Number(this.cursor.element?.dataset.at);
    return this.submit ? actionsAt(at, this.list.locate(at), this.text) : [];
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    this.#menu.close();
    const { row, sentence, token, before, after } = this.list.locate(this.cursor.at);
    const byToken = event.ctrlKey || event.altKey;
    const key = event.key === " " ? "Space" : event.key;
    const sign = this.cursor.element?.closest(".rtl") ? -1 : 1;
    /** @param {number} direction */
    const along = (direction) => {
      if (!byToken) return this.#step(direction);
      const back = this.cursor.at > token.start ? token : before;
      return this.cursor.moveTo(((direction > 0 ? after : back) ?? token).start);
    };
    /** @type {Record<string, () => void>} */
    const moves = {
      ArrowLeft: () => along(-sign),
      ArrowRight: () => along(sign),
      ArrowUp: () => this.cursor.moveTo((this.list.sentences[row - 1] ?? sentence).start),
      ArrowDown: () => this.cursor.moveTo((this.list.sentences[row + 1] ?? sentence).start),
      Home: () => this.cursor.moveTo(sentence.start),
      End: () => this.cursor.moveTo(sentence.tokens[sentence.tokens.length - 1].start),
    };
    const action = this.#actions().find(({ keys }) => keys.includes(key));
    if (key in moves) moves[key]();
    else if (action && !byToken && !event.metaKey && !event.repeat) this.submit?.(action.bows);
    else if (key !== "Space") return;
    event.preventDefault();
  }

  /** @param {number} direction One character on, or back. */
  #step(direction) {
    const here = this.cursor.element;
    const item = closest(here ?? null, "li");
    if (!here || !item) return;
    const characters = all(item, "[data-at]");
    const next = characters[characters.indexOf(here) + direction];
    const neighbour = this.list.sentences[this.list.locate(this.cursor.at).row + direction];
    if (next) this.cursor.moveTo(Number(next.dataset.at));
    else if (neighbour) this.cursor.moveTo(direction > 0 ? neighbour.start : neighbour.end - 1);
  }
}

/**
 * @param {HTMLElement[]} characters
 * @param {number} x
 * @param {number} y
 */
function nearestCharacter(characters, x, y) {
  const distances = characters.map((character) => {
    const { left, right, top, bottom } = character.getBoundingClientRect();
    return Math.max(left - x, x - right, 0) + 1000 * Math.max(top - y, y - bottom, 0);
  });
  return characters[distances.indexOf(distances.reduce((a, b) => Math.min(a, b), Infinity))];
}
