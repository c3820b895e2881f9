/**
 * Puts a document's page together. An editor hands BOWs to the outbox, which saves them; the live
 * analysis brings the server's answer; and until then a preview shows the edit.
 */

import { request } from "./lib/api.js";
import { all, byId, closest, isForOthers, refresh } from "./lib/dom.js";
import { DocumentText } from "./lib/text.js";
import { withLinks } from "./meaning/anaphor-links.js";
import { DiscourseView } from "./meaning/discourse-view.js";
import { GraphView } from "./meaning/graph-view.js";
import { NegationEditor } from "./negation/negation-editor.js";
import { TagEditor } from "./sentences/tag-editor.js";
import { withApprovals } from "./sync/approvals.js";
import { LiveAnalysis } from "./sync/live.js";
import { Outbox } from "./sync/outbox.js";
import { preview } from "./sync/preview.js";
import { Saving } from "./sync/saving.js";
import { drawProgress, troubles } from "./sync/status.js";
import { BoundaryEditor } from "./tokens/boundary-editor.js";

/** @type {import("./lib/types.js").PageData} */
const page = JSON.parse(byId("page-data").textContent ?? "");
/** The tab's editor. The other tabs have none, since the server draws them. */
const Editor = {
  tokens: BoundaryEditor,
  sentences: TagEditor,
  discourse: DiscourseView,
  graph: GraphView,
  negation: NegationEditor,
}[page.tab];
const text = new DocumentText(page.text);
const live = new LiveAnalysis(page.id, page.layers, Editor ? 0 : page.processedRevision);
/** @type {Outbox<import("./lib/types.js").Bow>} */
const outbox = new Outbox(`documents/${page.id}`);
const status = new Saving(outbox, (bow) => bow.text);
// An edit starts from what its author saw on picking the word, which may be long before saving.
let seen = 0;
for (const name of ["pointerdown", "keydown"]) {
  const note = (/** @type {Event} */ { target }) => {
    if (closest(target, "#sentences, #referents")) seen = live.revision;
  };
  document.addEventListener(name, note, { capture: true });
}
/** @param {import("./lib/types.js").Bow[]} bows */
const submit = (bows) => outbox.submit(bows, seen);
const editor = Editor && new Editor(text, page.mayEdit ? submit : null, page);
editor?.list.element.classList.toggle("editable", page.mayEdit);

/** Show the latest analysis, with this page's edits over it until they are analysed. */
function draw() {
  status.draw(troubles(live, outbox.history.at(-1)));
  drawProgress(live);
  const edits = outbox.after(live.revision);
  if (editor) {
    const sentences = withApprovals(withLinks(live.sentences, live.links, text), live.approved);
    editor.list.show(preview(sentences, edits, text));
  }
  if (editor && "meanings" in editor) editor.meanings.follow(live.revision);
  if (editor && "follow" in editor) editor.follow(live.revision);
  status.noteDrawn(live.revision);
}
outbox.addEventListener("change", draw);
live.addEventListener("change", draw);
status.addEventListener("change", draw);
live.follow(Boolean(page.at));

// The tabs that the server draws are fetched again when there is news, one fetch at a time.
let refreshing = Promise.resolve();
let refreshedAt = "";
live.addEventListener("change", () => {
  const now = `${live.progress?.revision} ${live.revision}`;
  if (now === refreshedAt || !document.getElementById("live")) return;
  refreshedAt = now;
  refreshing = refreshing.then(() => (now === refreshedAt ? refresh("live") : undefined));
});

// The buttons in the tabs that the server draws say what they do in their data attributes.
document.addEventListener("click", (event) => {
  const bow = closest(event.target, "[data-retracts]")?.dataset.retracts;
  if (bow) status.report(request("POST", `bows/${bow}/retract/`), "Undone");
  if (closest(event.target, "#undo")) status.report(outbox.undo(), "Undone");
  const { posts, layer, revision } = closest(event.target, "[data-posts]")?.dataset ?? {};
  if (posts) {
    const body = { layers: layer ? [layer] : undefined, revision };
    status.report(request("POST", `documents/${page.id}/${posts}/`, { body }), "Saved");
  }
  const button = closest(event.target, "[data-states]");
  if (button) {
    const { states = "", start, end, text: word = "" } = button.dataset;
    const span = { start: Number(start), end: Number(end), text: word };
    const value = button.getAttribute("value") ?? "";
    outbox.submit([{ layer: states, ...span, value }], live.revision);
  }
  if (closest(event.target, "#reprocess")) {
    status.report(request("POST", `documents/${page.id}/reprocess/`), "");
  }
});

document.addEventListener("keydown", (event) => {
  const undo = event.key === "z" && (event.ctrlKey || event.metaKey) && outbox.history.length;
  if (undo && !closest(event.target, "input, textarea")) status.report(outbox.undo(), "Undone");
});

document.getElementById("status")?.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLSelectElement)) return;
  const body = { status: target.value };
  status.report(request("PATCH", `documents/${page.id}/`, { body }), "Saved");
});

// The editors share the cursor's place, so that changing tabs keeps it.
for (const link of document.querySelectorAll(".ways nav a")) {
  link.addEventListener("click", () => {
    if (link instanceof HTMLAnchorElement) link.hash = location.hash;
  });
}

document.addEventListener("keydown", (event) => {
  if (event.key !== "v" || isForOthers(event)) return;
  const views = all(document, ".views a");
  views[(views.findIndex((view) => view.ariaCurrent) + 1) % views.length]?.click();
});

// The metadata form always ends in an empty row.
document.getElementById("features")?.addEventListener("input", ({ target }) => {
  const row = closest(target, ".feature");
  if (!row || row.nextElementSibling) return;
  const blank = /** @type {HTMLElement} */ (row.cloneNode(true));
  for (const box of blank.querySelectorAll("input, textarea")) Reflect.set(box, "value", "");
  row.after(blank);
});
