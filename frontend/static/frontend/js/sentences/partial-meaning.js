/** The popup that shows the unresolved meaning of a word or a constituent. */

import { request } from "../lib/api.js";
import { closest, element, placeBeside } from "../lib/dom.js";
import { drawRow } from "../meaning/boxes.js";

/** @import { Comment, Warning } from "../lib/types.js" */

/** One popup, which any key or a press outside it closes. */
export class PartialMeaning {
  #popup = element("div", {
    class: "popup partial",
    role: "region",
    "aria-label": "Meaning",
    hidden: "",
  });

  /** @param {number} id The document's. */
  constructor(id) {
    this.id = id;
    document.addEventListener("pointerdown", (event) => {
      if (!closest(event.target, ".partial")) this.#popup.hidden = true;
    });
    document.addEventListener(
      "keydown",
      () => {
        this.#popup.hidden = true;
      },
      { capture: true },
    );
    document.body.append(this.#popup);
  }

  /**
   * Ask the server for a constituent's meaning, and for a word also its lexical entry.
   * @param {{start: number, end: number, category?: string}} constituent
   * @returns {Promise<{drawing: import("../lib/types.js").Row, entry: string | null}>}
   */
  fetch(constituent) {
    const query = new URLSearchParams(
      Object.entries(constituent).map(([name, value]) => [name, String(value)]),
    );
    return request("GET", `documents/${this.id}/meaning/?${query}`);
  }

  /**
   * Show a constituent's meaning beside an element, with notes on it and buttons for actions.
   * @param {{start: number, end: number, category?: string}} constituent
   * @param {Element} anchor
   * @param {Record<string, () => void>} actions By label.
   * @param {{comments?: Comment[], warnings?: Warning[]}} notes
   */
  async show(constituent, anchor, actions = {}, { comments = [], warnings = [] } = {}) {
    const box = anchor.getBoundingClientRect(); // A redraw may replace it while we wait.
    const content = await this.fetch(constituent).then(
      ({ drawing }) => element("div", { class: "boxes", dir: "ltr" }, drawRow(drawing)),
      (error) => element("p", {}, error.message),
    );
    const buttons = Object.entries(actions).map(([label, run]) => {
      const button = element("button", { class: "plain" }, label);
      button.addEventListener("click", () => {
        this.#popup.hidden = true;
        run();
      });
      return button;
    });
    const said = comments.map(({ author, text }) => element("p", {}, `${author}: ${text}`));
    const warned = warnings.map(({ message }) =>
      element("p", { class: "notice caution" }, message),
    );
    const row = element("div", { class: "row" }, ...buttons);
    this.#popup.replaceChildren(...warned, content, ...said, row);
    this.#popup.hidden = false;
    placeBeside(this.#popup, box);
  }
}
