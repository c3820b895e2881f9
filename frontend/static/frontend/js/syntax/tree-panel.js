/** The panel that shows a sentence's dependency tree, and corrects it. */

import { all, closest, element, isForOthers } from "../lib/dom.js";
import { ROOT } from "../lib/links.js";
import { clipped, isRightToLeft } from "../lib/text.js";
import { drawTree, tagsOf } from "./arcs.js";
import { Frames, holds, wordAt } from "./frames.js";
import { NewArc } from "./new-arc.js";

/** @import { Changed } from "../editor/sentence-list.js" */
/** @import { Workbench } from "../editor/workbench.js" */
/** @import { Sentence, Token } from "../lib/types.js" */

/** A sentence with more tokens has no tree drawn, though it can be downloaded. */
const LONGEST_TREE = 300;
/** The layers that the line under a tree shows of the cursor's word, in order. */
const DETAILS = ["head", "deprel", "feats"];

/** Draws trees, marks the cursor's word in them, and turns clicks and keys into corrections. */
export class TreePanel {
  keys = {
    A: () => this.#focus(this.workbench.cursor()),
    T: () => this.arc.makeRoot(this.workbench.cursor()),
  };

  /** @param {Workbench} workbench */
  constructor(workbench) {
    this.workbench = workbench;
    this.layers = workbench.page.layers.filter(({ name }) => ["upos", ...DETAILS].includes(name));
    this.frames = new Frames("tree", workbench.page.id);
    this.arc = new NewArc(workbench, this.frames);
    workbench.onMove(() => this.#follow(workbench.cursor()));
  }

  /**
   * @param {Sentence} sentence
   * @param {Changed} changed
   */
  draw(sentence, changed) {
    const { tokens } = sentence;
    const hasHeads = tokens.some((token) => token.values.head);
    const links = element("div", { class: "row drawing-links", dir: "ltr" });
    if (hasHeads) links.append(...this.frames.downloads(sentence));
    if (tokens.length > LONGEST_TREE) {
      links.prepend("The dependency tree is too long to draw here.");
      return hasHeads ? links : null;
    }
    if (!hasHeads && !this.workbench.submit) return null;

    const panner = this.frames.of(sentence);
    const firstWord = tokens.find((token) => /\p{L}/u.test(token.text))?.text ?? "";
    panner.element.dir = isRightToLeft(firstWord) ? "rtl" : "ltr";
    this.frames.show(sentence, drawTree(sentence, this.layers, changed));
    links.prepend(...panner.buttons);
    const hint = element("span", { class: "quiet" }, "Drag from a head to its dependent.");
    if (this.workbench.submit) links.append(hint);
    const details = element("div", { class: "row tree-details", dir: "ltr" });
    const attributes = { class: "tree-panel", role: "group", "aria-label": "Dependency tree" };
    const panel = element("div", attributes, panner.element, links, details);
    this.#markCursor(panel, sentence);
    queueMicrotask(() => this.arc.paint());
    panel.addEventListener("pointerdown", (event) => this.#onPress(event));
    panel.addEventListener("click", (event) => this.#onClick(event));
    panel.addEventListener("keydown", (event) => this.#onKey(event, sentence));
    panel.addEventListener("focusin", ({ target }) => {
      if (closest(target, ".tree-word")) this.workbench.moveTo(wordOf(target), false);
    });
    return panel;
  }

  /**
   * Mark the cursor's word and its arcs in a panel, and describe it below. If the cursor is in
   * another sentence, mark nothing.
   * @param {HTMLElement} panel
   * @param {Sentence} sentence
   */
  #markCursor(panel, sentence) {
    const at = this.workbench.cursor();
    const token = holds(sentence, at) ? sentence.tokens[wordAt(sentence, at)] : null;
    for (const part of all(panel, ".tree > *")) {
      part.classList.toggle("current", part.dataset.dependent === String(token?.start));
    }
    const stop = `tree-word-${(token ?? sentence).start}`;
    for (const word of all(panel, ".tree-word")) word.tabIndex = word.id === stop ? 0 : -1;
    const details = token ? this.#details(token, sentence) : [];
    panel.querySelector(".tree-details")?.replaceChildren(...details);
  }

  /**
   * Draw a word's head, relation and features, and the button that makes it the root.
   * @param {Token} token
   * @param {Sentence} sentence
   */
  #details(token, sentence) {
    const tags = tagsOf(token, sentence, this.layers, () => false);
    // There is room here for the features in full.
    tags.feats.textContent = clipped(token.values.feats ?? "–");
    const named = DETAILS.map((name) => {
      tags[name].classList.remove("blank");
      const title = this.layers.find((layer) => layer.name === name)?.title ?? name;
      return element("span", { "data-dependent": token.start }, `${title} `, tags[name]);
    });
    const parts = [element("bdi", {}, clipped(token.form ?? token.text)), ...named];
    if (!this.workbench.submit || token.values.head === ROOT) return parts;
    const attributes = { class: "plain makes-root", "data-dependent": token.start };
    return [...parts, element("button", attributes, "Make it the root")];
  }

  /**
   * Show where the cursor has gone.
   * @param {number} at
   */
  #follow(at) {
    const sentence = this.workbench.sentenceAt(at);
    const left = closest(document.querySelector(".tree-node.current"), ".tree-node");
    const earlier = left ? [this.workbench.sentenceAt(wordOf(left))] : [];
    for (const each of new Set([...earlier, sentence])) {
      const panel = closest(this.frames.parts(each, ".tree")[0], ".tree-panel");
      if (panel) this.#markCursor(panel, each);
    }
    const [word] = this.frames.parts(sentence, ".tree-node.current");
    // Scrolling under a pressed pointer would turn its click into a drag to another word.
    if (word && !word.matches(":hover")) this.frames.of(sentence).reveal(word);
    this.arc.reach(at);
  }

  /**
   * Put the focus on the tree's word at an offset.
   * @param {number} at
   */
  #focus(at) {
    const sentence = this.workbench.sentenceAt(at);
    this.frames.parts(sentence, ".tree-word")[wordAt(sentence, at)]?.focus();
  }

