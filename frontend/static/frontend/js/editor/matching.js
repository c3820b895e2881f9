/** Lists a picker's options, and narrows them to what is typed. */

/** @import { Layer, Token } from "../lib/types.js" */
/** @import { Option } from "./picker-options.js" */

/** A smaller probability would be rounded to 0%. */
const SMALLEST_PERCENTAGE = 0.005;

/**
 * List the model's next best guesses, then the present value, then the rest of the tagset.
 * @param {Token} token
 * @param {Layer} layer
 * @param {Record<string, string>} explained The values to offer, each with its meaning.
 * @returns {Option[]}
 */
export function candidates(token, layer, explained) {
  const present = token.values[layer.name];
  const guesses = (token.rivals[layer.name] ?? []).filter(([value]) => value !== present);
  const notes = new Map(guesses.map(([value, probability]) => [value, percentage(probability)]));
  if (present) notes.set(present, "now");
  const values = new Set([...notes.keys(), ...Object.keys(explained)]);
  return [...values].map((value) => ({
    value,
    meaning: Object.hasOwn(explained, value) ? explained[value] : "",
    note: notes.get(value) ?? "",
  }));
}

/**
 * Write a probability as a whole percentage.
 * @param {number} probability
 * @returns {string}
 */
function percentage(probability) {
  return probability < SMALLEST_PERCENTAGE ? "<1%" : `${Math.round(probability * 100)}%`;
}

/**
 * Keep the options that fit what is typed, best first: by their values, then by their meanings.
 * @param {Option[]} options
 * @param {string} typed
 * @param {boolean} open Whether what is typed is itself a value.
 * @returns {Option[]}
 */
export function matching(options, typed, open) {
  if (!typed) return options;
  const wanted = typed.toLowerCase();
  const shown = (/** @type {Option} */ { label, value }) => (label ?? value).toLowerCase();
  const tests = /** @type {((option: Option) => boolean)[]} */ ([
    (option) => (open ? option.value === typed : shown(option) === wanted),
    (option) => shown(option).startsWith(wanted),
    (option) => shown(option).includes(wanted),
    ({ meaning }) => meaning.toLowerCase().startsWith(wanted),
    ({ meaning }) => wanted.split(" ").every((word) => meaning.toLowerCase().includes(word)),
  ]);
  const found = [...new Set(tests.flatMap((test) => options.filter(test)))];
  if (!open || found[0]?.value === typed) return found;
  const literal = { value: typed, meaning: "", note: "as typed" };
  // Words that only an explanation has are a search, not a value.
  const searching =
    found.length && !found.some(({ value }) => value.toLowerCase().includes(wanted));
  return searching ? [...found, literal] : [literal, ...found];
}
