/** Small helpers for the page. Users' text only ever enters it as text nodes. */

/**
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

/** @param {Record<string, unknown>} flags The names of those that hold make a class attribute. */
export function classes(flags) {
  return Object.keys(flags)
    .filter((name) => flags[name])
    .join(" ");
}

/** @param {string} id An element that the template always has. */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found;
}

/**
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {HTMLElement[]}
 */
export function all(parent, selector) {
  return [...parent.querySelectorAll(selector)].filter((node) => node instanceof HTMLElement);
}

/**
 * @param {EventTarget | null} target
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
export function closest(target, selector) {
  return target instanceof Element ? target.closest(selector) : null;
}

/**
 * Put a popup under an element's box, or over it where the window has no room below.
 * @param {HTMLElement} popup
 * @param {DOMRect} box
 */
export function placeBeside(popup, box) {
  const room = document.documentElement.clientWidth - popup.offsetWidth - 8;
  const above = box.bottom + popup.offsetHeight + 12 > innerHeight && box.top > popup.offsetHeight;
  popup.style.left = `${scrollX + Math.max(8, Math.min(box.left, room))}px`;
  popup.style.top = `${scrollY + (above ? box.top - popup.offsetHeight - 6 : box.bottom + 6)}px`;
}

/** @param {KeyboardEvent} event Whether it is meant for the browser or a text field. */
export function isForOthers(event) {
  const typing = closest(event.target, "input:not([type=checkbox]), textarea, select, dialog");
  const altGraph = event.getModifierState("AltGraph");
  return Boolean(typing) || event.metaKey || (event.ctrlKey && !altGraph) || event.defaultPrevented;
}

/** @param {string} moment In ISO 8601. */
export function localTime(moment) {
  return new Date(moment).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
}

/** @param {ParentNode} parent */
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
