/**
 * The shapes that the server sends. All offsets count code points.
 *
 * @typedef {object} Layer One kind of annotation, such as the part of speech.
 * @property {string} name
 * @property {string} title
 * @property {string} scope What a value is about, such as a token, a span or a link.
 * @property {Record<string, string> | null} tagset Each allowed value with its meaning.
 * @property {Record<string, string> | null} suggestions The usual values, where any is allowed.
 * @property {string | null} blank The value that means "nothing here".
 * @property {boolean} sparse Whether most tokens have no value.
 * @property {string} key The key that edits it.
 * @property {boolean} own Whether this site defined it.
 *
 * @typedef {object} PageData What a document's page is given as it loads.
 * @property {number} id
 * @property {string} tab
 * @property {boolean} mayEdit
 * @property {number} at The earlier revision that is shown, or 0.
 * @property {Comment[]} comments
 * @property {number} processedRevision
 * @property {Layer[]} layers
 * @property {Record<string, string[]>} views The rows and panels that each starts with.
 * @property {Record<string, {title: string, symbol: string}>} rules
 * @property {string} text
 *
 * @typedef {{start: number, end: number, author: string, text: string}} Comment
 *
 * @typedef {Record<string, [value: string, probability: number][]>} Rivals
 *   The model's best guesses, by layer.
 *
 * @typedef {object} Token
 * @property {number} start
 * @property {number} end
 * @property {string} text
 * @property {Record<string, string | null>} values By layer.
 * @property {Record<string, number>} confidence By layer.
 * @property {Rivals} rivals
 * @property {Record<string, string>} [labels] By layer: what to show for a value that is an offset.
 * @property {string} [form] The word as it is read, where that differs from its text.
 * @property {number[]} [skipped] The offsets inside it that are not part of it.
 * @property {string[]} [corrected] The layers whose values come from BOWs.
 * @property {string[]} [approved] The layers whose values an approval holds, and nobody corrected.
 * @property {Record<string, "unsaved" | "failed">} [drafts] By layer: edits not yet analysed.
 *
 * @typedef {object} Sentence
 * @property {number} start
 * @property {number} end
 * @property {Token[]} tokens
 * @property {boolean} [complete] Whether one derivation spans it.
 * @property {Constituent[]} [derivation] Children come before their parents.
 * @property {[first: number, end: number][]} [marked] The constituents that BOWs ask for.
 * @property {{layer: string, start: number, end: number, value: string}[]} [spans]
 * @property {Warning[]} [warnings]
 *
 * @typedef {{code: string, message: string, start: number, end: number}} Warning
 *
 * @typedef {object} Constituent One step of a derivation.
 * @property {string} rule
 * @property {string} category
 * @property {number} first The index of its first token.
 * @property {number} end
 *
 * @typedef {object} Bow A Bit of Wisdom: one statement about a span of the text.
 * @property {string} layer
 * @property {number} start
 * @property {number} end
 * @property {string} text
 * @property {string} value
 *
 * @typedef {{start: number, end: number, antecedent: Span | null, corrected: boolean, confidence?: number | null}} Link
 *   An anaphor and what it refers to.
 *
 * @typedef {[start: number, end: number]} Span
 * @typedef {{referent: string, spans: Span[], amended: boolean}} Referent
 * @typedef {{label: string, referents: Referent[], rows: Row[]}} Frame A box.
 * @typedef {{pieces: Piece[], spans: Span[], clause: string, amended: boolean}} Row A condition.
 * @typedef {string | Referent | Frame} Piece
 *
 * @typedef {object} Unit One sentence's share of the discourse.
 * @property {number} start
 * @property {Span} anchor The word that carries its relation.
 * @property {string | null} relation
 * @property {string | null} parent
 * @property {boolean} reattached Whether an amendment chose its parent.
 * @property {Frame[]} presupposed
 * @property {Frame} box
 *
 * @typedef {Record<string, Span[]>} Approved The approved layers, each with its corrected spans.
 *
 * @typedef {object} Changes The news of a document since a revision.
 * @property {number} revision
 * @property {number} processed_revision
 * @property {string | null} processed_at
 * @property {number} warning_count
 * @property {string} grade
 * @property {string} error
 * @property {boolean} stalled Whether work waits and no worker is running.
 * @property {Sentence[]} [sentences] Only those that changed.
 * @property {Rivals[][]} [rivals]
 * @property {Warning[]} [warnings] Those of the sentences that changed.
 * @property {number[]} [starts] Where every sentence starts, changed or not.
 * @property {Link[]} [links]
 * @property {Approved} [approved]
 * @property {Record<string, string>} [unsatisfiable] The reason, by BOW id.
 */

export {};
