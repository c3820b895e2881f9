/** Tells how a document's analysis stands. */

import { byId, localTime } from "../lib/dom.js";

/** @import { LiveAnalysis } from "./live.js" */
/** @import { Edit } from "./outbox.js" */

/**
 * Update the page's header: when it was analysed, its grade and its number of warnings.
 * @param {LiveAnalysis} live
 */
export function drawProgress({ progress, trouble }) {
  if (!progress) return;
  const { processed_at: at, revision, processed_revision: processed, error, stalled } = progress;
  const working = processed < revision && !error && !stalled;
  const last = at ? `Analysed ${localTime(at)}` : "Not analysed yet";
  byId("processed").textContent = working && !trouble ? "Analysing…" : last;
  byId("warning-count").textContent = String(progress.warning_count || "");
  byId("grade").textContent = progress.grade;
  byId("grade").className = `badge ${progress.grade}`;
  document.getElementById("loading")?.toggleAttribute("hidden", processed > 0 || !working);
}

/**
 * List what the person should be told. A trouble that does not hold gives a falsy entry.
 * @param {LiveAnalysis} live
 * @param {Edit<unknown>} [latest] This page's last edit.
 */
export function troubles({ progress, trouble, unsatisfiable }, latest) {
  const unmet = latest?.ids.map((id) => unsatisfiable[id]).find(Boolean);
  return [
    ...(latest?.overrode ?? []).map(
      ({ author, text, value }) =>
        `${author} had just set “${text}” to ${value}, which you had not seen. Yours counts now; Undo brings theirs back.`,
    ),
    unmet && `Your last correction is saved, but cannot be honoured as things stand. ${unmet}`,
    trouble && `${trouble} This page may be out of date.`,
    progress?.error && `The analysis failed, and your edits are kept. ${progress.error}`,
    progress?.stalled &&
      "No worker is running, or none has the site’s models. Edits are saved, and analysed later.",
  ];
}
