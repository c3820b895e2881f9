/** What can be done to the boundary before a character, as BOWs. */

/** @import { DocumentText } from "../lib/text.js" */
/** @import { Bow, Sentence, Token } from "../lib/types.js" */

/**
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
  const merged = [...(wrapped ? [] : gap.map((space) => mark(space.at, "I"))), mark(at, "I")];
  const merge = { label: "Merge the two tokens", bows: merged };
  return at === sentence.start
    ? [
        { label: "Join the two sentences", keys: ["Backspace"], bows: [mark(at, "T")] },
        { ...merge, keys: ["m"] },
      ]
    : [
        { label: "Start a sentence here", keys: ["Enter"], bows: [mark(at, "S")] },
        { ...merge, keys: ["Backspace", "m"] },
      ];
}
