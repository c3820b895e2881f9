/** Turns clicks, drags and keys in a resolved DRS into the wish to mend one of its parts. */

import { all, byId, closest } from "../lib/dom.js";
import { TITLES } from "./amendments.js";

/**
 * @typedef {object} Wish How a gesture wants a part to be mended, as far as it tells.
 * @property {string[]} [titles] Of the ways that would do.
 * @property {string[]} [answers] To the way's first questions.
 * @property {string} [highlight] The likely answer to the next.
 */

const PART = ".resolved [data-part][id]";
/** A press that moves fewer pixels is a click. */
const SHORTEST_DRAG = 8;
/** @type {Record<string, Wish>} */
const KEYS = {
  Enter: {},
  " ": {},
  Delete: { titles: [TITLES.remove] },
  Backspace: { titles: [TITLES.remove] },
  "+": { titles: [TITLES.addRole, TITLES.addReferent] },
  ">": { titles: [TITLES.move] },
};

/** Listens to every resolved DRS of the page. */
export class Gestures {
  /** @type {{from: HTMLElement, x: number, y: number, dragged: boolean} | null} */
  #press = null;
  #justDropped = false;

  /** @param {(part: HTMLElement, wish: Wish) => void} mend */
  constructor(mend) {
    this.mend = mend;
    const list = byId("sentences");
    // These come before the page's own listeners, which leave a prevented event alone.
    list.addEventListener("click", (event) => this.#onClick(event), { capture: true });
    list.addEventListener("keydown", (event) => this.#onKey(event), { capture: true });
    list.addEventListener("pointerdown", (event) => this.#onPress(event));
    document.addEventListener("pointermove", (event) => this.#onMove(event));
    document.addEventListener("pointerup", (event) => this.#onRelease(event.target));
    document.addEventListener("pointercancel", () => this.#onRelease(null));
  }

  /**
   * Focus the first condition of the word at an offset, or else of the words after it.
   * @param {number} start The sentence's.
   * @param {number} at
   */
  focus(start, at) {
    const parts = all(document, `[data-unit="${start}"] [id][data-spans]:not(var)`);
    const distance = (/** @type {HTMLElement} */ part) => {
      const [first, end] = JSON.parse(part.dataset.spans ?? "[]")[0] ?? [Infinity, Infinity];
      return at < end ? Math.max(0, first - at) : Number.MAX_SAFE_INTEGER;
    };
    parts.sort((one, other) => distance(one) - distance(other))[0]?.focus();
  }

  /**
   * Mend the part that was clicked. A click on the bare inside of a box is on that box.
   * @param {MouseEvent} event
   */
  #onClick(event) {
    if (!closest(event.target, ".mendable")) return;
    event.preventDefault();
    event.stopPropagation();
    const part = closest(event.target, PART) ?? labelOf(closest(event.target, ".drs"));
    if (part && !this.#justDropped) this.mend(part, {});
  }

  /**
   * Move among the parts with the arrows, or mend the one that has the focus.
   * @param {KeyboardEvent} event
   */
  #onKey(event) {
    const part = closest(event.target, PART);
    if (!part || event.ctrlKey || event.metaKey || event.altKey) return;
    const parts = all(closest(part, ".resolved") ?? part, PART);
    /** @type {Record<string, () => HTMLElement | undefined>} */
    const moves = {
      ArrowLeft: () => parts[parts.indexOf(part) - 1],
      ArrowRight: () => parts[parts.indexOf(part) + 1],
      ArrowUp: () => nearest(part, parts, -1),
      ArrowDown: () => nearest(part, parts, 1),
      Home: () => parts[0],
      End: () => parts.at(-1),
    };
    if (event.key in moves) moves[event.key]()?.focus();
    else if (event.key in KEYS) this.mend(part, KEYS[event.key]);
    else return;
    event.preventDefault();
  }

  /** @param {PointerEvent} event */
  #onPress({ target, clientX: x, clientY: y, button, pointerType }) {
    const from = closest(target, `.mendable var, ${PART}`);
    const isDrag = from && !button && pointerType !== "touch";
    this.#press = isDrag ? { from, x, y, dragged: false } : null;
    this.#justDropped = false;
  }

  /**
   * While something is dragged, mark where it would land.
   * @param {PointerEvent} event
   */
  #onMove({ target, clientX, clientY }) {
    const press = this.#press;
    if (!press) return;
    press.dragged ||= Math.hypot(clientX - press.x, clientY - press.y) >= SHORTEST_DRAG;
    if (!press.dragged) return;
    closest(press.from, ".resolved")?.classList.add("dragging");
    markLanding(dropOf(press.from, target)?.landing);
  }

  /** @param {EventTarget | null} target */
  #onRelease(target) {
    const press = this.#press;
    this.#press = null;
    if (!press?.dragged) return;
    closest(press.from, ".resolved")?.classList.remove("dragging");
    markLanding(undefined);
    const drop = dropOf(press.from, target);
    this.#justDropped = Boolean(drop) || closest(target, PART) !== closest(press.from, PART);
    if (drop) this.mend(drop.part, drop.wish);
  }
}

/**
 * Say what a drag means. An argument of a role that is dropped on a referent re-points the role,
 * anything else that is dropped on one adds a role, and what is dropped in another box moves there.
 * @param {HTMLElement} from
 * @param {EventTarget | null} target
 * @returns {{part: HTMLElement, landing: HTMLElement, wish: Wish} | null}
 */
function dropOf(from, target) {
  const part = closest(from, PART);
  if (!part || closest(target, ".resolved") !== closest(from, ".resolved")) return null;
  const onto = closest(target, "var, .condition:not(.nested)");
  const [source, goal] = [referentOf(part), onto && referentOf(onto)];
  if (onto && goal && source && goal !== source) {
    return { part, landing: onto, wish: { titles: [TITLES.addRole], answers: [goal] } };
  }
  if (onto && goal && !source && from !== part && goal !== from.dataset.referent) {
    const isFirst = part.dataset.part?.split(" ")[2] === from.dataset.referent;
    const titles = [isFirst ? TITLES.first : TITLES.second];
    return { part, landing: onto, wish: { titles, highlight: goal } };
  }
  const box = closest(target, ".drs");
  if (!box || box === closest(from, ".drs")) return null;
  return { part, landing: box, wish: { titles: [TITLES.move], highlight: box.dataset.box } };
}

/**
 * Give the referent that a drawn variable or concept stands for.
 * @param {HTMLElement} drawn
 */
function referentOf(drawn) {
  const [, , first, second] = drawn.dataset.part?.split(" ") ?? [];
  return drawn.dataset.referent ?? (second || first?.startsWith("b") ? undefined : first);
}

/** @param {HTMLElement | undefined} landing */
function markLanding(landing) {
  for (const each of all(document, ".landing")) each.classList.remove("landing");
  landing?.classList.add("landing");
}

/**
 * Give the label of a drawn box, which stands for it.
 * @param {HTMLElement | null} box
 */
function labelOf(box) {
  return box && all(box, ":scope > .universe > .label")[0];
}

/**
 * Find the nearest part below (1) or above (-1) one, preferring the next line to the same column.
 * @param {HTMLElement} part
 * @param {HTMLElement[]} parts
 * @param {number} direction
 */
function nearest(part, parts, direction) {
  const here = part.getBoundingClientRect();
  const beyond = parts.flatMap((other) => {
    const there = other.getBoundingClientRect();
    const down = (there.top - here.top) * direction;
    const across = Math.max(0, there.left - here.right, here.left - there.right);
    return down > here.height / 2 ? { other, distance: down + across / here.height } : [];
  });
  return beyond.sort((one, other) => one.distance - other.distance)[0]?.other;
}
