/** The review queues: one key gives an answer, as a ruling, and moves on. */

import { request } from "./lib/api.js";
import { all, byId, closest, isForOthers } from "./lib/dom.js";

const questions = all(document, "#questions > li");
/** @type {{question: HTMLElement, revision: number}[]} */
const answered = [];
/** @type {Promise<unknown>} Answers are sent in order, and the next page waits for them. */
let sending = Promise.resolve();

/**
 * Run a request after those before it, and show a notice if it fails.
 * @param {() => Promise<unknown>} action
 */
function send(action) {
  sending = sending.then(action).catch((error) => {
    byId("trouble").textContent = `That is not saved. ${error.message}`;
    byId("trouble").hidden = false;
    byId("trouble").scrollIntoView();
  });
}

/**
 * Show which of a question's answers is chosen, if any.
 * @param {HTMLElement} question
 * @param {Element | null} chosen
 */
function mark(question, chosen) {
  for (const each of all(question, "button")) each.ariaPressed = String(each === chosen);
}

/**
 * Save the answer on a button as a ruling, and go to the next question.
 * @param {HTMLElement} button
 */
function answer(button) {
  const question = closest(button, "li");
  if (!question) return;
  const { document: id, layer, start, end } = question.dataset;
  const [text, value] = [all(question, "mark")[0].textContent, button.getAttribute("value")];
  const body = { layer, start: Number(start), end: Number(end), text, value, settles: true };
  send(async () => {
    const { revision } = await request("POST", `documents/${id}/bows/`, { body });
    answered.push({ question, revision });
    mark(question, button);
  });
  step(question, 1);
}

/** Retract the last answer, and go back to its question. */
async function undo() {
  const last = answered.pop();
  if (!last) return;
  await request(
    "POST",
    `documents/${last.question.dataset.document}/revisions/${last.revision}/retract/`,
  );
  mark(last.question, null);
  last.question.focus();
}

/**
 * Focus the next question (1) or the previous (-1). After the last comes the More button.
 * @param {HTMLElement} from
 * @param {number} direction
 */
function step(from, direction) {
  const next = questions[questions.indexOf(from) + direction];
  if (next) next.focus();
  else if (direction > 0) byId("more").focus();
  else from.focus();
}

/** Load the next questions. Those that were skipped stay in the queue, so it starts after them. */
async function more() {
  await sending;
  const skipped = questions.length - new Set(answered.map(({ question }) => question)).size;
  const address = new URL(location.href);
  address.searchParams.set("skip", String(Number(byId("questions").dataset.skipped) + skipped));
  location.assign(address);
}

document.addEventListener("click", ({ target }) => {
  const button = closest(target, ".answers button");
  if (button) answer(button);
  if (closest(target, "#more")) more();
});

document.addEventListener("keydown", (event) => {
  const question = closest(event.target, "#questions > li") ?? questions.at(-1);
  if (isForOthers(event) || event.repeat || !question) return;
  const inside = question.contains(document.activeElement);
  /** @type {Record<string, () => void>} */
  const keys = {
    ArrowDown: () => step(question, 1),
    ArrowUp: () => step(question, inside ? -1 : 0),
    o: () => all(question, "a")[0].click(),
    z: () => send(undo),
  };
  const button = inside && all(question, "button")[Number(event.key) - 1];
  if (button) answer(button);
  else if (event.key in keys) keys[event.key]();
  else return;
  event.preventDefault();
});

questions[0]?.focus({ preventScroll: true });
