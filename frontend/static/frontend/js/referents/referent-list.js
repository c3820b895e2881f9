/** The list of a document's referents, which lights their mentions, and merges and splits them. */

import { request } from "../lib/api.js";
import { all, byId, closest } from "../lib/dom.js";
import { drawChains } from "./drawing.js";
import { moveFor, whoIs } from "./questions.js";

/**
 * @import { SentenceList } from "../editor/sentence-list.js"
 * @import { Picker } from "../lib/picker.js"
 * @import { DocumentText } from "../lib/text.js"
 * @import { Bow } from "../lib/types.js"
 * @import { Chain, Move } from "./questions.js"
 */

/** Keeps the list up to date. It is one stop for Tab, and the arrows move within it. */
export class ReferentList {
  #element = byId("chains");
  #notice = byId("referent-trouble");
  /** @type {Chain[]} */
  #chains = [];
  #revision = 0;
  #fetching = Promise.resolve();
  /** The start of the mention that was last worked on, where the focus returns. */
  #place = 0;
  /** @type {EventTarget | null} */
  #pointed = null;

  /**
   * @param {number} id The document's.
   * @param {DocumentText} text
   * @param {SentenceList} list
   * @param {Picker} picker
   * @param {((bows: Bow[]) => void) | null} submit Null for those who only read.
   */
  constructor(id, text, list, picker, submit) {
    this.id = id;
    this.text = text;
    this.list = list;
    this.picker = picker;
    this.submit = submit;
    this.#element.addEventListener("click", ({ target }) => this.#onClick(target));
    this.#element.addEventListener("keydown", (event) => this.#onKey(event));
    this.#element.addEventListener("focusin", ({ target }) => this.#onFocus(target));
    // A page that scrolls under a resting pointer must not put out what the keys have lit.
    document.addEventListener("pointermove", ({ target }) => {
      if (target !== this.#pointed && !closest(target, ".picker")) this.#light(target);
      this.#pointed = target;
    });
  }

  /**
   * Fetch the referents again if the analysis has moved to another revision.
   * @param {number} revision
   */
  follow(revision) {
    if (revision === this.#revision) return;
    this.#revision = revision;
    this.#fetching = this.#fetching.then(async () => {
      if (revision !== this.#revision) return;
      try {
        this.#show((await request("GET", `documents/${this.id}/referents/`)).referents);
        this.#element.dataset.revision = String(revision);
      } catch (error) {
        this.#revision = 0; // So that the next news tries again.
        this.#tell("The referents could not be loaded.", error);
      }
    });
  }

  /**
   * Draw the referents, keeping the focus on the same mention.
   * @param {Chain[]} chains
   */
  #show(chains) {
    const hadFocus = this.#element.contains(document.activeElement);
    this.#chains = chains;
    this.#notice.hidden = true;
    this.#element.replaceChildren(...drawChains(chains, this.text, Boolean(this.submit)));
    const stop =
      document.getElementById(`mention-${this.#place}`) ?? all(this.#element, ".mention")[0];
    if (stop) stop.tabIndex = 0;
    if (hadFocus) stop?.focus({ preventScroll: true });
  }

  #buttons() {
    return all(this.#element, "button");
  }

  /**
   * Say what went wrong, and why.
   * @param {string} what
   * @param {unknown} error
   */
  #tell(what, error) {
    this.#notice.textContent = `${what} ${error instanceof Error ? error.message : error}`;
    this.#notice.hidden = false;
  }

