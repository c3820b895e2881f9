/** Each sentence's resolved DRS: fetched when it is drawn, and compared with the one before. */

import { request } from "../lib/api.js";
import { element } from "../lib/dom.js";
import { drawFrame, drawRow, isFrame } from "./boxes.js";

/** @import { Frame, Row, Unit } from "../lib/types.js" */

export class Meanings {
  /** @type {Map<number, {unit: Unit, added: Set<string>, removed: Row[]}>} By start. */
  #known = new Map();
  /** @type {Set<number>} */
  #wanted = new Set();
  #revision = 0;
  #fetchedAt = 0;
  #scheduled = false;
  #fetching = Promise.resolve();

  /**
   * @param {number} id The document's.
   * @param {(start: number) => void} onChange
   */
  constructor(id, onChange) {
    this.id = id;
    this.onChange = onChange;
  }

  /** @param {number} revision */
  follow(revision) {
    if (revision === this.#revision) return;
    this.#revision = revision;
    this.#schedule();
  }

  /** @param {number} start */
  unit(start) {
    if (!this.#wanted.has(start)) {
      this.#wanted.add(start);
      this.#schedule();
    }
    return this.#known.get(start)?.unit;
  }

  /**
   * A sentence's boxes, with what the last edit added and removed.
   * @param {number} start
   */
  draw(start) {
    const unit = this.unit(start);
    const known = this.#known.get(start);
    if (!unit || !known) return element("div", { class: "boxes" });
    const keys = keysOf(unit);
    const isNew = (/** @type {Row} */ row) => known.added.has(keys.get(row) ?? "");
    const presupposed = unit.presupposed.map((frame) => drawFrame(frame, isNew));
    const removed = known.removed.map((row) => drawRow(row));
    return element(
      "div",
      { class: "boxes scrolls", dir: "ltr", tabindex: 0 },
      presupposed.length
        ? element("div", { class: "presupposed", title: "Presupposed" }, ...presupposed)
        : "",
      drawFrame(unit.box, isNew),
      removed.length
        ? element("div", { class: "removed", title: "Removed by the last edit" }, ...removed)
        : "",
    );
  }

  #schedule() {
    if (this.#scheduled) return;
    this.#scheduled = true;
    // The page's own notice tells of a lost connection, and the next revision tries again.
    this.#fetching = this.#fetching.then(() => this.#fetch()).catch(() => {});
  }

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
      const marked = before?.added.size || before?.removed.length;
      if (marked || JSON.stringify(before?.unit) !== JSON.stringify(unit))
        this.onChange(unit.start);
    }
  }
}

/**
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
      pieces: row.pieces.map((p) => (isFrame(p) ? "…" : p)),
    })),
  };
}

/**
 * What each condition says, with referents known by their words, since their numbers shift.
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
