/** Shows what an edit would do to the DRS, before it is made. */

import { pause, request } from "../lib/api.js";
import { all, element } from "../lib/dom.js";
import { drawRow } from "../meaning/boxes.js";

/** @import { Bow } from "../lib/types.js" */
/** @import { Change, Outcome, Proposal } from "./types.js" */

/** A highlight that moves on sooner is not previewed. */
const DWELL_MILLISECONDS = 90;
/** The first preview may have to wait for the models to load. */
const TIMEOUT_MILLISECONDS = 60_000;

/**
 * Propose one BOW.
 * @param {Bow} bow
 * @returns {Proposal}
 */
export function proposing(bow) {
  return { route: "preview/", body: bow };
}

/** Asks for one preview at a time, and skips those that are no longer wanted by their turn. */
export class Previews {
  /** @type {Map<string, Promise<Outcome | Error>>} The answers since the picker opened. */
  #answers = new Map();
  /** @type {Promise<unknown>} */
  #latest = Promise.resolve();
  #wanted = "";

  /** @param {number} id The document's. */
  constructor(id) {
    this.id = id;
  }

  /** Whether a proposal's outcome is shown, or is on its way. */
  get isShowing() {
    return Boolean(this.#wanted);
  }

  /** Drop the marks on the DRS, and the answers, which the next edit will outdate. */
  forget() {
    this.#wanted = "";
    this.#answers.clear();
    markAffected([]);
  }

  /**
   * Draw the outcome of a proposal in a place, or a hint if there is none.
   * @param {Proposal | null} proposal
   * @param {HTMLElement} place
   */
  async show(proposal, place, hint = "") {
    const key = proposal ? JSON.stringify(proposal) : "";
    const shown = place.querySelector(".outcome") ?? place.appendChild(emptyOutcome());
    this.#wanted = key;
    shown.setAttribute("aria-busy", String(Boolean(proposal)));
    if (!proposal) {
      markAffected([]);
      return shown.replaceChildren(element("p", { class: "quiet" }, hint));
    }
    if (!this.#answers.has(key)) await Promise.all([pause(DWELL_MILLISECONDS), this.#latest]);
    if (key !== this.#wanted) return;
    const outcome = await this.outcome(proposal);
    if (key !== this.#wanted) return;
    shown.replaceChildren(...drawOutcome(outcome));
    shown.setAttribute("aria-busy", "false");
    markAffected(outcome instanceof Error ? [] : [...outcome.lost, ...outcome.moved]);
  }

  /**
   * Give the BOWs of a proposal, or null if it is refused.
   * @param {Proposal} proposal
   */
  async accepted(proposal) {
    const outcome = await this.outcome(proposal);
    return outcome instanceof Error || outcome.refusal ? null : outcome.bows;
  }

  /**
   * Ask what a proposal would do. A failure that may pass is not remembered.
   * @param {Proposal} proposal
   * @returns {Promise<Outcome | Error>}
   */
  outcome(proposal) {
    const key = JSON.stringify(proposal);
    const known = this.#answers.get(key);
    if (known) return known;
    const options = { body: proposal.body, signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS) };
    const path = `documents/${this.id}/${proposal.route}`;
    const answer = request("POST", path, options).catch((error) => {
      if (error.temporary) this.#answers.delete(key);
      return error;
    });
    this.#answers.set(key, answer);
    this.#latest = answer;
    return answer;
  }
}

/** Make the region that outcomes are drawn in. */
function emptyOutcome() {
  const attributes = { class: "outcome", role: "status", "aria-label": "Preview", tabindex: 0 };
  return element("div", attributes, element("p", { class: "quiet" }, "Working out the DRS…"));
}

/**
 * Draw a refusal, or the conditions that come, go and move.
 * @param {Outcome | Error} outcome
 * @returns {HTMLElement[]}
 */
function drawOutcome(outcome) {
  if (outcome instanceof Error) return [element("p", { class: "refusal" }, outcome.message)];
  const { refusal, gained, lost, moved, elsewhere, warnings, term } = outcome;
  if (refusal) return [element("p", { class: "refusal" }, refusal)];
  const changes = [
    ...gained.map(({ condition, box }) => element("ins", { title: `In the ${box}` }, condition)),
    ...lost.map(({ condition, box }) => element("del", { title: `In the ${box}` }, condition)),
  ];
  const moves = [...new Set(moved.map(({ box }) => box))].map((box) => {
    const movers = moved.filter((change) => change.box === box);
    const conditions = movers.map(({ condition }) => condition).join(", ");
    return element("p", {}, element("b", {}, `Into the ${box}: `), conditions);
  });
  const others = elsewhere === 1 ? "One other sentence changes" : `${elsewhere} others change`;
  const isIdle = !changes.length && !moves.length;
  return [
    ...(term ? [element("div", { class: "boxes", dir: "ltr" }, drawRow(term))] : []),
    ...(changes.length ? [element("p", { class: "changes" }, ...changes)] : []),
    ...moves,
    ...(isIdle ? [element("p", { class: "quiet" }, "This sentence's DRS stays as it is.")] : []),
    ...(elsewhere ? [element("p", { class: "quiet" }, `${others}.`)] : []),
    ...warnings.map((warning) => element("p", { class: "warning" }, warning)),
  ];
}

/**
 * Mark the drawn conditions that would go or move.
 * @param {Change[]} changes
 */
function markAffected(changes) {
  const names = new Set(changes.map(({ name }) => name));
  for (const part of all(document, ".resolved [data-part]")) {
    part.classList.toggle("affected", names.has(part.dataset.part ?? ""));
  }
}
