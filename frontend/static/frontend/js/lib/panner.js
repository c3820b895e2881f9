/** A window on an SVG drawing. It pans by scrolling, so the keyboard and touch work as usual. */

import { element } from "./dom.js";

const ZOOM_STEP = 1.25;
const SMALLEST_SCALE = 0.15;
const LARGEST_SCALE = 4;
/** How far the mouse wheel turns for one step of zoom. */
const WHEEL_NOTCH = 100;
const LEFT_BUTTON = 1;
/** The key for each button, in the buttons' order. */
const BUTTON_KEYS = ["+", "-", "="];

/** Holds one drawing, with the buttons that zoom it. Its owner puts both on the page. */
export class Panner {
  element = element("div", { class: "graph scrolls", dir: "ltr", tabindex: 0 });
  buttons = [
    this.#button("Zoom in", () => this.#zoom(ZOOM_STEP)),
    this.#button("Zoom out", () => this.#zoom(1 / ZOOM_STEP)),
    this.#button("Fit", () => this.#fit()),
  ];
  #scale = 1;
  #content = "";

  constructor() {
    this.element.addEventListener("pointermove", (event) => {
      if (event.buttons !== LEFT_BUTTON || event.pointerType !== "mouse") return;
      this.element.scrollLeft -= event.movementX;
      scrollBy(0, -event.movementY);
    });
    this.element.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      const at = event.clientX - this.element.getBoundingClientRect().left;
      this.#zoom(ZOOM_STEP ** (-event.deltaY / WHEEL_NOTCH), at);
    });
    this.element.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (!ctrlKey && !metaKey) this.buttons[BUTTON_KEYS.indexOf(key)]?.click();
    });
  }

  /**
   * Show a drawing, given as SVG source, at the present zoom.
   * @param {string} content
   */
  show(content) {
    if (content === this.#content) return;
    this.#content = content;
    const svg = new DOMParser().parseFromString(content, "image/svg+xml").documentElement;
    for (const node of svg.querySelectorAll(".node")) node.setAttribute("tabindex", "0");
    this.element.replaceChildren(svg);
    this.#zoom(1);
  }

  /** Zoom so that the whole width shows, but to no more than the natural size. */
  #fit() {
    const shown = this.element.querySelector("svg")?.getBoundingClientRect().width;
    if (shown) this.#zoom(Math.min(this.element.clientWidth / shown, 1 / this.#scale));
  }

  /**
   * Multiply the scale by a factor, within its limits.
   * @param {number} factor
   * @param {number} at The place across the window that stays still.
   */
  #zoom(factor, at = this.element.clientWidth / 2) {
    const svg = this.element.querySelector("svg");
    if (!svg) return;
    const scale = Math.min(LARGEST_SCALE, Math.max(SMALLEST_SCALE, this.#scale * factor));
    const left = ((this.element.scrollLeft + at) * scale) / this.#scale - at;
    this.#scale = scale;
    svg.style.width = `${Math.floor(svg.viewBox.baseVal.width * scale)}px`;
    this.element.scrollLeft = left;
  }

  /**
   * Make a button that runs an action.
   * @param {string} label
   * @param {() => void} action
   */
  #button(label, action) {
    const button = element("button", { class: "plain" }, label);
    button.addEventListener("click", action);
    return button;
  }
}
