/** Tells how saving and processing stand, and what has gone wrong. */

import { byId, element, localTime } from "./dom.js";

/** @import { LiveAnalysis } from "./live.js" */
/** @import { Outbox } from "./outbox.js" */

export class Status {
  /** What to say when no edit is under way. */
  #outcome = "";
  #failure = "";
  #shown = "";

  /**
   * @param {LiveAnalysis} live
   * @param {Outbox} outbox
   */
  constructor(live, outbox) {
    this.live = live;
    this.outbox = outbox;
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
    this.draw();
  }

  draw() {
    const states = new Set(this.outbox.edits.map((edit) => edit.state));
    if (states.has("saved")) this.#outcome = "Saved";
    const saving = states.has("failed") ? "Not saved" : states.has("unsaved") ? "Saving…" : "";
    if (saving) this.#outcome = "";
    byId("saving").textContent = saving || this.#outcome;
    document.getElementById("undo")?.toggleAttribute("hidden", !this.outbox.history.length);
    this.#drawProgress();
    this.#drawTroubles();
  }

  #drawProgress() {
    const { progress } = this.live;
    if (!progress) return;
    const { processed_at: at, revision, processed_revision: processed, error, stalled } = progress;
    const working = processed < revision && !error && !stalled;
    const last = at ? `Analysed ${localTime(at)}` : "Not analysed yet";
    byId("processed").textContent = working && !this.live.trouble ? "Analysing…" : last;
    byId("warning-count").textContent = String(progress.warning_count || "");
    Object.assign(byId("grade"), {
      textContent: progress.grade,
      className: `badge ${progress.grade}`,
    });
    document.getElementById("loading")?.toggleAttribute("hidden", processed > 0 || !working);
  }

  #drawTroubles() {
    const { progress, trouble } = this.live;
    const failed = this.outbox.edits.filter((edit) => edit.state === "failed");
    const latest = this.outbox.history.at(-1)?.ids ?? [];
    const unmet = latest.map((id) => this.live.unsatisfiable[id]).find(Boolean);
    const messages = [
      this.#failure,
      ...(this.outbox.history.at(-1)?.overrode ?? []).map(
        ({ author, text, value }) =>
          `${author} had just set “${text}” to ${value}, which you had not seen. Yours counts now; Undo brings theirs back.`,
      ),
      unmet && `Your last correction is saved, but cannot be honoured as things stand. ${unmet}`,
      trouble && `${trouble} This page may be out of date.`,
      progress?.error && `The analysis failed, and your edits are kept. ${progress.error}`,
      progress?.stalled && "No worker is running. Edits are saved, and analysed when one starts.",
    ].filter((message) => typeof message === "string" && message);
    // Redrawing the same notices would take the focus from their buttons.
    const shown = JSON.stringify([messages, failed]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    const notices = messages.map((message) => notice(String(message)));
    for (const edit of failed) {
      const { layer, text } = edit.bows[edit.bows.length - 1];
      const retry = button("Try again", () => this.outbox.send(edit));
      const discard = button("Discard", () => this.outbox.discard(edit));
      notices.push(
        notice(`Your ${layer} edit at “${text}” is not saved. ${edit.failure}`, retry, discard),
      );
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
