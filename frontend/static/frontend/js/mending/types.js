/**
 * The shapes that mending works with.
 *
 * @import { Question } from "../editor/picker-options.js"
 * @import { DocumentText } from "../lib/text.js"
 * @import { Bow, PageData, Row, Sentence } from "../lib/types.js"
 *
 * @typedef {{layer: string, start: number, end: number}} Cause A word's value on a layer.
 * @typedef {{id: number | null, words: string}} Amended An amendment that holds, and its BOW's id.
 *
 * @typedef {object} Part A referent or a box.
 * @property {string} name Its variable.
 * @property {string} words
 * @property {string} detail
 * @property {boolean} own False if it is from an earlier sentence.
 * @property {string[]} target_of Which of `move`, `attach` and `add_role` can lead to it.
 * @property {boolean} added True for a referent that an amendment added.
 * @property {boolean} reaches_back Whether a role can lead from it to an earlier sentence.
 * @property {[start: number, end: number] | null} span Its words.
 * @property {string | null} box Where it stands. A sentence's main box stands nowhere.
 * @property {Amended[]} amendments
 * @property {Cause[]} causes
 *
 * @typedef {object} Condition
 * @property {string} name
 * @property {string} words
 * @property {[start: number, end: number] | null} span
 * @property {string} box
 * @property {string} operator
 * @property {string[]} arguments
 * @property {Amended[]} amendments
 * @property {Cause[]} causes
 *
 * @typedef {object} Parts Those of one sentence's DRS.
 * @property {number} revision For which their names hold.
 * @property {Condition[]} conditions
 * @property {Part[]} referents
 * @property {Part[]} boxes
 * @property {{roles: Record<string, string>, boxes: Record<string, string>}} labels
 *
 * @typedef {object} Scene All that a way of mending may need to know.
 * @property {PageData} page
 * @property {DocumentText} text
 * @property {Sentence} sentence
 * @property {Parts} parts
 *
 * @typedef {{route: string, body: object}} Proposal An edit, as the request that previews it.
 *
 * @typedef {object} Way One way to mend a part: a question or two, whose answers make an edit.
 * @property {string} title
 * @property {Cause} [cause] The value that it corrects, unless it amends.
 * @property {((...answers: string[]) => Question | Promise<Question>)[]} steps
 * @property {(...answers: string[]) => Proposal} propose
 *
 * @typedef {{condition: string, box: string, name: string | null}} Change
 *
 * @typedef {object} Outcome What an edit would do.
 * @property {Bow[]} bows
 * @property {string | null} refusal
 * @property {Change[]} gained
 * @property {Change[]} lost
 * @property {Change[]} moved
 * @property {number} elsewhere
 * @property {string[]} warnings
 * @property {Row | null} term The word's meaning, if the edit is of its term.
 */

export {};
