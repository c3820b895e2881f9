/** Draws who is who: a row for each referent that recurs, and then those mentioned once. */

import { classes, element } from "../lib/dom.js";
import { clipped } from "../lib/text.js";
import { inContext } from "./questions.js";

/**
 * @import { DocumentText } from "../lib/text.js"
 * @import { Chain, Mention } from "./questions.js"
 */

/** A link is drawn as doubtful below this confidence. */
const CONFIDENT = 0.6;

/**
 * Draw the referents. Each carries its index, and each button the start of its mention.
 * @param {Chain[]} chains
 * @param {DocumentText} text
 * @param {boolean} mayEdit
 * @returns {HTMLElement[]}
 */
export function drawChains(chains, text, mayEdit) {
  if (!chains.length) return [element("p", { class: "quiet" }, "Nothing is mentioned.")];
  const [rows, singles] = [element("ul", { class: "chains" }), element("ul", { class: "singles" })];
  chains.forEach((chain, index) => {
    const item = element("li", { "data-chain": index });
    const mentions = chain.mentions.map((mention) => drawMention(mention, text));
    if (mentions.length > 1 || chain.members.length) {
      item.append(drawHeading(chain, text, mayEdit), element("div", {}, ...mentions));
      rows.append(item);
    } else {
      item.append(...mentions);
      singles.append(item);
    }
  });
  const heading = element("h3", {}, "Mentioned once");
  return [
    ...(rows.children.length ? [rows] : []),
    ...(singles.children.length ? [heading, singles] : []),
  ];
}

/**
 * Draw a referent's name, its known members, and the button that merges it with another.
 * @param {Chain} chain
 * @param {DocumentText} text
 * @param {boolean} mayEdit
 */
function drawHeading({ name, members, mentions }, text, mayEdit) {
  const heading = element("p", {}, element("strong", { dir: "auto" }, clipped(name)));
  if (members.length) {
    const known = members.map((span) => clipped(text.slice(...span))).join(", ");
    heading.append(element("span", { class: "quiet" }, `includes ${known}`));
  } else if (mentions.every(({ kind }) => kind === "speaker" || kind === "hearer")) {
    heading.append(element("span", { class: "quiet" }, "has no antecedent"));
  }
  if (mayEdit) {
    const attributes = {
      class: "plain",
      id: `merge-${mentions[0].start}`,
      tabindex: -1,
      "data-merges": mentions[0].start,
      "aria-label": `Merge ${clipped(name)}`,
    };
    heading.append(element("button", attributes, "Merge"));
  }
  return heading;
}

/**
 * Draw a mention as a button, marked if its link is corrected or doubtful.
 * @param {Mention} mention
 * @param {DocumentText} text
 */
function drawMention(mention, text) {
  const { start, corrected, confidence } = mention;
  const doubtful = confidence !== null && confidence < CONFIDENT;
  const chance = confidence === null ? "" : ` (${Math.round(100 * confidence)}% likely)`;
  const attributes = {
    class: classes({ mention: true, corrected, doubtful }),
    id: `mention-${start}`,
    tabindex: -1,
    dir: "auto",
    title: inContext(mention, text) + (corrected ? " (corrected)" : chance),
    "data-mention": start,
  };
  return element("button", attributes, clipped(mention.text));
}