  /**
   * Find the referent, and perhaps the mention, that a part of the list or a word stands for.
   * @param {EventTarget | null} target
   */
  #pointedAt(target) {
    const { mention, word } = closest(target, "[data-mention], [data-word]")?.dataset ?? {};
    const at = Number(mention ?? word);
    const holds = (/** @type {{start: number, end: number}} */ { start, end }) =>
      start <= at && at < end;
    const row = closest(target, "[data-chain]")?.dataset.chain;
    const chain = row
      ? this.#chains[Number(row)]
      : word && this.#chains.find(({ mentions }) => mentions.some(holds));
    return chain ? { chain, mention: chain.mentions.find(holds) ?? null } : null;
  }

  /**
   * Light a referent's row and all of its mentions in the text, and ring the one pointed at.
   * @param {EventTarget | null} target
   */
  #light(target) {
    for (const each of all(document, ".mentioned")) each.classList.remove("mentioned", "pointed");
    const { chain, mention } = this.#pointedAt(target) ?? {};
    if (!chain) return;
    const row = this.#element.querySelector(`[data-chain="${this.#chains.indexOf(chain)}"]`);
    row?.classList.add("mentioned");
    for (const word of all(this.list.element, "[data-word]")) {
      const at = Number(word.dataset.word);
      const own = chain.mentions.find(({ start, end }) => start <= at && at < end);
      if (own) word.classList.add("mentioned", ...(own === mention ? ["pointed"] : []));
    }
  }

  /**
   * Make a focused button the list's stop for Tab, and light its referent.
   * @param {EventTarget | null} target
   */
  #onFocus(target) {
    for (const button of this.#buttons()) button.tabIndex = button === target ? 0 : -1;
    const { mention, merges } = closest(target, "button")?.dataset ?? {};
    this.#place = Number(mention ?? merges ?? this.#place);
    this.#light(target);
  }

  /**
   * Scroll the text to a button's mention, if the list stays in view beside it.
   * @param {HTMLElement} button
   */
  #reveal(button) {
    const isBeside = getComputedStyle(byId("referents")).position === "sticky";
    if (!button.dataset.mention || (this.submit && !isBeside)) return;
    const { sentence, token } = this.list.locate(Number(button.dataset.mention));
    const word = this.list.drawn(sentence.start)?.querySelector(`[data-word="${token.start}"]`);
    word?.scrollIntoView({ block: "nearest" });
    this.#light(button);
  }

  /**
   * Move between mentions with the left and right arrows, and between referents with the others.
   * @param {KeyboardEvent} event
   */
  #onKey(event) {
    const [buttons, rows] = [this.#buttons(), all(this.#element, "[data-chain]")];
    const at = buttons.indexOf(closest(event.target, "button") ?? this.#element);
    const row = rows.findIndex((each) => each.contains(buttons[at]));
    const firstOf = (/** @type {number} */ index) => rows[index] && all(rows[index], ".mention")[0];
    const goals = {
      ArrowLeft: buttons[at - 1],
      ArrowRight: buttons[at + 1],
      ArrowUp: firstOf(row - 1),
      ArrowDown: firstOf(row + 1),
      Home: buttons[0],
      End: buttons.at(-1),
    };
    if (event.altKey || !Object.hasOwn(goals, event.key)) return;
    event.preventDefault();
    /** @type {HTMLElement | undefined} */
    const goal = Reflect.get(goals, event.key);
    goal?.focus();
    if (goal) this.#reveal(goal);
  }

  /**
   * Show a mention in the text, and ask who it is, or which referent a whole one is the same as.
   * @param {EventTarget | null} target
   */
  async #onClick(target) {
    const [button, pointed] = [closest(target, "button"), this.#pointedAt(target)];
    if (!button || !pointed) return;
    this.#reveal(button);
    if (!this.submit) return;
    const { chain, mention } = pointed;
    const question = whoIs(chain, mention, this.#chains, this.text);
    const { value, byKeyboard } = await this.picker.ask(question, button);
    if (value || byKeyboard) document.getElementById(button.id)?.focus({ preventScroll: true });
    if (value) await this.#make(moveFor(chain, mention, value));
  }

  /**
   * Have the server work out a move's BOWs, and submit them as one edit, or say why it cannot be.
   * @param {Move} move
   */
  async #make(move) {
    this.#notice.hidden = true;
    try {
      const path = `documents/${this.id}/referents/regroup/`;
      this.submit?.((await request("POST", path, { body: move })).bows);
    } catch (error) {
      this.#tell("Nothing was changed.", error);
    }
  }
}
