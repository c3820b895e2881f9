/** Puts the alignment editor's page together, and keeps it live. */

import { AlignmentEditor } from "./alignment/editor.js";
import { withEdits } from "./alignment/pairs.js";
import { follow } from "./lib/api.js";
import { all, byId } from "./lib/dom.js";
import { DocumentText } from "./lib/text.js";
import { Outbox } from "./sync/outbox.js";
import { Saving } from "./sync/saving.js";

/** @import { Pair, PairBow } from "./alignment/pairs.js" */

/**
 * @type {{id: number, mayEdit: boolean, languages: string[], texts: string[], offset: number,
 *   limit: number}}
 */
const page = JSON.parse(byId("page-data").textContent ?? "");
/** @type {Outbox<PairBow>} */
const outbox = new Outbox(`translations/${page.id}`);
const saving = new Saving(outbox, ({ first, second }) => (first ?? second)?.text ?? "");
const texts = page.texts.map((text) => new DocumentText(text));
const editor = new AlignmentEditor(
  texts,
  page.languages,
  page.mayEdit ? (bows) => outbox.submit(bows, 0) : null,
);
/** @type {{revision: number, pairs: Pair[], error?: string, stalled?: boolean}} */
const shown = { revision: 0, pairs: [] };
let trouble = "";

/** Show the server's pairs, with this page's edits over them until they are aligned. */
function draw() {
  saving.draw([
    trouble && `${trouble} This page may be out of date.`,
    shown.error && `The alignment failed, and your edits are kept. ${shown.error}`,
    shown.stalled &&
      "No worker is running, or none has the site’s models. Edits are saved, and aligned later.",
  ]);
  const waiting = outbox.after(shown.revision).filter(({ state }) => state !== "failed");
  const bows = waiting.flatMap((edit) => edit.bows);
  editor.show(shown.pairs.map((pair) => withEdits(pair, bows)));
  byId("loading").hidden = Boolean(shown.revision || shown.error);
  saving.noteDrawn(shown.revision);
}

/**
 * Give the path that asks for this page's pairs as of the next revision.
 * @param {number} wait How many seconds the server may hold the request.
 */
function newsPath(wait) {
  const range = `offset=${page.offset}&limit=${page.limit}`;
  return `translations/${page.id}/alignment/?revision=${shown.revision + 1}&wait=${wait}&${range}`;
}

outbox.addEventListener("change", draw);
saving.addEventListener("change", draw);
follow(newsPath, (news, failure) => {
  Object.assign(shown, news);
  trouble = failure;
  draw();
});

document
  .getElementById("undo")
  ?.addEventListener("click", () => saving.report(outbox.undo(), "Undone"));

byId("view").addEventListener("click", () => {
  editor.view.matrix = !editor.view.matrix;
  byId("view").textContent = editor.view.matrix ? "Show lines" : "Show the matrix";
  editor.show();
});

byId("rival").addEventListener("change", ({ target }) => {
  editor.view.rival = Reflect.get(target ?? {}, "value");
  for (const note of all(document, ".sample:is(.ours, .theirs), #aligners"))
    note.hidden = !editor.view.rival;
  editor.show();
});
