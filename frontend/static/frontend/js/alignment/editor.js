/** The list of sentence pairs. One is open, and shows its links. */

import { all, byId, classes, closest, element, isForOthers } from "../lib/dom.js";
import { drawLines, drawMatrix, drawPassage, linksToDraw } from "./drawing.js";
import { drawHandle, SentencePairing, sideOf } from "./pairing.js";
import { PairEdits, SIDES } from "./pairs.js";

/**
 * @import { DocumentText } from "../lib/text.js"
 * @import { Pair, PairBow } from "./pairs.js"
 */

/** In place of a word's index, where none is chosen. */
const NONE = -1;
/** The key that links or unlinks the two chosen words. */
const LINK_KEY = " ";
/** For each text, the key that picks its sentence in the open pair, to be paired anew. */
const PICK_KEYS = ["p", "P"];

/** Draws the pairs, and turns clicks and keys into BOWs about pairs and links. */
export class AlignmentEditor {
  list = byId("pairs");
  /** @type {Pair[]} */
  pairs = [];
  /** @type {{matrix: boolean, rival: "" | "yawa" | "meba"}} */
  view = { matrix: false, rival: "" };
  /** The index of the open pair, which the address's fragment keeps. */
  #open = Number(location.hash.slice(1)) || 0;
  /** The index of the chosen word on each side. */
  #chosen = [NONE, NONE];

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
    this.pairing = new SentencePairing(this.list, (two) => submit?.(this.edits.couple(two)));
    this.list.addEventListener("click", ({ target }) => this.#onClick(target));
    this.list.addEventListener("pointerover", ({ target }) => this.#light(target));
    document.addEventListener("keydown", (event) => this.#onKey(event), { capture: true });
  }

  /**
   * Bring the list up to date. Only the rows that look different are drawn again.
   * @param {Pair[]} pairs
   */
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
    this.pairing.mark();
    this.#markChosen();
  }

  /**
   * Draw a pair into its row. The open pair also gets its links and buttons.
   * @param {HTMLElement} row
   * @param {Pair} pair
   * @param {boolean} open
   */
  #fill(row, pair, open) {
    const scrolled = row.querySelector(".scrolls")?.scrollLeft ?? 0;
    const focused = row.contains(document.activeElement);
    const sides = SIDES.map((name, side) =>
      drawPassage(pair[name], side, this.texts[side], this.languages[side], (sentence) =>
        this.submit ? drawHandle(sentence, side, open) : "",
      ),
    );
    if (pair.state) sides[1].append(" ", element("span", { class: "badge accepted" }, pair.state));
    row.replaceChildren(element("div", { class: "sides" }, ...sides));
    if (focused) row.focus({ preventScroll: true });
    if (!open) return;
    if (pair.warning) row.append(element("p", { class: "notice caution" }, pair.warning));
    else if (pair.first.tokens.length && pair.second.tokens.length) {
      const frame = row.appendChild(element("div", { class: "scrolls", tabindex: 0 }));
      const drawLinks = this.view.matrix ? drawMatrix : drawLines;
      drawLinks(frame, pair, linksToDraw(pair, this.view.rival));
      frame.scrollLeft = scrolled;
    }
    const buttons = Object.entries(this.#actions())
      .filter(([, { label, bows }]) => label && bows.length)
      .map(([key, { label }]) =>
        element("button", { class: "plain", value: key, title: `Key: ${key}` }, label),
      );
    row.append(element("div", { class: "row pair-actions" }, ...buttons));
  }

  /**
   * List the edits to the open pair. One that does not apply has no BOWs.
   * @returns {Record<string, {label: string, bows: PairBow[]}>} By key.
   */
  #actions() {
    const [before, pair, after] = [-1, 0, 1].map((step) => this.pairs[this.#open + step]);
    if (!this.submit || !pair) return {};
    const [a, b] = this.languages;
    return {
      [LINK_KEY]: { label: "", bows: this.edits.toggle(pair, this.#chosen) },
      g: { label: "Approve", bows: pair.state === "approved" ? [] : this.edits.approve(pair) },
      j: { label: "Join with the next", bows: this.edits.join(pair, after) },
      s: { label: "Split", bows: this.edits.split(pair) },
      ",": { label: `Move ${a} sentence up`, bows: this.edits.move(pair, before, 0, -1) },
      ".": { label: `Move ${a} sentence down`, bows: this.edits.move(pair, after, 0, 1) },
      "<": { label: `Move ${b} sentence up`, bows: this.edits.move(pair, before, 1, -1) },
      ">": { label: `Move ${b} sentence down`, bows: this.edits.move(pair, after, 1, 1) },
    };
  }

  /**
   * Submit the edit that has a key, and say whether any has it.
   * @param {string} key
   */
  #act(key) {
    const bows = this.#actions()[key]?.bows;
    if (bows?.length) this.submit?.(bows);
    return Boolean(bows);
  }

  /**
   * Open the pair at an index, if there is one, and scroll to it.
   * @param {number} index
   */
  #openPair(index) {
    if (!this.pairs[index]) return;
    this.#open = index;
    this.#chosen = [NONE, NONE];
    history.replaceState(null, "", `#${index}`);
    this.show();
    all(this.list, ".open")[0].focus({ preventScroll: true });
    all(this.list, ".open")[0].scrollIntoView({ block: "nearest" });
  }

  /** Highlight the chosen words, their cell of the matrix, and the links that touch them. */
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

  /**
   * Light up the word under the pointer, with the words that it is linked to.
   * @param {EventTarget | null} target
   */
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

  /**
   * Open a pair, press a button or choose a word. Once both sides have a word, toggle their link.
   * @param {EventTarget | null} target
   */
  #onClick(target) {
    const handle = closest(target, ".handle");
    if (handle) return this.pairing.pick(handle);
    const index = Number(closest(target, "li")?.dataset.index ?? this.#open);
    if (index !== this.#open) return this.#openPair(index);
    const button = closest(target, "button")?.getAttribute("value");
    const link = closest(target, "[data-link]")?.dataset.link;
    const { side, word } = closest(target, "[data-word]")?.dataset ?? {};
    if (button) this.#act(button);
    if (link) this.#chosen = link.split(" ").map(Number);
    if (word) {
      const wasChosen = this.#chosen[Number(side)] === Number(word);
      this.#chosen[Number(side)] = wasChosen ? NONE : Number(word);
    }
    if ((link || word) && !this.#chosen.includes(NONE)) {
      const toggled = this.#act(LINK_KEY);
      if (toggled) this.#chosen = [NONE, NONE];
    }
    this.#markChosen();
  }

  /**
   * Choose the next or previous word of a side. A word of the first side brings its partner along.
   * @param {number} side
   * @param {number} step
   */
  #stepWord(side, step) {
    const pair = this.pairs[this.#open];
    const last = pair[SIDES[side]].tokens.length - 1;
    const at = Math.min(last, Math.max(0, this.#chosen[side] + step));
    this.#chosen[side] = at;
    if (side === 0) {
      const partner = pair.links.find(({ first }) => first === at)?.second;
      this.#chosen[1] = partner ?? Math.max(0, this.#chosen[1]);
    }
    this.#markChosen();
    all(this.list, `.scrolls .chosen[data-side="${side}"]`)[0]?.scrollIntoView({
      block: "nearest",
      inline: "nearest",
    });
  }

  /**
   * Move between pairs and words with the arrows, or run the edit that has this key.
   * @param {KeyboardEvent} event
   */
  #onKey(event) {
    const pressesButton = event.key === " " && closest(event.target, "button, summary");
    if (isForOthers(event) || event.altKey || pressesButton || !this.pairs.length) return;
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (step && /Up|Down/.test(event.key)) this.#openPair(this.#open + step);
    else if (step) this.#stepWord(event.shiftKey ? 1 : 0, step);
    else if (event.key === "Escape") {
      this.pairing.cancel();
      this.#openPair(this.#open);
    } else if (PICK_KEYS.includes(event.key)) {
      const side = PICK_KEYS.indexOf(event.key);
      this.pairing.pick(all(this.list, ".open .handle").find((each) => sideOf(each) === side));
    } else if (!this.#act(event.key)) return;
    if (step) all(this.list, ".open")[0].focus({ preventScroll: true });
    event.preventDefault();
  }
}

/**
 * Give a key for which sentences a pair holds, to notice when they are paired anew.
 * @param {Pair} pair
 */
function shapeOf(pair) {
  return JSON.stringify(SIDES.map((side) => pair[side].sentences));
}
