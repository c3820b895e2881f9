/** Correcting coreference: after an anaphor is chosen, the next word that is chosen is its antecedent. */

import { element } from "../lib/dom.js";
import { linkTo } from "../lib/links.js";

/** @import { DocumentText } from "../lib/text.js" */
/** @import { Bow, Token } from "../lib/types.js" */

/** Shows a banner while an antecedent is being chosen, and submits the choice. */
export class AntecedentChooser {
  /** @type {Token | null} */
  anaphor = null;
  #prompt = element("span");
  #banner;

  /**
   * @param {DocumentText} text
   * @param {(bows: Bow[]) => void} submit
   */
  constructor(text, submit) {
    this.text = text;
    this.submit = submit;
    const none = element("button", { class: "plain" }, "It has none");
    const cancel = element("button", { class: "plain" }, "Cancel");
    none.addEventListener("click", () => this.#finish("none"));
    cancel.addEventListener("click", () => this.#finish(null));
    document.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.#finish(null);
    });
    const attributes = { class: "popup notice choosing", role: "status", hidden: "" };
    this.#banner = element("p", attributes, this.#prompt, none, cancel);
    document.body.append(this.#banner);
  }

  /**
   * Start waiting for an anaphor's antecedent.
   * @param {Token} anaphor
   */
  begin(anaphor) {
    this.anaphor = anaphor;
    this.#prompt.textContent = `Click the word that “${anaphor.text}” refers to, or move to it and press Enter.`;
    this.#banner.hidden = false;
    document.body.classList.add("is-choosing");
  }

  /**
   * Take a word as the antecedent. Choosing the anaphor itself cancels.
   * @param {Token} antecedent
   */
  choose(antecedent) {
    this.#finish(antecedent.start === this.anaphor?.start ? null : linkTo(antecedent));
  }

  /**
   * Hide the banner, and submit the value unless it is null.
   * @param {string | null} value
   */
  #finish(value) {
    if (this.anaphor && value) this.submit([this.text.bow("antecedent", this.anaphor, value)]);
    this.anaphor = null;
    this.#banner.hidden = true;
    document.body.classList.remove("is-choosing");
  }
}
