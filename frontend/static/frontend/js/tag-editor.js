/** The sentences tab: a column for each word, with a row for each layer. */

import { Cursor } from "./cursor.js";
import { all, byId, classes, closest, element, isForOthers } from "./dom.js";
import { Picker } from "./picker.js";
import { SentenceList } from "./sentence-list.js";
import { clipped, isRightToLeft } from "./text.js";

/** @import { Changed } from "./sentence-list.js" */
/** @import { DocumentText } from "./text.js" */
/** @import { Bow, Layer, Sentence, Token } from "./types.js" */

const DOUBTFUL = 0.7;

export class TagEditor {
  list = new SentenceList((sentence, changed) => this.#draw(sentence, changed));
  cursor = new Cursor(this.list, (item, at) => {
    const column = item.querySelector(`.column[data-start="${this.list.locate(at).token.start}"]`);
    const tags = column ? all(column, ".tag") : [];
    return tags.find((tag) => tag.dataset.layer === this.#layer) ?? tags[0];
  });
  #picker = new Picker();
  #layer = "";
  #boxes = [...byId("rows").querySelectorAll("input")];

  /**
   * @param {DocumentText} text
   * @param {((bows: Bow[]) => void) | null} submit Null for those who only read.
   * @param {Layer[]} layers
   */
  constructor(text, submit, layers) {
    this.text = text;
    this.submit = submit;
    this.layers = layers.filter((layer) => layer.scope === "token");
    this.list.element.addEventListener("keydown", (event) => this.#onKey(event));
    this.list.element.addEventListener("click", (event) => this.#onClick(event));
    for (const box of this.#boxes) {
      box.checked = JSON.parse(localStorage.getItem(`row ${box.value}`) ?? String(box.checked));
      box.addEventListener("change", () => {
        localStorage.setItem(`row ${box.value}`, String(box.checked));
        this.list.redraw();
      });
    }
  }

  get #shown() {
    return this.layers.filter(({ name }) =>
      this.#boxes.some((box) => box.value === name && box.checked),
    );
  }

  /**
   * @param {Sentence} sentence
   * @param {Changed} changed
   */
  #draw(sentence, changed) {
    const line = element("span");
    const shown = this.#shown;
    for (const token of sentence.tokens) {
      const flags = { word: true, changed: changed(token, "boundary") };
      const word = element("bdi", { class: classes(flags) }, clipped(token.form ?? token.text));
      const tags = shown.map((layer) => tag(token, layer, changed(token, layer.name)));
      // A column has no direction of its own, so marks around it keep Arabic words in order.
      const mark = isRightToLeft(token.text) ? "\u200f" : /\p{L}/u.test(token.text) ? "\u200e" : "";
      line.append(
        mark,
        element("span", { class: "column", "data-start": token.start }, word, ...tags),
        mark,
      );
    }
    return line;
  }

  /** @param {MouseEvent} event */
  #onClick(event) {
    const column = closest(event.target, ".column");
    if (!column) return;
    const layer = closest(event.target, ".tag")?.dataset.layer;
    this.#layer = layer ?? this.#layer;
    this.cursor.moveTo(Number(column.dataset.start));
    if (layer) this.#edit(layer);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (isForOthers(event) || event.altKey) return;
    const { sentence, token, before, after } = this.list.locate(this.cursor.at);
    const [left, right] = isRightToLeft(token.text) ? [after, before] : [before, after];
    /** @type {Record<string, () => void>} */
    const moves = {
      ArrowLeft: () => this.cursor.moveTo((left ?? token).start),
      ArrowRight: () => this.cursor.moveTo((right ?? token).start),
      ArrowUp: () => this.#stepRow(-1),
      ArrowDown: () => this.#stepRow(1),
      Home: () => this.cursor.moveTo(sentence.start),
      End: () => this.cursor.moveTo(sentence.tokens[sentence.tokens.length - 1].start),
    };
    const layer = this.layers.find(({ key }) => key === event.key);
    if (event.key in moves) moves[event.key]();
    else if (layer) this.#edit(layer.name);
    else return;
    event.preventDefault();
  }

  /** @param {number} direction Past the last row comes the next sentence. */
  #stepRow(direction) {
    const names = this.#shown.map((layer) => layer.name);
    const next = names[names.indexOf(this.cursor.element?.dataset.layer ?? "") + direction];
    const neighbour = this.list.sentences[this.list.locate(this.cursor.at).row + direction];
    if (!next && !neighbour) return;
    this.#layer = next ?? names.at(direction > 0 ? 0 : -1);
    this.cursor.moveTo(next ? this.cursor.at : neighbour.start);
  }

  /** @param {string} name */
  async #edit(name) {
    const layer = this.layers.find((each) => each.name === name);
    if (!this.submit || !layer || !this.cursor.element) return;
    const { token } = this.list.locate(this.cursor.at);
    const { value, byKeyboard } = await this.#picker.ask(token, layer, this.cursor.element);
    if (value !== null) this.submit([this.text.bow(layer.name, token, value)]);
    if (value !== null || byKeyboard) this.cursor.moveTo(token.start);
  }
}

/**
 * @param {Token} token
 * @param {Layer} layer
 * @param {boolean} changed
 */
function tag(token, layer, changed) {
  const value = token.values[layer.name];
  const draft = token.drafts?.[layer.name];
  const corrected = draft || token.corrected?.includes(layer.name);
  const confidence = token.confidence[layer.name] ?? 1;
  const flags = {
    tag: true,
    blank: value === layer.blank && value !== null,
    corrected,
    doubtful: !corrected && confidence < DOUBTFUL,
    changed,
    [draft ?? ""]: draft,
  };
  const meaning = value ? (layer.tagset?.[value] ?? value) : "none";
  const origin = corrected ? "corrected" : `${Math.round(confidence * 100)}% sure`;
  const title = `${layer.title}: ${meaning}${value ? ` (${origin})` : ""}`;
  const attributes = {
    class: classes(flags),
    "data-layer": layer.name,
    tabindex: -1,
    dir: "auto",
    title,
  };
  return element("button", attributes, clipped(value ?? "–"));
}
