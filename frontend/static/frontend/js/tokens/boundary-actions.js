/** What can be done to the boundary before a character, as BOWs. */

/** @import { DocumentText } from "../lib/text.js" */
/** @import { Bow, Sentence, Token } from "../lib/types.js" */

/**
 * List the actions at an offset, each with its keys and the BOWs that it would submit. A BOW labels
 * one character: S starts a sentence, T a token, I continues one, and O is outside.
 * @param {number} at
 * @param {{sentence: Sentence, token: Token, before?: Token}} place
 * @param {DocumentText} text
 * @returns {{label: string, keys: string[], bows: Bow[]}[]}
 */
export function actionsAt(at, { sentence, token, before }, text) {
  /** @type {(offset: number, label: string) => Bow} */
  const mark = (offset, label) => text.bow("boundary", { start: offset, end: offset + 1 }, label);

  if (at > token.start) {
    // White space that the token held is outside it again.
    const held = text.slice(token.start, at).match(/\s*$/)?.[0].length ?? 0;
    const freed = Array.from({ length: held }, (_, index) => mark(at - held + index, "O"));
    return [
      { label: "Split the token here", keys: ["Space"], bows: [...freed, mark(at, "T")] },
      { label: "Start a sentence here", keys: ["Enter"], bows: [...freed, mark(at, "S")] },
    ];
  }
  if (!before) return [];

  // "New York" holds its space, but "well-" and "known" skip the line break between them.
  const gap = [...text.characters(before.end, at)].filter((character) => !character.text.trim());
  const wrapped = /[-‐\u00ad]$/.test(before.text) && gap.some((space) => space.text === "\n");
  const drawnIn = wrapped ? [] : gap.map((space) => mark(space.at, "I"));
  const merge = { label: "Merge the two tokens", bows: [...drawnIn, mark(at, "I")] };
  if (at === sentence.start) {
    return [
      { label: "Join the two sentences", keys: ["Backspace"], bows: [mark(at, "T")] },
      { ...merge, keys: ["m"] },
    ];
  }
  return [
    { label: "Start a sentence here", keys: ["Enter"], bows: [mark(at, "S")] },
    { ...merge, keys: ["Backspace", "m"] },
  ];
}
