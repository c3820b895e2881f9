/** Each sentence's resolved DRS: fetched when it is drawn, and compared with the one before. */

import { request } from "../lib/api.js";
import { all, classes, element } from "../lib/dom.js";
import { drawFrame, drawRow, isFrame } from "./boxes.js";

/** @import { Frame, PageData, Row, Unit } from "../lib/types.js" */

/**
 * Keeps the boxes of the sentences that have been drawn, and calls `onChange` when one needs a
 * redraw.
 */
export class Meanings {
  /** @type {Map<number, {unit: Unit, added: Set<string>, removed: Row[]}>} By start. */
  #known = new Map();
  /** @type {Set<number>} The starts of the sentences that have been asked for. */
  #wanted = new Set();
  #revision = 0;
  #fetchedAt = 0;
  #scheduled = false;
  #fetching = Promise.resolve();

  /**
   * @param {PageData} page
   * @param {(start: number) => void} onChange
   */
  constructor({ id, mayEdit }, onChange) {
    this.id = id;
    this.mayEdit = mayEdit;
    this.onChange = onChange;
  }

  /**
   * Fetch the boxes again if the analysis has moved to another revision.
   * @param {number} revision
   */
  follow(revision) {
    if (revision === this.#revision) return;
    this.#revision = revision;
    this.#schedule();
  }

  /**
   * Give a sentence's unit if it has come, and see to it that it is fetched.
   * @param {number} start
   */
  unit(start) {
    if (!this.#wanted.has(start)) {
      this.#wanted.add(start);
      this.#schedule();
    }
    return this.#known.get(start)?.unit;
  }

  /**
   * Draw a sentence's boxes, with what the last edit added and removed.
   * @param {number} start
   * @param {boolean} related Whether the main box is to name its relation to an earlier one.
   */
  draw(start, related = false) {
    const unit = this.unit(start);
    const known = this.#known.get(start);
    if (!unit || !known) return element("div", { class: "boxes" });
    const keys = keysOf(unit);
    const isNew = (/** @type {Row} */ row) => known.added.has(keys.get(row) ?? "");
    const boxes = element("div", { class: "boxes resolved", dir: "ltr", "data-unit": start });
    if (unit.presupposed.length) {
      const frames = unit.presupposed.map((frame) => drawFrame(frame, isNew));
      boxes.append(element("div", { class: "presupposed", title: "Presupposed" }, ...frames));
    }
    boxes.append(drawFrame(unit.box, isNew, related && unit.relation ? drawRelation(unit) : ""));
    if (known.removed.length) {
      const rows = known.removed.map((row) => drawRow(row));
      boxes.append(
        element("div", { class: "removed", title: "Removed by the last edit" }, ...rows),
      );
    }
    if (this.mayEdit) makeMendable(boxes);
    return boxes;
  }

  /** Plan one fetch after that under way, however often this is called meanwhile. */
  #schedule() {
    if (this.#scheduled) return;
    this.#scheduled = true;
    // The page's own notice tells of a lost connection, and the next revision tries again.
    this.#fetching = this.#fetching.then(() => this.#fetch()).catch(() => {});
  }

  /** Fetch the units that are missing or, after an edit, all that are wanted. */
  async #fetch() {
    this.#scheduled = false;
    const edited = this.#revision !== this.#fetchedAt;
    const starts = [...this.#wanted].filter((start) => edited || !this.#known.has(start));
    this.#fetchedAt = this.#revision;
    if (!starts.length) return;
    const range = `start=${Math.min(...starts)}&end=${Math.max(...starts) + 1}`;
    /** @type {{units: Unit[]}} */
    const { units } = await request("GET", `documents/${this.id}/discourse/?${range}`);
    for (const unit of units.filter(({ start }) => starts.includes(start))) {
      const before = this.#known.get(unit.start);
      const after = { unit, ...difference(before?.unit ?? unit, unit) };
      this.#known.set(unit.start, after);
      const hasOldMarks = before?.added.size || before?.removed.length;
      const differs = JSON.stringify(before?.unit) !== JSON.stringify(unit);
      if (hasOldMarks || differs) this.onChange(unit.start);
    }
  }
}

/**
 * Draw the relation that leads to a sentence's main box. It stands for that box.
 * @param {Unit} unit
 */
function drawRelation({ relation, parent, box, reattached }) {
  const attributes = {
    class: classes({ operator: true, amended: reattached }),
    "data-part": box.label,
  };
  return element("div", attributes, `${relation?.toLowerCase()} of ${parent}`);
}

/**
 * Make the parts of a sentence's drawn boxes into buttons, of which Tab reaches the first.
 * @param {HTMLElement} boxes
 */
function makeMendable(boxes) {
  const parts = all(boxes, ".drs [data-part]");
  parts.forEach((part, index) => {
    part.id = `part-${boxes.dataset.unit}-${index}`;
    part.role = "button";
    part.tabIndex = index ? -1 : 0;
  });
  boxes.classList.add("mendable");
}

/**
 * Compare two versions of a unit: the keys of the added conditions, and the removed ones.
 * @param {Unit} before
 * @param {Unit} after
 */
function difference(before, after) {
  const [old, present] = [keysOf(before), keysOf(after)];
  const [oldKeys, presentKeys] = [new Set(old.values()), new Set(present.values())];
  const gone = [...old].filter(([, key]) => !presentKeys.has(key));
  return {
    added: new Set([...presentKeys].filter((key) => !oldKeys.has(key))),
    removed: gone.map(([row]) => ({
      ...row,
      clause: "",
      amended: false,
      pieces: row.pieces.map((piece) => (isFrame(piece) ? "…" : piece)),
    })),
  };
}

/**
 * Give each condition a key for what it says. Referents are known by their words, since their
 * numbers shift.
 * @param {Unit} unit
 */
function keysOf(unit) {
  /** @type {Map<Row, string>} */
  const keys = new Map();
  /** @type {(frame: Frame, within: string) => void} */
  const visit = (frame, within) => {
    for (const row of frame.rows) {
      const parts = row.pieces.map((piece) => {
        if (typeof piece === "string") return piece;
        return isFrame(piece) ? "" : `${piece.referent[0]}@${piece.spans[0]?.[0]}`;
      });
      keys.set(row, within + parts.join(""));
      for (const inner of row.pieces.filter(isFrame)) visit(inner, keys.get(row) ?? "");
    }
  };
  for (const frame of [...unit.presupposed, unit.box]) visit(frame, "");
  return keys;
}
