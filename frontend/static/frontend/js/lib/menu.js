/** A small menu of actions beside something that was clicked. */

import { closest, element, placeBeside } from "./dom.js";

/** @typedef {{label: string, key: string, run: () => void}} Action */

/** One menu, filled again for each use. A press outside it closes it. */
export class Menu {
  #element = element("div", { class: "popup actions", role: "menu", hidden: "" });

  constructor() {
    document.addEventListener("pointerdown", (event) => {
      if (!closest(event.target, ".actions")) this.close();
    });
    document.body.append(this.#element);
  }

  /**
   * Show the actions beside an element, each with its key. Without any, nothing is shown.
   * @param {Action[]} actions
   * @param {Element} anchor
   */
  offer(actions, anchor) {
    const buttons = actions.map(({ label, key, run }) => {
      const button = element("button", { role: "menuitem" }, label, element("kbd", {}, key));
      button.addEventListener("click", () => {
        this.close();
        run();
      });
      return button;
    });
    this.#element.replaceChildren(...buttons);
    this.#element.hidden = !actions.length;
    placeBeside(this.#element, anchor.getBoundingClientRect());
  }

  close() {
    this.#element.hidden = true;
  }
}
