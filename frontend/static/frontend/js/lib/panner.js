/** A window on an SVG drawing. It pans by scrolling, so the keyboard and touch work as usual. */

import { element } from "./dom.js";

const [STEP, SMALLEST, LARGEST] = [1.25, 0.15, 4];

export class Panner {
  element = element("div", { class: "graph scrolls", dir: "ltr", tabindex: 0 });
  buttons = [
    this.#button("Zoom in", () => this.#zoom(STEP)),
    this.#button("Zoom out", () => this.#zoom(1 / STEP)),
    this.#button("Fit", () => this.#fit()),
  ];
  #scale = 1;
  #content = "";

  constructor() {
    this.element.addEventListener("pointermove", (event) => {
      if (event.buttons !== 1 || event.pointerType !== "mouse") return;
      this.element.scrollLeft -= event.movementX;
      scrollBy(0, -event.movementY);
    });
    this.element.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      const at = event.clientX - this.element.getBoundingClientRect().left;
      this.#zoom(STEP ** (-event.deltaY / 100), at);
    });
    this.element.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (!ctrlKey && !metaKey) this.buttons[["+", "-", "="].indexOf(key)]?.click();
    });
  }

  /** @param {string} content */
  show(content) {
    if (content === this.#content) return;
    this.#content = content;
    const svg = new DOMParser().parseFromString(content, "image/svg+xml").documentElement;
    for (const node of svg.querySelectorAll(".node")) node.setAttribute("tabindex", "0");
    this.element.replaceChildren(svg);
    this.#zoom(1);
  }

  #fit() {
    const shown = this.element.querySelector("svg")?.getBoundingClientRect().width;
    if (shown) this.#zoom(Math.min(this.element.clientWidth / shown, 1 / this.#scale));
  }

  /**
   * @param {number} factor
   * @param {number} at The place across the window that stays still.
   */
  #zoom(factor, at = this.element.clientWidth / 2) {
    const svg = this.element.querySelector("svg");
    if (!svg) return;
    const scale = Math.min(LARGEST, Math.max(SMALLEST, this.#scale * factor));
    const left = ((this.element.scrollLeft + at) * scale) / this.#scale - at;
    this.#scale = scale;
    svg.style.width = `${Math.floor(svg.viewBox.baseVal.width * scale)}px`;
    this.element.scrollLeft = left;
  }

  /**
   * @param {string} label
   * @param {() => void} action
   */
  #button(label, action) {
    const button = element("button", { class: "plain" }, label);
    button.addEventListener("click", action);
    return button;
  }
}
