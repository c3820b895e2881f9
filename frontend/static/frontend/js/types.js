/**
 * The shapes that the server sends. All offsets count code points.
 *
 * @typedef {object} Layer
 * @property {string} name
 * @property {string} title
 * @property {string} scope
 * @property {Record<string, string> | null} tagset
 * @property {string | null} blank
 * @property {string} key
 *
 * @typedef {object} PageData
 * @property {number} id
 * @property {string} tab
 * @property {boolean} mayEdit
 * @property {number} processedRevision
 * @property {Layer[]} layers
 * @property {string} text
 *
 * @typedef {Record<string, [value: string, probability: number][]>} Rivals By layer.
 *
 * @typedef {object} Token
 * @property {number} start
 * @property {number} end
 * @property {string} text
 * @property {Record<string, string | null>} values By layer.
 * @property {Record<string, number>} confidence By layer.
 * @property {Rivals} rivals
 * @property {string} [form]
 * @property {number[]} [skipped]
 * @property {string[]} [corrected]
 * @property {Record<string, "unsaved" | "failed">} [drafts] By layer: edits not yet analysed.
 *
 * @typedef {object} Sentence
 * @property {number} start
 * @property {number} end
 * @property {Token[]} tokens
 *
 * @typedef {object} Bow
 * @property {string} layer
 * @property {number} start
 * @property {number} end
 * @property {string} text
 * @property {string} value
 *
 * @typedef {object} Changes
 * @property {number} revision
 * @property {number} processed_revision
 * @property {string | null} processed_at
 * @property {number} warning_count
 * @property {string} error
 * @property {boolean} stalled
 * @property {Sentence[]} [sentences]
 * @property {Rivals[][]} [rivals]
 * @property {number[]} [starts]
 */

export {};
