/** What the picker offers for a mention or a whole referent, and the move that each option makes. */

import { matching } from "../editor/matching.js";
import { clipped } from "../lib/text.js";

/**
 * @import { Option, Question } from "../editor/picker-options.js"
 * @import { DocumentText } from "../lib/text.js"
 *
 * @typedef {object} Mention
 * @property {number} start
 * @property {number} end
 * @property {string} text
 * @property {string} kind
 * @property {boolean} corrected
 * @property {number | null} confidence That of its link, if the model chose it.
 *
 * @typedef {object} Chain A referent with its mentions.
 * @property {string} name
 * @property {Mention[]} mentions
 * @property {import("../lib/types.js").Span[]} members Those who are known to be in a "we".
 *
 * @typedef {{mentions: number[], into: number | null}} Move Mentions are known by their starts.
 */

/** How many characters are quoted on each side of a mention. */
const CONTEXT = 24;
const MOST_OPTIONS = 100;
const ALONE = "alone";
const ONWARD = "onward";

/**
 * Make the question of who a mention is, or with no mention, who a whole referent is.
 * @param {Chain} chain
 * @param {Mention | null} mention
 * @param {Chain[]} chains All of the text's.
 * @param {DocumentText} text
 * @returns {Question}
 */
export function whoIs(chain, mention, chains, text) {
  const { start } = mention ?? chain.mentions[0];
  const merges = chains
    .filter((other) => other !== chain)
    .map((other) => ({ other, near: nearest(other, start) }))
    .sort((a, b) => Math.abs(a.near.start - start) - Math.abs(b.near.start - start))
    .map(({ other, near }) => ({
      value: String(near.start),
      label: other.name,
      meaning: inContext(near, text),
      note: other.mentions.length > 1 ? `${other.mentions.length} mentions` : "",
    }));
  const options = [...(mention ? splits(chain, mention) : []), ...merges];
  return {
    label: mention
      ? `Who or what is “${clipped(mention.text)}” in “${inContext(mention, text)}”?`
      : `Merge “${clipped(chain.name)}” with`,
    placeholder: "Search the referents",
    draft: "",
    roomy: true,
    search: (typed) => matching(options, typed, false).slice(0, MOST_OPTIONS),
  };
}

/**
 * Give the move that an answer to `whoIs` asks for.
 * @param {Chain} chain
 * @param {Mention | null} mention
 * @param {string} value
 * @returns {Move}
 */
export function moveFor(chain, mention, value) {
  let moved = mention ? [mention] : chain.mentions;
  if (mention && value === ONWARD) moved = chain.mentions.slice(chain.mentions.indexOf(mention));
  const into = value === ALONE || value === ONWARD ? null : Number(value);
  return { mentions: moved.map(({ start }) => start), into };
}

/**
 * Quote a mention with the whole words just around it.
 * @param {Mention} mention
 * @param {DocumentText} text
 */
export function inContext({ start, end, text: words }, text) {
  let before = text.slice(Math.max(0, start - CONTEXT), start);
  let after = text.slice(end, end + CONTEXT);
  if (start > CONTEXT) before = before.replace(/^\S*\s*/, "…");
  if (end + CONTEXT < text.points.length) after = after.replace(/\s*\S*$/, "…");
  return before + clipped(words) + after;
}

/**
 * List the ways to split a referent at a mention.
 * @param {Chain} chain
 * @param {Mention} mention
 * @returns {Option[]}
 */
function splits({ name, mentions, members }, mention) {
  const place = mentions.indexOf(mention);
  const options = [];
  if (mentions.length > 1 || members.length) {
    const meaning = members.length ? "It has no antecedent." : `It is not “${clipped(name)}”.`;
    options.push({ value: ALONE, label: "Split it off", meaning, note: "" });
  }
  if (place > 0 && place < mentions.length - 1) {
    const meaning = "It and the later mentions are another referent.";
    const note = `${mentions.length - place} mentions`;
    options.push({ value: ONWARD, label: "Split from here", meaning, note });
  }
  return options;
}

/**
 * Find a referent's mention that is closest to an offset.
 * @param {Chain} chain
 * @param {number} at
 */
function nearest({ mentions }, at) {
  return mentions.reduce((a, b) => (Math.abs(b.start - at) < Math.abs(a.start - at) ? b : a));
}
