/** Mends a part of a DRS: shows where it comes from, asks for the edit, and previews each choice. */

import { request } from "../lib/api.js";
import { all, closest, element, placeBeside } from "../lib/dom.js";
import { Amendments } from "./amendments.js";
import { corrections } from "./corrections.js";
import { Gestures } from "./gestures.js";
import { drawHeading, lightWords } from "./heading.js";
import { Previews } from "./previews.js";
import { choice } from "./questions.js";
import { TypeAhead } from "./type-ahead.js";

/** @import { Question } from "../editor/picker-options.js" */
/** @import { Workbench } from "../editor/workbench.js" */
/** @import { Bow } from "../lib/types.js" */
/** @import { Wish } from "./gestures.js" */
/** @import { Condition, Part, Parts, Scene, Way } from "./types.js" */

/**
 * @typedef {object} Mending The work on one part.
 * @property {Condition | Part} part
 * @property {Scene} scene
 * @property {Way[]} ways
 * @property {HTMLElement} anchor
 * @property {(popup: HTMLElement) => void} place
 */

/** The pixels between the mender and the DRS, or the window's edge. */
const GAP = 10;

/** Serves all the resolved boxes of a page. */
export class Mender {
  /** Counts the questions, so that one that has been overtaken can tell. */
  #asked = 0;
  #typeAhead = new TypeAhead(() => this.#asked++);

  /** @param {Pick<Workbench, "text" | "page" | "picker" | "sentenceAt" | "submit">} workbench */
  constructor(workbench) {
    this.workbench = workbench;
    this.previews = new Previews(workbench.page.id);
    this.gestures = new Gestures((anchor, wish) => this.open(anchor, wish));
  }

  /**
   * Begin to mend a drawn part, in the way that is wished for or else at its likeliest cause.
   * @param {HTMLElement} anchor It has the part's name as `data-part`, within a `data-unit`.
   * @param {Wish} wish
   */
  async open(anchor, { titles = [], answers = [], highlight = "" } = {}) {
    const { page, text, picker, sentenceAt } = this.workbench;
    const sentence = sentenceAt(Number(closest(anchor, "[data-unit]")?.dataset.unit));
    const [place, turn] = [placing(anchor), ++this.#asked];
    this.#typeAhead.hold();
    /** @type {Parts | Error} */
    const parts = await request(
      "GET",
      `documents/${page.id}/sentences/${sentence.start}/causes/`,
    ).catch((error) => error);
    if (turn !== this.#asked) return;
    const typed = this.#typeAhead.release();
    if (parts instanceof Error) {
      return void picker.ask({ ...choice("No causes", []), empty: parts.message }, anchor);
    }
    const part = [...parts.conditions, ...parts.referents, ...parts.boxes].find(
      ({ name }) => name === anchor.dataset.part,
    );
    if (!part) return; // A newer DRS is about to be drawn.
    const scene = { page, text, sentence, parts };
    const ways = [...corrections(part, scene), ...new Amendments(scene).of(part)];
    const wished = ways.find(({ title }) => titles.includes(title));
    // A value that an amendment has overruled would be corrected in vain.
    const usual = part.amendments.length ? ways.find(({ cause }) => !cause) : ways[0];
    this.previews.forget();
    const mending = { part, scene, ways, anchor, place };
    if (wished) this.#ask(mending, wished, answers, { highlight, typed });
    else this.#ask(mending, usual ?? ways[0], [], { typed });
  }

  /**
   * Ask a way's next question, and after its last one submit the edit.
   * @param {Mending} mending
   * @param {Way} way
   * @param {string[]} answers To its earlier questions.
   * @param {{highlight?: string, typed?: string}} start The value to offer first, and what has been
   *   typed already.
   */
  async #ask(mending, way, answers, { highlight = "", typed = "" } = {}) {
    const { picker, submit } = this.workbench;
    const turn = ++this.#asked;
    this.#typeAhead.release(); // An opening that this has overtaken holds no more keys.
    const asked = await way.steps[answers.length](...answers);
    if (turn !== this.#asked) return;
    const isLast = answers.length === way.steps.length - 1;
    /** @type {Bow[] | null} */
    let bows = null;
    /** @type {Question} */
    const question = {
      ...asked,
      ...this.#frame(mending, way, asked),
      draft: asked.draft || typed,
      search: (text) =>
        asked
          .search(text)
          .toSorted((a, b) => Number(b.value === highlight) - Number(a.value === highlight)),
      preview: (value, aside) => {
        const proposal = value && isLast ? way.propose(...answers, value) : null;
        this.previews.show(proposal, aside, isLast ? "" : "One more choice follows.");
      },
      accepts: async (value) => {
        if (isLast) bows = await this.previews.accepted(way.propose(...answers, value));
        return !isLast || bows !== null;
      },
    };
    markMended(mending.anchor.id);
    const { value, byKeyboard } = await picker.ask(question, mending.anchor);
    if (turn !== this.#asked) return;
    if (value !== null && !isLast) return void this.#ask(mending, way, [...answers, value]);
    this.previews.forget();
    markMended("");
    lightWords(0, 0);
    if (value !== null && bows) submit?.(bows);
    if (value !== null || byKeyboard) {
      document.getElementById(mending.anchor.id)?.focus({ preventScroll: true });
    }
  }

  /**
   * Give a question what all of the mender's have: the heading, the place and the turning.
   * @param {Mending} mending
   * @param {Way} way
   * @param {Question} asked
   * @returns {Partial<Question>}
   */
  #frame(mending, way, asked) {
    const { part, scene, ways, place } = mending;
    const take = (/** @type {Way} */ other) => void this.#ask(mending, other, []);
    const heading = drawHeading(part, scene, ways, way, take);
    heading.addEventListener("click", ({ target }) => {
      // Taking the focus out of the picker closes it.
      if (closest(target, "[data-retracts]")) document.getElementById(mending.anchor.id)?.focus();
    });
    return {
      heading: element("div", {}, heading, asked.heading ?? ""),
      place,
      turn: (step) => take(ways[(ways.indexOf(way) + step + ways.length) % ways.length]),
    };
  }
}

/**
 * Mark the part that is being mended, and no other.
 * @param {string} id
 */
function markMended(id) {
  for (const part of all(document, ".resolved [id]")) {
    part.classList.toggle("mending", part.id === id);
  }
}

/**
 * Give a function that puts the mender beside a DRS if there is room, and else by the part.
 * @param {HTMLElement} anchor
 * @returns {(popup: HTMLElement) => void}
 */
function placing(anchor) {
  const box = anchor.getBoundingClientRect();
  const whole = (closest(anchor, ".resolved") ?? anchor).getBoundingClientRect();
  const scrolled = scrollY;
  return (popup) => {
    const { offsetWidth: width, offsetHeight: height } = popup;
    const top = box.top + scrolled - scrollY;
    const left = [whole.left - width - GAP, whole.right + GAP].find(
      (each) => each >= GAP && each + width + GAP <= innerWidth,
    );
    if (left === undefined) {
      placeBeside(popup, new DOMRect(box.left, top, box.width, box.height));
      popup.scrollIntoView({ block: "nearest" });
      return;
    }
    const lowest = innerHeight - height - GAP;
    popup.style.left = `${scrollX + left}px`;
    popup.style.top = `${scrollY + Math.max(GAP, Math.min(top - height / 4, lowest))}px`;
  };
}
