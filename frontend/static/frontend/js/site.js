/** What every page does: keys, dialogs, local times, filters. */

import { all, byId, closest, isForOthers, localiseTimes, refresh } from "./lib/dom.js";

localiseTimes(document);

document.addEventListener("keydown", (event) => {
  if (isForOthers(event)) return;
  const target = all(document, "[data-key]").find((each) => each.dataset.key === event.key);
  if (!target || target.hidden) return;
  event.preventDefault();
  if (target instanceof HTMLInputElement) target.focus();
  else target.click();
});

document.addEventListener("click", (event) => {
  for (const menu of document.querySelectorAll("details.menu")) {
    if (!menu.contains(closest(event.target, "summary"))) menu.removeAttribute("open");
  }
  const name = closest(event.target, "[data-opens]")?.dataset.opens;
  const dialog = name && byId(name);
  if (dialog instanceof HTMLDialogElement) dialog.showModal();
});

// Only for the mouse: arrow keys change a menu at each step, and then Enter submits.
let usingPointer = false;
document.addEventListener("pointerdown", () => (usingPointer = true));
document.addEventListener("keydown", () => (usingPointer = false));
document.addEventListener("change", (event) => {
  const form = closest(event.target, "[data-submits-on-change]");
  const chosen = usingPointer && event.target instanceof HTMLSelectElement;
  if (chosen && form instanceof HTMLFormElement) form.requestSubmit();
});

document.addEventListener("click", (event) => {
  const question = closest(event.target, "[data-confirms]")?.dataset.confirms;
  if (question && !confirm(question)) event.preventDefault();
  const master = closest(event.target, "[data-ticks]");
  if (!(master instanceof HTMLInputElement)) return;
  for (const box of document.getElementsByName(master.dataset.ticks ?? "")) {
    if (box instanceof HTMLInputElement) box.checked = master.checked;
  }
});

/** @param {number} delay Look again, less often as time goes by, while the listing may change. */
function followListing(delay) {
  if (!document.querySelector("[data-waiting], [data-live]")) return;
  setTimeout(async () => {
    if (!document.hidden) await refresh("listing");
    followListing(Math.min(3000, delay * 1.5));
  }, delay);
}
followListing(400);
