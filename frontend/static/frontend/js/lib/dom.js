/** Small helpers for the page. Users' text only ever enters it as text nodes. */

/** The pixels between a popup and what it belongs to. */
const POPUP_GAP = 6;
/** The pixels that a popup keeps from the window's sides. */
const WINDOW_MARGIN = 8;
/** With fewer pixels than this beside a panel, a popup covers it. */
const NARROWEST_POPUP = 420;

/**
 * Make an element with its attributes and children.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * Make a class attribute from the names whose flags are truthy.
 * @param {Record<string, unknown>} flags
 */
export function classes(flags) {
  return Object.keys(flags)
    .filter((name) => flags[name])
    .join(" ");
}

/**
 * Find an element that the page's template always has, or throw.
 * @param {string} id
 */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found;
}

/**
 * Find the HTML elements under a parent that match a selector, as an array.
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {HTMLElement[]}
 */
export function all(parent, selector) {
  return [...parent.querySelectorAll(selector)].filter((node) => node instanceof HTMLElement);
}

/**
 * Find the nearest element that matches a selector, at or around an event's target.
 * @param {EventTarget | null} target
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
export function closest(target, selector) {
  return target instanceof Element ? target.closest(selector) : null;
}

/**
 * Put a popup under an element's box, or over it where the window has no room below.
 * It narrows, within reason, to leave the panel beside that element in view.
 * @param {HTMLElement} popup
 * @param {DOMRect} box
 */
export function placeBeside(popup, box) {
  const panelEdge =
    document.querySelector('[data-place="beside"]')?.getBoundingClientRect().left ?? 0;
  const spared = box.right <= panelEdge && panelEdge >= NARROWEST_POPUP;
  popup.style.maxWidth = spared ? `${panelEdge - 2 * WINDOW_MARGIN}px` : "";
  const edge = spared ? panelEdge : document.documentElement.clientWidth;
  const rightmost = edge - popup.offsetWidth - WINDOW_MARGIN;
  const left = Math.max(WINDOW_MARGIN, Math.min(box.left, rightmost));
  const fitsBelow = box.bottom + popup.offsetHeight + 2 * POPUP_GAP <= innerHeight;
  const fitsAbove = box.top > popup.offsetHeight;
  const top =
    !fitsBelow && fitsAbove ? box.top - popup.offsetHeight - POPUP_GAP : box.bottom + POPUP_GAP;
  popup.style.left = `${scrollX + left}px`;
  popup.style.top = `${scrollY + top}px`;
}

/**
 * Say whether a key is meant for the browser or a text field, or is handled already.
 * @param {KeyboardEvent} event
 */
export function isForOthers(event) {
  const typing = closest(event.target, "input:not([type=checkbox]), textarea, select, dialog");
  const altGraph = event.getModifierState("AltGraph");
  return Boolean(typing) || event.metaKey || (event.ctrlKey && !altGraph) || event.defaultPrevented;
}

/**
 * Write a moment in the reader's own language and time zone.
 * @param {string} moment In ISO 8601.
 */
export function localTime(moment) {
  return new Date(moment).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
}

/**
 * Rewrite every time element under a parent in the reader's time zone.
 * @param {ParentNode} parent
 */
export function localiseTimes(parent) {
  for (const time of parent.querySelectorAll("time")) time.textContent = localTime(time.dateTime);
}

/**
 * Replace a part of the page with the server's present version, keeping the focus.
 * @param {string} id
 */
export async function refresh(id) {
  const response = await fetch(location.href).catch(() => null);
  if (!response?.ok) return;
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const fresh = page.getElementById(id);
  if (!fresh) return;
  const focused = byId(id).contains(document.activeElement) && document.activeElement?.id;
  localiseTimes(fresh);
  byId(id).replaceChildren(...fresh.childNodes);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}
