/** The question that asks for a word's lambda term, under a key to the notation. */

import { request } from "../lib/api.js";
import { element } from "../lib/dom.js";
import { clipped } from "../lib/text.js";

/** @import { Question } from "../editor/picker-options.js" */
/** @import { Token } from "../lib/types.js" */

const NOTATION = {
  "\\P.…": "a function of P",
  "P(x)": "P applied to x",
  "[x | P(x), …]": "a box with the referent x",
  "dog.n.01(x)": "a WordNet concept",
  "Agent(e, x)": "a role",
  'EQU(x, "now")': "a comparison, a constant",
  "NEGATION([| …])": "an operator on a box",
  "DEFINITE(x, [| …])": "a presupposition",
  "SENSE(x), SYMBOL": "the word's sense, symbol",
  "ROLE1(e, x), TENSE(e)": "its first role, its tense",
};

/**
 * Ask for a term, starting from the one that the word has.
 * @param {Token} token
 * @param {number} id The document's.
 * @returns {Promise<Question>}
 */
export async function termQuestion(token, id) {
  const path = `documents/${id}/meaning/?start=${token.start}&end=${token.end}`;
  const { entry, type } = await request("GET", path).catch(() => ({}));
  const key = Object.entries(NOTATION).flatMap(([written, meant]) => [
    element("dt", {}, element("code", {}, written)),
    element("dd", {}, meant),
  ]);
  const wanted = type ? `, of type ${type} (e is a referent, t a box)` : "";
  return {
    label: `Lambda term of “${clipped(token.text)}”${wanted}`,
    placeholder: "\\x.[| SENSE(x)]",
    draft: token.values.term ?? entry ?? "",
    heading: element("dl", { class: "notation", "aria-label": "Notation" }, ...key),
    empty: "Type a term.",
    search: (typed) => (typed ? [{ value: typed, meaning: "", note: "Enter" }] : []),
  };
}
