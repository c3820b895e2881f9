/** What every page does: keys, dialogs, local times, filters. */

import { all, byId, closest, isForOthers, localiseTimes, refresh } from "./lib/dom.js";

const FIRST_LOOK_MILLISECONDS = 400;
const SLOWEST_LOOK_MILLISECONDS = 3000;
const SLOWDOWN = 1.5;

localiseTimes(document);

// An element with data-key is clicked, or focused, by that key.
document.addEventListener("keydown", (event) => {
  if (isForOthers(event)) return;
  const target = all(document, "[data-key]").find((each) => each.dataset.key === event.key);
  if (!target || target.hidden) return;
  event.preventDefault();
  if (target instanceof HTMLInputElement) target.focus();
  else target.click();
});

// A click closes the menus that it is not on, and data-opens opens a dialog.
document.addEventListener("click", (event) => {
  for (const menu of document.querySelectorAll("details.menu")) {
    if (!menu.contains(closest(event.target, "summary, [role=group]")))
      menu.removeAttribute("open");
  }
  const name = closest(event.target, "[data-opens]")?.dataset.opens;
  const dialog = name && byId(name);
  if (dialog instanceof HTMLDialogElement) dialog.showModal();
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  for (const menu of all(document, "details.menu[open]")) {
    if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
    menu.removeAttribute("open");
  }
});

// A filter is applied as soon as it is chosen, but only with the mouse: arrow keys change a
// menu at each step, and then Enter submits.
let usingPointer = false;
document.addEventListener("pointerdown", () => {
  usingPointer = true;
});
document.addEventListener("keydown", () => {
  usingPointer = false;
});
document.addEventListener("change", (event) => {
  const form = closest(event.target, "[data-submits-on-change]");
  const chosen = usingPointer && event.target instanceof HTMLSelectElement;
  if (chosen && form instanceof HTMLFormElement) form.requestSubmit();
});

// data-confirms asks before a click counts, and data-ticks ticks every checkbox of a name.
document.addEventListener("click", (event) => {
  const question = closest(event.target, "[data-confirms]")?.dataset.confirms;
  if (question && !confirm(question)) event.preventDefault();
  const master = closest(event.target, "[data-ticks]");
  if (!(master instanceof HTMLInputElement)) return;
  for (const box of document.getElementsByName(master.dataset.ticks ?? "")) {
    if (box instanceof HTMLInputElement) box.checked = master.checked;
  }
});

/**
 * Fetch the page's listing again and again while it may change, less often as time goes by.
 * @param {number} delay
 */
function followListing(delay) {
  if (!document.querySelector("[data-waiting], [data-live]")) return;
  setTimeout(async () => {
    if (!document.hidden) await refresh("listing");
    followListing(Math.min(SLOWEST_LOOK_MILLISECONDS, delay * SLOWDOWN));
  }, delay);
}
followListing(FIRST_LOOK_MILLISECONDS);