  /**
   * Open a layer's picker beside a word of the tree, to which the focus then returns.
   * @param {number} start
   * @param {string} layer
   */
  #correct(start, layer) {
    this.arc.cancel();
    this.workbench.correct(
      start,
      layer,
      document.getElementById(`tree-word-${start}`) ?? undefined,
    );
  }

  /**
   * Let a press on a word, or on the root's label, become a drag. On a touch screen a drag scrolls.
   * @param {PointerEvent} event
   */
  #onPress(event) {
    const handle = closest(event.target, ".tree-word, .to-root .tag");
    if (!handle || !this.workbench.submit || event.button || event.pointerType === "touch") return;
    this.arc.drag(event, wordOf(handle), handle.matches(".tag"));
  }

  /**
   * Act on a click: a label is corrected, and a word ends the arc that waits for it.
   * @param {MouseEvent} event
   */
  #onClick({ target }) {
    const layer = closest(target, ".tag")?.dataset.layer;
    if (layer) this.#correct(wordOf(target), layer);
    else if (closest(target, ".makes-root")) {
      this.#focus(wordOf(target));
      this.arc.makeRoot(this.workbench.cursor());
    } else if (closest(target, ".tree-word")) {
      this.#focus(wordOf(target));
      if (this.arc.head !== null) this.arc.finish();
    }
  }

  /**
   * Move along the words or up and down the tree, draw an arc, or correct the layer with this key.
   * @param {KeyboardEvent} event
   * @param {Sentence} sentence
   */
  #onKey(event, sentence) {
    if (!closest(event.target, ".tree-word") || isForOthers(event) || event.altKey) return;
    const { tokens } = sentence;
    const start = wordOf(event.target);
    const index = wordAt(sentence, start);
    const rightward = this.frames.of(sentence).element.dir === "rtl" ? -1 : 1;
    const [arriving] = this.frames.parts(sentence, `.dependency[data-dependent="${start}"]`);
    const leaving = this.frames.parts(sentence, `.dependency[data-head="${start}"]`).at(-1);
    /** @type {Record<string, number | string | undefined>} */
    const neighbours = {
      ArrowLeft: tokens[index - rightward]?.start,
      ArrowRight: tokens[index + rightward]?.start,
      ArrowUp: arriving?.dataset.head,
      ArrowDown: leaving?.dataset.dependent,
      Home: sentence.start,
      End: tokens.at(-1)?.start,
    };
    const layer = this.workbench.page.layers.find(({ key }) => key === event.key);
    const isDrawing = this.arc.head !== null;
    if (event.key in neighbours) this.#focus(Number(neighbours[event.key] ?? start));
    else if (event.key === "Escape" && isDrawing) this.arc.cancel();
    else if (event.key === "Escape") this.workbench.moveTo(start);
    else if (!this.workbench.submit) return;
    else if (event.key === "Enter" && isDrawing) this.arc.finish();
    else if (event.key === "Enter") this.arc.begin(start);
    else if (layer) this.#correct(start, layer.name);
    else return;
    event.preventDefault();
  }
}

/**
 * Give the start of the word that a part of the panel is about. An arc is about its dependent.
 * @param {EventTarget | null} part
 */
function wordOf(part) {
  return Number(closest(part, "[data-dependent]")?.dataset.dependent);
}
