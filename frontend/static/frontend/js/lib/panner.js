/** A window on a wide drawing. It pans by scrolling, so the keyboard and touch work as usual. */

import { closest, element } from "./dom.js";

const ZOOM_STEP = 1.25;
const SMALLEST_SCALE = 0.1;
const LARGEST_SCALE = 4;
/** How far the mouse wheel turns for one step of zoom. */
const WHEEL_NOTCH = 100;
const LEFT_BUTTON = 1;
/** The key for each button, in the buttons' order. */
const BUTTON_KEYS = ["+", "-", "="];
/** Text does not shrink in exact proportion, so fitting may take several rounds. */
const FITTING_ROUNDS = 4;
/** The pixels that a part keeps from the window's sides when it is brought into view. */
const REVEALING_MARGIN = 48;

/**
 * Holds one drawing, with the buttons that zoom it. Its owner puts both on the page. The drawing
 * is kept fitted to the window's width until someone zooms.
 */
export class Panner {
  element = element("div", { class: "panner scrolls" });
  #scale = 1;
  /** @type {number | null} The smallest scale that fitting may choose. Null after zooming. */
  #floor;
  #panning = false;

  /**
   * @param {string} name Unique on the page. The buttons' ids start with it.
   * @param {number} legible Unless asked to fit, it scrolls rather than shrink below this scale.
   */
  constructor(name, legible = SMALLEST_SCALE) {
    this.#floor = legible;
    this.buttons = [
      button(`${name}-in`, "Zoom in", () => this.#zoom(ZOOM_STEP)),
      button(`${name}-out`, "Zoom out", () => this.#zoom(1 / ZOOM_STEP)),
      button(`${name}-fit`, "Fit", () => this.#fitWhole()),
    ];
    // Fitting changes the window's height, which an observer may not do in its own call.
    new ResizeObserver(() => requestAnimationFrame(() => this.#fit())).observe(this.element);
    this.element.addEventListener("pointerdown", ({ target, pointerType }) => {
      this.#panning = pointerType === "mouse" && !closest(target, "button, .column");
    });
    this.element.addEventListener("pointermove", (event) => {
      this.#panning &&= event.buttons === LEFT_BUTTON;
      if (!this.#panning) return;
      this.element.scrollLeft -= event.movementX;
      scrollBy(0, -event.movementY);
    });
    this.element.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      const at = event.clientX - this.element.getBoundingClientRect().left;
      this.#zoom(ZOOM_STEP ** (-event.deltaY / WHEEL_NOTCH), at);
    });
    this.element.addEventListener("dblclick", ({ target, clientX }) => {
      if (closest(target, "button, .column")) return;
      if (this.#scale >= 1) this.#fitWhole();
      else this.#zoom(1 / this.#scale, clientX - this.element.getBoundingClientRect().left);
    });
    this.element.addEventListener("keydown", (event) => {
      const pressed = this.buttons[BUTTON_KEYS.indexOf(event.key)];
      if (!pressed || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      pressed.click();
    });
  }

  /**
   * Show a drawing in place of the last. It must be as wide as its contents.
   * @param {HTMLElement} drawing
   */
  show(drawing) {
    drawing.style.zoom = String(this.#scale);
    this.element.replaceChildren(drawing);
    // A window that is being drawn has no width until its owner has put it on the page.
    if (this.element.isConnected) this.#fit();
    queueMicrotask(() => this.#fit());
  }

  /**
   * Scroll sideways, if need be, so that a part of the drawing shows.
   * @param {Element} part
   */
  reveal(part) {
    const [frame, box] = [this.element.getBoundingClientRect(), part.getBoundingClientRect()];
    const pastLeft = box.left - frame.left - REVEALING_MARGIN;
    const pastRight = box.right - frame.right + REVEALING_MARGIN;
    if (pastLeft < 0 && pastRight < 0) this.element.scrollLeft += Math.max(pastLeft, pastRight);
    if (pastLeft > 0 && pastRight > 0) this.element.scrollLeft += Math.min(pastLeft, pastRight);
  }

  /** Fit the drawing however small that makes it, and keep it fitted. */
  #fitWhole() {
    this.#floor = SMALLEST_SCALE;
    this.#fit();
  }

  /** Unless someone has zoomed, show the whole width, but at no more than the natural size. */
  #fit() {
    const [drawing, room] = [this.element.firstElementChild, this.element.clientWidth];
    if (this.#floor === null || !drawing || !room) return;
    const shown = () => drawing.getBoundingClientRect().width;
    for (let round = 0; round < FITTING_ROUNDS && (!round || shown() > room); round++) {
      // In whole percent, so that fitting again leaves a fitted drawing as it is.
      const exact = Math.floor((100 * this.#scale * room) / shown()) / 100;
      this.#setScale(Math.min(1, Math.max(this.#floor, exact)));
    }
  }

  /**
   * Multiply the scale by a factor, within its limits.
   * @param {number} factor
   * @param {number} at The place across the window that stays still.
   */
  #zoom(factor, at = this.element.clientWidth / 2) {
    const scale = Math.min(LARGEST_SCALE, Math.max(SMALLEST_SCALE, this.#scale * factor));
    // A drawing that reads from right to left is scrolled from its right edge.
    const inward = this.element.dir === "rtl" ? at - this.element.clientWidth : at;
    const left = ((this.element.scrollLeft + inward) * scale) / this.#scale - inward;
    this.#floor = null;
    this.#setScale(scale);
    this.element.scrollLeft = left;
  }

  /** @param {number} scale */
  #setScale(scale) {
    this.#scale = scale;
    const drawing = this.element.firstElementChild;
    if (drawing instanceof HTMLElement) drawing.style.zoom = String(scale);
  }
}

/**
 * Make a button that runs an action.
 * @param {string} id
 * @param {string} label
 * @param {() => void} action
 */
function button(id, label, action) {
  const made = element("button", { id, class: "plain" }, label);
  made.addEventListener("click", action);
  return made;
}
