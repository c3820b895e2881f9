/**
 * The shapes that the server sends. All offsets count code points.
 *
 * @typedef {object} Layer
 * @property {string} name
 * @property {string} title
 * @property {string} scope
 * @property {Record<string, string> | null} tagset
 * @property {Record<string, string> | null} suggestions
 * @property {string | null} blank
 * @property {boolean} sparse
 * @property {string} key
 * @property {boolean} own
 *
 * @typedef {object} PageData
 * @property {number} id
 * @property {string} tab
 * @property {boolean} mayEdit
 * @property {number} at The earlier revision that is shown, or 0.
 * @property {Comment[]} comments
 * @property {number} processedRevision
 * @property {Layer[]} layers
 * @property {Record<string, {title: string, symbol: string}>} rules
 * @property {string} text
 *
 * @typedef {{start: number, end: number, author: string, text: string}} Comment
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
 * @property {Record<string, string>} [labels] By layer: what to show for a value that is an offset.
 * @property {string} [form]
 * @property {number[]} [skipped]
 * @property {string[]} [corrected]
 * @property {Record<string, "unsaved" | "failed">} [drafts] By layer: edits not yet analysed.
 *
 * @typedef {object} Sentence
 * @property {number} start
 * @property {number} end
 * @property {Token[]} tokens
 * @property {boolean} [complete]
 * @property {Constituent[]} [derivation] Children come before their parents.
 * @property {[first: number, end: number][]} [marked]
 * @property {{layer: string, start: number, end: number, value: string}[]} [spans]
 *
 * @typedef {object} Constituent
 * @property {string} rule
 * @property {string} category
 * @property {number} first The index of its first token.
 * @property {number} end
 *
 * @typedef {object} Bow
 * @property {string} layer
 * @property {number} start
 * @property {number} end
 * @property {string} text
 * @property {string} value
 *
 * @typedef {{start: number, end: number, antecedent: Span | null, corrected: boolean}} Link
 *
 * @typedef {[start: number, end: number]} Span
 * @typedef {{referent: string, spans: Span[]}} Referent
 * @typedef {{label: string, referents: Referent[], rows: Row[]}} Frame A box.
 * @typedef {{pieces: Piece[], spans: Span[]}} Row A condition.
 * @typedef {string | Referent | Frame} Piece
 *
 * @typedef {object} Unit
 * @property {number} start
 * @property {Span} anchor The word that carries its relation.
 * @property {string | null} relation
 * @property {string | null} parent
 * @property {Frame[]} presupposed
 * @property {Frame} box
 *
 * @typedef {object} Changes
 * @property {number} revision
 * @property {number} processed_revision
 * @property {string | null} processed_at
 * @property {number} warning_count
 * @property {string} grade
 * @property {string} error
 * @property {boolean} stalled
 * @property {Sentence[]} [sentences]
 * @property {Rivals[][]} [rivals]
 * @property {number[]} [starts]
 * @property {Link[]} [links]
 * @property {Record<string, string>} [unsatisfiable] The reason, by BOW id.
 */

export {};
