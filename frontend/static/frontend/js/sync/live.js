/** The server's analysis of a document, kept up to date. */

import { follow } from "../lib/api.js";

/** @import { Changes, Layer, Rivals, Sentence, Warning } from "../lib/types.js" */

/** Holds the latest analysis, and fires `change` whenever there is news. */
export class LiveAnalysis extends EventTarget {
  /** @type {Sentence[]} An unchanged sentence stays the same object. */
  sentences = [];
  /** @type {import("../lib/types.js").Link[]} */
  links = [];
  /** @type {import("../lib/types.js").Approved} */
  approved = {};
  /** @type {Changes | null} */
  progress = null;
  /** Why there is no news, if there is none. */
  trouble = "";
  /** @type {Record<string, string>} Why BOWs could not be honoured, by id. */
  unsatisfiable = {};

  /**
   * @param {number} id
   * @param {Layer[]} layers
   * @param {number} revision The one that the page already shows.
   */
  constructor(id, layers, revision) {
    super();
    this.id = id;
    this.layers = layers;
    this.revision = revision;
  }

  /**
   * Start asking the server for news.
   * @param {boolean} once For an earlier revision, which has no news.
   */
  follow(once) {
    /** @type {(changes: Changes | null, trouble: string) => void} */
    const take = (changes, trouble) => {
      this.trouble = trouble;
      if (changes) this.#take(changes);
      this.dispatchEvent(new Event("change"));
    };
    follow(
      (wait) => `documents/${this.id}/changes/?since=${this.revision}&wait=${wait}`,
      take,
      once,
    );
  }

  /**
   * Merge the news into the analysis. The server sends only the sentences that changed.
   * @param {Changes} changes
   */
  #take(changes) {
    this.progress = changes;
    if (!changes.starts) return;
    const byStart = new Map(this.sentences.map((sentence) => [sentence.start, sentence]));
    changes.sentences?.forEach((sent, index) => {
      const sentence = this.#read(sent, changes.rivals?.[index] ?? [], changes.warnings ?? []);
      const same = JSON.stringify(sentence) === JSON.stringify(byStart.get(sentence.start));
      if (!same) byStart.set(sentence.start, sentence);
    });
    this.sentences = changes.starts.flatMap((start) => byStart.get(start) ?? []);
    this.links = changes.links ?? [];
    this.approved = changes.approved ?? {};
    this.unsatisfiable = changes.unsatisfiable ?? {};
    this.revision = changes.processed_revision;
  }

  /**
   * Give a sentence as the editors read it, with each token's values and rivals by layer.
   * @param {Sentence} sent
   * @param {Rivals[]} rivals
   * @param {Warning[]} warnings Those of all the sentences that were sent.
   * @returns {Sentence}
   */
  #read(sent, rivals, warnings) {
    const tokens = sent.tokens.map((token, index) => {
      const values = this.layers.map(({ name }) => [name, Reflect.get(token, name)]);
      return { ...token, values: Object.fromEntries(values), rivals: rivals[index] ?? {} };
    });
    const own = warnings.filter(({ start, end }) => sent.start <= start && end <= sent.end);
    return { ...sent, tokens, warnings: own };
  }
}
