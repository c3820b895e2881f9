/**
 * What joins the Sentences page to its panels, such as the derivation and the DRS.
 *
 * @import { DocumentText } from "../lib/text.js"
 * @import { Bow, PageData, Sentence } from "../lib/types.js"
 * @import { Picker } from "../lib/picker.js"
 * @import { PartialMeaning } from "../sentences/partial-meaning.js"
 * @import { Changed } from "./sentence-list.js"
 *
 * @typedef {object} Workbench What a panel may ask of the page.
 * @property {DocumentText} text
 * @property {PageData} page
 * @property {((bows: Bow[]) => void) | null} submit Null for those who only read.
 * @property {(start: number, layer: string, anchor?: Element) => Promise<void>} correct
 *   Opens a layer's picker for the word at an offset, even if its row is hidden.
 * @property {(start?: number) => void} redraw Draws the sentence at an offset again, or all.
 * @property {(at: number) => Sentence} sentenceAt
 * @property {() => number} cursor The offset of the cursor's word.
 * @property {(at: number, focus?: boolean) => void} moveTo Moves the cursor, and the focus unless
 *   told not to.
 * @property {(listener: () => void) => void} onMove Hears of each move of the cursor.
 * @property {(listener: HighlightListener) => void} onHighlight
 * @property {Picker} picker For a panel's own questions.
 * @property {PartialMeaning} partial The popup with a constituent's meaning.
 *
 * @callback HighlightListener Hears which option of a layer's picker is highlighted.
 * @param {Bow | null} bow What choosing it would submit. Null if there is none, and on closing.
 * @param {HTMLElement} place A part of the picker to draw in, emptied for each new question.
 * @returns {void}
 *
 * @typedef {object} Panel One drawing of each sentence. It listens to its own elements, and a key
 *   whose default it prevents is left alone. A focused element with an id stays so through redraws.
 * @property {(sentence: Sentence, changed: Changed) => HTMLElement | null} draw Null for nothing.
 * @property {(revision: number) => void} [follow] Hears of each new analysis.
 * @property {Record<string, () => void>} [keys] What keys do while the panel is shown.
 */

export {};
