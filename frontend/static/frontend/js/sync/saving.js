/** Tells how saving stands, and what has gone wrong. */

import { byId, element } from "../lib/dom.js";

/** @import { Outbox } from "./outbox.js" */

/**
 * Fires `change` when an action has ended.
 * @template {{layer: string}} Bow
 */
export class Saving extends EventTarget {
  /** What to say when no edit is under way. */
  #outcome = "";
  #failure = "";
  #shown = "";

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
   * Report on an action that is not an edit.
   * @param {Promise<unknown>} action
   * @param {string} success
   */
  async report(action, success) {
    this.#failure = "";
    try {
      await action;
      this.#outcome = success;
    } catch (error) {
      this.#outcome = "";
      this.#failure = `That did not work. ${error instanceof Error ? error.message : error}`;
    }
    this.dispatchEvent(new Event("change"));
  }

  /** @param {unknown[]} troubles The page's own. What is not a message is passed over. */
  draw(troubles) {
    const states = new Set(this.outbox.edits.map((edit) => edit.state));
    if (states.has("saved")) this.#outcome = "Saved";
    const saving = states.has("failed") ? "Not saved" : states.has("unsaved") ? "Saving…" : "";
    if (saving) this.#outcome = "";
    byId("saving").textContent = saving || this.#outcome;
    document.getElementById("undo")?.toggleAttribute("hidden", !this.outbox.history.length);
    this.#drawNotices([this.#failure, ...troubles].filter(Boolean).map(String));
  }

  /** @param {string[]} messages */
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
      const what = `Your ${bow.layer} edit at “${this.quote(bow).slice(0, 60)}”`;
      notices.push(notice(`${what} is not saved. ${edit.failure}`, retry, discard));
    }
    byId("troubles").replaceChildren(...notices);
  }
}

/** @param {...(Node | string)} content */
function notice(...content) {
  return element("p", { class: "notice fault" }, ...content);
}

/**
 * @param {string} label
 * @param {() => void} action
 */
function button(label, action) {
  const made = element("button", { class: "plain" }, label);
  made.addEventListener("click", action);
  return made;
}
