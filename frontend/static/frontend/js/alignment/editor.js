/** The list of sentence pairs. One is open, and shows its links. */

import { all, byId, classes, closest, element, isForOthers } from "../lib/dom.js";
import { drawLines, drawMatrix, drawPassage, linksToDraw } from "./drawing.js";
import { PairEdits, SIDES } from "./pairs.js";

/**
 * @import { DocumentText } from "../lib/text.js"
 * @import { Pair, PairBow } from "./pairs.js"
 */

export class AlignmentEditor {
  list = byId("pairs");
  /** @type {Pair[]} */
  pairs = [];
  /** @type {{matrix: boolean, rival: "" | "yawa" | "meba"}} */
  view = { matrix: false, rival: "" };
  #open = Number(location.hash.slice(1)) || 0;
  /** The chosen word of each side, or -1. */
  #chosen = [-1, -1];

  /**
   * @param {DocumentText[]} texts
   * @param {string[]} languages
   * @param {((bows: PairBow[]) => void) | null} submit Null for those who only read.
   */
  constructor(texts, languages, submit) {
    this.texts = texts;
    this.languages = languages;
    this.submit = submit;
    this.edits = new PairEdits(texts);
    this.list.addEventListener("click", ({ target }) => this.#onClick(target));
    this.list.addEventListener("pointerover", ({ target }) => this.#light(target));
    document.addEventListener("keydown", (event) => this.#onKey(event), { capture: true });
  }

  /** @param {Pair[]} pairs Only the rows that look different are drawn again. */
  show(pairs = this.pairs) {
    const before = new Set(this.pairs.map(shapeOf));
    this.pairs = pairs;
    this.#open = Math.max(0, Math.min(this.#open, pairs.length - 1));
    const rows = all(this.list, ":scope > li");
    pairs.forEach((pair, index) => {
      const row = rows[index] ?? this.list.appendChild(element("li", { tabindex: -1 }));
      const open = index === this.#open;
      const look = JSON.stringify([pair.digest, open && this.view]);
      if (row.dataset.look === look) return;
      row.className = classes({ open, changed: before.size && !before.has(shapeOf(pair)) });
      Object.assign(row.dataset, { look, index });
      this.#fill(row, pair, open);
    });
    for (const row of rows.slice(pairs.length)) row.remove();
    this.#markChosen();
  }

  /**
   * @param {HTMLElement} row
   * @param {Pair} pair
   * @param {boolean} open
   */
  #fill(row, pair, open) {
    const scrolled = row.querySelector(".scrolls")?.scrollLeft ?? 0;
    const focused = row.contains(document.activeElement);
    const sides = SIDES.map((name, side) =>
      drawPassage(pair[name], side, this.texts[side], this.languages[side]),
    );
    if (pair.state) sides[1].append(" ", element("span", { class: "badge accepted" }, pair.state));
    row.replaceChildren(element("div", { class: "sides" }, ...sides));
    if (focused) row.focus({ preventScroll: true });
    if (!open) return;
    if (pair.warning) row.append(element("p", { class: "notice caution" }, pair.warning));
    else if (pair.first.tokens.length && pair.second.tokens.length) {
      const frame = row.appendChild(element("div", { class: "scrolls", tabindex: 0 }));
      (this.view.matrix ? drawMatrix : drawLines)(frame, pair, linksToDraw(pair, this.view.rival));
      frame.scrollLeft = scrolled;
    }
    const buttons = Object.entries(this.#actions())
      .filter(([, { label, bows }]) => label && bows.length)
      .map(([key, { label }]) =>
        element("button", { class: "plain", value: key, title: `Key: ${key}` }, label),
      );
    row.append(element("div", { class: "row pair-actions" }, ...buttons));
  }

  /** @returns {Record<string, {label: string, bows: PairBow[]}>} By key. */
  #actions() {
    const [before, pair, after] = [-1, 0, 1].map((step) => this.pairs[this.#open + step]);
    if (!this.submit || !pair) return {};
    const [a, b] = this.languages;
    return {
      " ": { label: "", bows: this.edits.toggle(pair, this.#chosen) },
      g: { label: "Approve", bows: pair.state === "approved" ? [] : this.edits.approve(pair) },
      j: { label: "Join with the next", bows: this.edits.join(pair, after) },
      s: { label: "Split", bows: this.edits.split(pair) },
      ",": { label: `Move ${a} sentence up`, bows: this.edits.move(pair, before, 0, -1) },
      ".": { label: `Move ${a} sentence down`, bows: this.edits.move(pair, after, 0, 1) },
      "<": { label: `Move ${b} sentence up`, bows: this.edits.move(pair, before, 1, -1) },
      ">": { label: `Move ${b} sentence down`, bows: this.edits.move(pair, after, 1, 1) },
    };
  }

  /** @param {string} key */
  #act(key) {
    const bows = this.#actions()[key]?.bows;
    if (bows?.length) this.submit?.(bows);
    return Boolean(bows);
  }

  /** @param {number} index */
  #openPair(index) {
    if (!this.pairs[index]) return;
    this.#open = index;
    this.#chosen = [-1, -1];
    history.replaceState(null, "", `#${index}`);
    this.show();
    all(this.list, ".open")[0].focus({ preventScroll: true });
    all(this.list, ".open")[0].scrollIntoView({ block: "nearest" });
  }

  #markChosen() {
    const [i, j] = this.#chosen;
    for (const each of this.list.querySelectorAll(".open :is([data-word], [data-link])")) {
      const [side, word, link] = ["side", "word", "link"].map((name) =>
        each.getAttribute(`data-${name}`),
      );
      const ends = link?.split(" ").map(Number);
      const chosen = ends
        ? ends[0] === i && ends[1] === j
        : this.#chosen[Number(side)] === Number(word);
      each.classList.toggle("chosen", chosen && each instanceof HTMLElement);
      each.classList.toggle("touched", ends?.[0] === i || ends?.[1] === j);
    }
  }

  /** @param {EventTarget | null} target A word lights up with its partners. */
  #light(target) {
    for (const word of all(this.list, ".lit")) word.classList.remove("lit");
    const [word, row] = [closest(target, "[data-word]"), closest(target, "li")];
    if (!word || !row) return;
    const [own, other] = word.dataset.side === "0" ? SIDES : SIDES.toReversed();
    word.classList.add("lit");
    for (const link of this.pairs[Number(row.dataset.index)].links) {
      if (link[own] !== Number(word.dataset.word)) continue;
      const partner = `[data-side="${SIDES.indexOf(other)}"][data-word="${link[other]}"]`;
      for (const each of all(row, partner)) each.classList.add("lit");
    }
  }

  /** @param {EventTarget | null} target */
  #onClick(target) {
    const index = Number(closest(target, "li")?.dataset.index ?? this.#open);
    if (index !== this.#open) return this.#openPair(index);
    const button = closest(target, "button")?.getAttribute("value");
    const link = closest(target, "[data-link]")?.dataset.link;
    const { side, word } = closest(target, "[data-word]")?.dataset ?? {};
    if (button) this.#act(button);
    if (link) this.#chosen = link.split(" ").map(Number);
    if (word)
      this.#chosen[Number(side)] = this.#chosen[Number(side)] === Number(word) ? -1 : Number(word);
    if ((link || word) && !this.#chosen.includes(-1) && this.#act(" ")) this.#chosen = [-1, -1];
    this.#markChosen();
  }

  /**
   * @param {number} side
   * @param {number} step
   */
  #stepWord(side, step) {
    const pair = this.pairs[this.#open];
    const last = pair[SIDES[side]].tokens.length - 1;
    const at = Math.min(last, Math.max(0, this.#chosen[side] + step));
    this.#chosen[side] = at;
    if (!side)
      this.#chosen[1] =
        pair.links.find(({ first }) => first === at)?.second ?? Math.max(0, this.#chosen[1]);
    this.#markChosen();
    all(this.list, `.scrolls .chosen[data-side="${side}"]`)[0]?.scrollIntoView({
      block: "nearest",
      inline: "nearest",
    });
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const pressesButton = event.key === " " && closest(event.target, "button, summary");
    if (isForOthers(event) || event.altKey || pressesButton || !this.pairs.length) return;
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (step && /Up|Down/.test(event.key)) this.#openPair(this.#open + step);
    else if (step) this.#stepWord(Number(event.shiftKey), step);
    else if (event.key === "Escape") this.#openPair(this.#open);
    else if (!this.#act(event.key)) return;
    if (step) all(this.list, ".open")[0].focus({ preventScroll: true });
    event.preventDefault();
  }
}

/** @param {Pair} pair */
function shapeOf(pair) {
  return JSON.stringify(SIDES.map((side) => pair[side].sentences));
}
