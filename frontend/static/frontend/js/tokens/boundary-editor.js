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

/** How many code points of a token are drawn. */
const LONGEST_DRAWN = 300;
/** A click belongs to its own line, so a pixel up or down counts as this many sideways. */
const VERTICAL_WEIGHT = 1000;

/** Draws a sentence on each line, and turns clicks and keys into boundary BOWs. */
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
   * Draw a sentence as a line of tokens.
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

  /**
   * Give an element for each visible character of a token, where the caret can stand.
   * @param {Token} token
   */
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

  /**
   * Put the caret at the gap nearest to a click, and offer what can be done there.
   * @param {MouseEvent} event
   */
  #onClick(event) {
    const item = closest(event.target, "li");
    if (!item || !getSelection()?.isCollapsed) return;
    const nearest = nearestCharacter(all(item, "[data-at]"), event.clientX, event.clientY);
    if (!nearest) return;
    const box = nearest.getBoundingClientRect();
    const onRightHalf = event.clientX > box.left + box.width / 2;
    const beyond = nearest.closest(".rtl") ? !onRightHalf : onRightHalf;
    this.cursor.moveTo(Number(nearest.dataset.at));
    if (beyond) this.#step(1);
    this.#offerActions();
  }

  /** Open the menu of actions at the caret. */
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

  /** List the actions at the caret. There are none for those who only read. */
  #actions() {
    const at = Number(this.cursor.element?.dataset.at);
    return this.submit ? actionsAt(at, this.list.locate(at), this.text) : [];
  }

  /**
   * Move the caret, by a token with Ctrl or Alt, or run the action that has this key.
   * @param {KeyboardEvent} event
   */
  #onKey(event) {
    this.#menu.close();
    const { row, sentence, token, before, after } = this.list.locate(this.cursor.at);
    const byToken = event.ctrlKey || event.altKey;
    const key = event.key === " " ? "Space" : event.key;
    const rightwards = this.cursor.element?.closest(".rtl") ? -1 : 1;
    /** @param {number} direction */
    const along = (direction) => {
      if (!byToken) return this.#step(direction);
      const back = this.cursor.at > token.start ? token : before;
      const target = direction > 0 ? after : back;
      return this.cursor.moveTo((target ?? token).start);
    };
    /** @type {Record<string, () => void>} */
    const moves = {
      ArrowLeft: () => along(-rightwards),
      ArrowRight: () => along(rightwards),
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

  /**
   * Move the caret one character on (1) or back (-1), into the next sentence if need be.
   * @param {number} direction
   */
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
 * Find the character that is nearest to a point of the window.
 * @param {HTMLElement[]} characters
 * @param {number} x
 * @param {number} y
 */
function nearestCharacter(characters, x, y) {
  let nearest;
  let least = Infinity;
  for (const character of characters) {
    const { left, right, top, bottom } = character.getBoundingClientRect();
    const sideways = Math.max(left - x, x - right, 0);
    const upOrDown = Math.max(top - y, y - bottom, 0);
    const distance = sideways + VERTICAL_WEIGHT * upOrDown;
    if (distance < least) {
      nearest = character;
      least = distance;
    }
  }
  return nearest;
}
