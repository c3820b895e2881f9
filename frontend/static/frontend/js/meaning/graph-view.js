/** The graph tab: each sentence's graph as the server draws it, lit on hover, with pan and zoom. */

import { SentenceList } from "../editor/sentence-list.js";
import { addressOf } from "../lib/api.js";
import { all, closest, element } from "../lib/dom.js";
import { Panner } from "../lib/panner.js";
import { clipped } from "../lib/text.js";

/** @import { DocumentText } from "../lib/text.js" */
/** @import { PageData, Sentence } from "../lib/types.js" */

/** How far above and below the window graphs are fetched ahead of the reader. */
const FETCHING_MARGIN = "50% 0px";
const NOT_FOUND = 404;

/** Draws the graph tab, and fetches the graphs that are near the window. */
export class GraphView {
  list = new SentenceList((sentence) => this.#draw(sentence));
  #revision = 0;
  /** @type {Map<number, Panner>} By start. A drawing outlives redraws, and so keeps its zoom. */
  #panners = new Map();
  /** @type {Map<number, string>} The SVG that is shown, by start. */
  #sources = new Map();
  /** @type {Set<HTMLElement>} */
  #inView = new Set();
  #watcher = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        if (!(target instanceof HTMLElement)) continue;
        if (isIntersecting) this.#inView.add(target);
        else this.#inView.delete(target);
      }
      this.follow(this.#revision);
    },
    { rootMargin: FETCHING_MARGIN },
  );

  /**
   * @param {DocumentText} text
   * @param {unknown} _submit Graphs are corrected through the layers below.
   * @param {PageData} page
   */
  constructor(text, _submit, page) {
    this.text = text;
    this.id = page.id;
    for (const name of ["pointerover", "focusin"]) {
      // After the page's own listener, which puts out every light.
      addEventListener(name, ({ target }) => light(target));
    }
  }

  /**
   * Fetch each graph in view that is not of this revision. An edit anywhere can rename referents,
   * so every graph may change.
   * @param {number} revision
   */
  follow(revision) {
    this.#revision = revision;
    for (const drawing of this.#inView) {
      if (drawing.dataset.revision !== String(revision)) this.#fetch(drawing);
    }
  }

  /**
   * Give the address of a sentence's graph.
   * @param {number} start
   */
  #address(start) {
    return addressOf(`documents/${this.id}/sentences/${start}/graph/`);
  }

  /**
   * Fetch a graph and show it, unless a newer revision came meanwhile. After a failure, the next
   * `follow` tries again.
   * @param {HTMLElement} drawing
   */
  async #fetch(drawing) {
    const [start, revision] = [Number(drawing.dataset.start), String(this.#revision)];
    drawing.dataset.revision = revision;
    const response = await fetch(this.#address(start)).catch(() => null);
    const content = response?.ok ? await response.text() : "";
    if (drawing.dataset.revision !== revision) return;
    if (content || response?.status === NOT_FOUND) this.#show(start, content);
    else drawing.dataset.revision = "";
  }

  /**
   * Show a sentence's graph, unless it is shown already.
   * @param {number} start
   * @param {string} source In SVG, or empty if there is no graph.
   */
  #show(start, source) {
    if (this.#sources.get(start) === source) return;
    this.#sources.set(start, source);
    const svg = source && new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
    const drawing = element("div", { class: "graph" }, svg || "This sentence has no graph.");
    for (const node of drawing.querySelectorAll(".node")) node.setAttribute("tabindex", "0");
    this.#panners.get(start)?.show(drawing);
  }

  /**
   * Draw a sentence's words, the window for its graph, and the buttons.
   * @param {Sentence} sentence
   */
  #draw({ start, tokens }) {
    const panner = this.#panners.get(start) ?? new Panner(`graph-${start}`);
    this.#panners.set(start, panner);
    panner.element.dir = "ltr";
    panner.element.tabIndex = 0;
    panner.element.dataset.start = String(start);
    this.#watcher.observe(panner.element);
    const words = tokens.flatMap((token, index) => [
      this.text.slice(tokens[index - 1]?.end ?? token.start, token.start),
      element("span", { "data-word": token.start }, clipped(token.text)),
    ]);
    const download = element("a", { href: this.#address(start) }, "SVG");
    return element(
      "div",
      { class: "graphed" },
      element("p", {}, ...words),
      panner.element,
      element(
        "div",
        { class: "row drawing-links" },
        ...panner.buttons,
        download,
        element("output"),
      ),
    );
  }
}

/**
 * Light a node, its arcs and its phrase; or a word and its node.
 * @param {EventTarget | null} target
 */
function light(target) {
  for (const lit of document.querySelectorAll(".graphed .lit")) lit.classList.remove("lit");
  const drawing = closest(target, ".graphed");
  if (!drawing) return;
  const node = closest(target, ".node");
  const pointed = closest(target, ".word")?.dataset.start ?? closest(target, "span")?.dataset.word;
  const word = closest(drawing.querySelector(`.word[data-start="${pointed}"]`), ".word");
  const name = node?.dataset.node ?? word?.dataset.of;
  const starts = node?.dataset.words?.split(" ") ?? (pointed ? [pointed] : []);
  const selectors = [`[data-node="${name}"]`];
  if (node) selectors.push(`[data-ends~="${name}"]`);
  for (const start of starts)
    selectors.push(`.word[data-start="${start}"], [data-word="${start}"]`);
  for (const part of drawing.querySelectorAll(selectors.join(","))) part.classList.add("lit");
  const said = (node ?? word)?.querySelector("title")?.textContent;
  all(drawing, "output")[0].textContent = said && node ? `${name}: “${said}”` : (said ?? "");
}
