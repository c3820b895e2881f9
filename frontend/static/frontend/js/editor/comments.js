/** Comments on words: a mark on each word that has any, and a box to add one. */

import { request } from "../lib/api.js";
import { clipped } from "../lib/text.js";

/** @import { Picker } from "../lib/picker.js" */
/** @import { Comment, PageData, Token } from "../lib/types.js" */

/** The comments on a document's words, with those added since the page loaded. */
export class Comments {
  /** @param {PageData} page */
  constructor(page) {
    this.id = page.id;
    this.known = page.comments;
  }

  /**
   * Give the comments that overlap a token.
   * @param {Token} token
   */
  on({ start, end }) {
    return this.known.filter((each) => each.start < end && start < each.end);
  }

  /**
   * Mark each commented word in a drawn sentence, with its comments as the tooltip.
   * @param {ParentNode} drawn
   */
  markWords(drawn) {
    for (const { start, author, text } of this.known) {
      const word = drawn.querySelector(`[data-word="${start}"]`);
      if (!(word instanceof HTMLElement)) continue;
      word.classList.add("commented");
      word.title += `${author}: ${text}\n`;
    }
  }

  /**
   * Ask for a comment and save it. One that cannot be saved comes back in the box, with the reason.
   * @param {Token} token
   * @param {Picker} picker
   * @param {Element} anchor
   */
  async ask(token, picker, anchor, draft = "", label = `Comment on “${clipped(token.text)}”`) {
    /** @param {string} typed */
    const search = (typed) => (typed ? [{ value: typed, meaning: "", note: "Enter saves" }] : []);
    const question = { label, placeholder: "Your comment", empty: "", draft, search };
    const { value } = await picker.ask(question, anchor);
    if (!value) return;
    const body = { start: token.start, end: token.end, text: value };
    try {
      this.known.push(await request("POST", `documents/${this.id}/comments/`, { body }));
    } catch (error) {
      const reason = /** @type {Error} */ (error).message;
      await this.ask(token, picker, anchor, value, `Not saved. ${reason}`);
    }
  }
}
