/** Tells how saving stands, and what has gone wrong. */

import { byId, element } from "../lib/dom.js";

/** @import { Outbox } from "./outbox.js" */

const LONGEST_QUOTE = 60;

/**
 * Draws the word beside Undo and the notices under it. Fires `change` when an action has ended.
 * @template {{layer: string}} Bow
 */
export class Saving extends EventTarget {
  /** What to say when no edit is under way. */
  #outcome = "";
  #failure = "";
  /** The notices that are on the page, as JSON. */
  #shown = "";
  #actionsUnderWay = 0;

  /**
   * @param {Outbox<Bow>} outbox
   * @param {(bow: Bow) => string} quote The words that a BOW is about.
   */
  constructor(outbox, quote) {
    super();
    this.outbox = outbox;
    this.quote = quote;
  }

  /**
   * Wait for an action that is not an edit, such as an undo, and say how it went.
   * @param {Promise<unknown>} action
   * @param {string} success What to say if it works.
   */
  async report(action, success) {
    this.#failure = "";
    this.#actionsUnderWay += 1;
    this.#notePending();
    try {
      await action;
      this.#outcome = success;
    } catch (error) {
      this.#outcome = "";
      this.#failure = `That did not work. ${error instanceof Error ? error.message : error}`;
    }
    this.#actionsUnderWay -= 1;
    this.dispatchEvent(new Event("change"));
  }

  /**
   * Record on the page which revision it has drawn, and how much it still waits for. With nothing
   * pending it shows the server's own answer and no preview, which is what browser tests wait for.
   * @param {number} revision
   */
  noteDrawn(revision) {
    byId("saving").dataset.revision = String(revision);
    this.#notePending();
  }

  #notePending() {
    byId("saving").dataset.pending = String(this.outbox.edits.length + this.#actionsUnderWay);
  }

  /**
   * Show whether the edits are saved, the Undo button, and a notice for each trouble.
   * @param {unknown[]} troubles The page's own. What is not a message is passed over.
   */
  draw(troubles) {
    const states = new Set(this.outbox.edits.map((edit) => edit.state));
    let unfinished = "";
    if (states.has("failed")) unfinished = "Not saved";
    else if (states.has("unsaved")) unfinished = "Saving…";
    if (unfinished) this.#outcome = "";
    else if (states.has("saved")) this.#outcome = "Saved";
    byId("saving").textContent = unfinished || this.#outcome;
    document.getElementById("undo")?.toggleAttribute("hidden", !this.outbox.history.length);
    this.#drawNotices([this.#failure, ...troubles].filter(Boolean).map(String));
  }

  /**
   * Show the messages, and each failed edit with buttons to retry or discard it.
   * @param {string[]} messages
   */
  #drawNotices(messages) {
    const failed = this.outbox.edits.filter((edit) => edit.state === "failed");
    // Redrawing the same notices would take the focus from their buttons.
    const shown = JSON.stringify([messages, failed]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    const notices = messages.map((message) => notice(message));
    for (const edit of failed) {
      const bow = edit.bows[edit.bows.length - 1];
      const retry = button("Try again", () => this.outbox.send(edit));
      const discard = button("Discard", () => this.outbox.discard(edit));
      const what = `Your ${bow.layer} edit at “${this.quote(bow).slice(0, LONGEST_QUOTE)}”`;
      notices.push(notice(`${what} is not saved. ${edit.failure}`, retry, discard));
    }
    byId("troubles").replaceChildren(...notices);
  }
}

/**
 * Make a notice of a fault.
 * @param {...(Node | string)} content
 */
function notice(...content) {
  return element("p", { class: "notice fault" }, ...content);
}

/**
 * Make a button that runs an action.
 * @param {string} label
 * @param {() => void} action
 */
function button(label, action) {
  const made = element("button", { class: "plain" }, label);
  made.addEventListener("click", action);
  return made;
}
