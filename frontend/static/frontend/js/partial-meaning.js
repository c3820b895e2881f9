/** The popup that shows the unresolved meaning of a word or a constituent. */

import { request } from "./api.js";
import { drawRow } from "./boxes.js";
import { closest, element, placeBeside } from "./dom.js";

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
   * @param {{start: number, end: number, category?: string}} constituent
   * @returns {Promise<{drawing: import("./types.js").Row, entry: string | null}>}
   */
  fetch(constituent) {
    const query = new URLSearchParams(
      Object.entries(constituent).map(([name, value]) => [name, String(value)]),
    );
    return request("GET", `documents/${this.id}/meaning/?${query}`);
  }

  /**
   * @param {{start: number, end: number, category?: string}} constituent
   * @param {Element} anchor
   * @param {() => void} [overwrite] Offered for a word, to those who may edit.
   */
  async show(constituent, anchor, overwrite) {
    const content = await this.fetch(constituent).then(
      ({ drawing }) => element("div", { class: "boxes", dir: "ltr" }, drawRow(drawing)),
      (error) => element("p", {}, error.message),
    );
    const button = element("button", { class: "plain" }, "Write another term");
    button.addEventListener("click", () => {
      this.#popup.hidden = true;
      overwrite?.();
    });
    this.#popup.replaceChildren(content, overwrite ? button : "");
    this.#popup.hidden = !anchor.isConnected;
    placeBeside(this.#popup, anchor);
  }
}
