/** The server's analysis of a document, kept up to date. */

import { pause, request } from "./api.js";

/** @import { Changes, Layer, Rivals, Sentence } from "./types.js" */

const WAIT_SECONDS = 25;

/** Fires `change` whenever there is news. */
export class LiveAnalysis extends EventTarget {
  /** @type {Sentence[]} An unchanged sentence stays the same object. */
  sentences = [];
  /** @type {import("./types.js").Link[]} */
  links = [];
  /** @type {Changes | null} */
  progress = null;
  /** Why there is no news, if there is none. */
  trouble = "";
  /** @type {Record<string, string>} Why BOWs could not be honoured, by id. */
  unsatisfiable = {};
  #asking = new AbortController();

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

  /** Ask for news for as long as the page is open. */
  async follow() {
    document.addEventListener("visibilitychange", () => this.#asking.abort());
    for (;;) {
      // A browser allows six connections to a host, so a hidden tab must not hold one.
      if (document.hidden && this.progress) await once(document, "visibilitychange");
      else await this.#ask();
    }
  }

  /** For an earlier revision, which has no news. */
  async showOnce() {
    await this.#ask();
  }

  async #ask() {
    this.#asking = new AbortController();
    const wait = this.progress && !this.trouble ? WAIT_SECONDS : 0;
    const signal = AbortSignal.any([this.#asking.signal, AbortSignal.timeout((wait + 15) * 1000)]);
    const path = `documents/${this.id}/changes/?since=${this.revision}&wait=${wait}`;
    try {
      this.#take(await request("GET", path, { signal }));
    } catch (error) {
      if (this.#asking.signal.aborted) return;
      this.trouble = error instanceof Error ? error.message : String(error);
    }
    this.dispatchEvent(new Event("change"));
    if (this.trouble) await pause(1500);
  }

  /** @param {Changes} changes */
  #take(changes) {
    this.trouble = "";
    this.progress = changes;
    if (!changes.starts) return;
    const byStart = new Map(this.sentences.map((sentence) => [sentence.start, sentence]));
    changes.sentences?.forEach((sent, index) => {
      const sentence = this.#read(sent, changes.rivals?.[index] ?? []);
      const same = JSON.stringify(sentence) === JSON.stringify(byStart.get(sentence.start));
      if (!same) byStart.set(sentence.start, sentence);
    });
    this.sentences = changes.starts.flatMap((start) => byStart.get(start) ?? []);
    this.links = changes.links ?? [];
    this.unsatisfiable = changes.unsatisfiable ?? {};
    this.revision = changes.processed_revision;
  }

  /**
   * @param {Sentence} sent
   * @param {Rivals[]} rivals
   * @returns {Sentence}
   */
  #read(sent, rivals) {
    const tokens = sent.tokens.map((token, index) => {
      const values = this.layers.map(({ name }) => [name, Reflect.get(token, name)]);
      return { ...token, values: Object.fromEntries(values), rivals: rivals[index] ?? {} };
    });
    return { ...sent, tokens };
  }
}

/**
 * @param {EventTarget} target
 * @param {string} name
 */
function once(target, name) {
  return new Promise((resolve) => target.addEventListener(name, resolve, { once: true }));
}
