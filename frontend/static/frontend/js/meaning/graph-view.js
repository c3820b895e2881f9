/** The graph tab: each sentence's graph as the server draws it, lit on hover, with pan and zoom. */

import { SentenceList } from "../editor/sentence-list.js";
import { addressOf } from "../lib/api.js";
import { all, closest, element } from "../lib/dom.js";
import { Panner } from "../lib/panner.js";
import { clipped } from "../lib/text.js";

/** @import { DocumentText } from "../lib/text.js" */
/** @import { PageData, Sentence } from "../lib/types.js" */

export class GraphView {
  list = new SentenceList((sentence) => this.#draw(sentence));
  #revision = 0;
  /** @type {Map<number, Panner>} By start. A drawing outlives redraws, and so keeps its zoom. */
  #panners = new Map();
  /** @type {Set<HTMLElement>} */
  #inView = new Set();
  #watcher = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        if (isIntersecting && target instanceof HTMLElement) this.#inView.add(target);
        else if (target instanceof HTMLElement) this.#inView.delete(target);
      }
      this.follow(this.#revision);
    },
    { rootMargin: "50% 0px" },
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

  /** @param {number} revision An edit anywhere can rename referents, so every graph may change. */
  follow(revision) {
    this.#revision = revision;
    for (const drawing of this.#inView) {
      if (drawing.dataset.revision !== String(revision)) this.#fetch(drawing);
    }
  }

  /** @param {number} start */
  #address(start) {
    return addressOf(`documents/${this.id}/sentences/${start}/graph/`);
  }

  /** @param {HTMLElement} drawing */
  async #fetch(drawing) {
    const [start, revision] = [Number(drawing.dataset.start), String(this.#revision)];
    drawing.dataset.revision = revision;
    const response = await fetch(this.#address(start)).catch(() => null);
    const content = response?.ok ? await response.text() : "";
    if (drawing.dataset.revision !== revision) return;
    if (content) this.#panners.get(start)?.show(content);
    else if (response?.status === 404) drawing.textContent = "This sentence has no graph.";
    else drawing.dataset.revision = "";
  }

  /** @param {Sentence} sentence */
  #draw({ start, tokens }) {
    const panner = this.#panners.get(start) ?? new Panner();
    this.#panners.set(start, panner);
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
  const selectors = [
    `[data-node="${name}"]`,
    ...(node ? [`[data-ends~="${name}"]`] : []),
    ...starts.map((start) => `.word[data-start="${start}"], [data-word="${start}"]`),
  ];
  for (const part of drawing.querySelectorAll(selectors.join(","))) part.classList.add("lit");
  const said = (node ?? word)?.querySelector("title")?.textContent;
  all(drawing, "output")[0].textContent = said && node ? `${name}: “${said}”` : (said ?? "");
}
