/** This page's edits, from the moment that they are made until an analysis includes them. */

import { pause, RequestError, request } from "../lib/api.js";

const RETRY_MILLISECONDS = 1000;

/**
 * @template Bow
 * @typedef {object} Edit The BOWs of one action, which are saved and undone together.
 * @property {Bow[]} bows
 * @property {string} key Lets the server recognise a retry.
 * @property {"unsaved" | "saved" | "failed"} state
 * @property {number} revision Infinite until it is saved.
 * @property {number[]} ids Of its BOWs, once saved.
 * @property {string} failure
 * @property {number} seen The revision that its author was looking at.
 * @property {{author: string, text: string, value: string}[]} overrode Colleagues' later BOWs.
 */

/**
 * Sends edits one at a time, so that they are stored in order. Fires `change`.
 * @template Bow
 */
export class Outbox extends EventTarget {
  /** @type {Edit<Bow>[]} */
  edits = [];
  /** @type {Edit<Bow>[]} Those that can be undone, oldest first. */
  history = [];
  /** @type {Promise<unknown>} */
  #sending = Promise.resolve();

  /** @param {string} path Of the document or the translation. */
  constructor(path) {
    super();
    this.path = path;
    addEventListener("beforeunload", (event) => {
      if (this.edits.some((edit) => edit.state !== "saved")) event.preventDefault();
    });
  }

  /**
   * Take a new edit and send it.
   * @param {Bow[]} bows
   * @param {number} seen
   */
  submit(bows, seen) {
    // randomUUID is missing from pages that are served over plain HTTP.
    const key = crypto.getRandomValues(new Uint32Array(4)).join("-");
    /** @type {Edit<Bow>} */
    const edit = {
      bows,
      key,
      state: "unsaved",
      revision: Infinity,
      ids: [],
      failure: "",
      seen,
      overrode: [],
    };
    this.edits.push(edit);
    this.history.push(edit);
    this.send(edit);
  }

  /**
   * Send an edit after those before it, for the first time or again after a failure.
   * @param {Edit<Bow>} edit
   */
  send(edit) {
    edit.state = "unsaved";
    this.#changed();
    this.#sending = this.#sending.then(async () => {
      try {
        const { revision, bows, overrode } = await this.#post(edit);
        edit.revision = revision;
        edit.overrode = overrode ?? [];
        edit.ids = bows.map((/** @type {{id: number}} */ bow) => bow.id);
        edit.state = "saved";
      } catch (error) {
        edit.state = "failed";
        edit.failure = error instanceof Error ? error.message : String(error);
      }
      this.#changed();
    });
  }

  /**
   * Post an edit's BOWs. A temporary failure is retried once; after that the person decides.
   * @param {Edit<Bow>} edit
   */
  async #post({ bows, key, seen }) {
    const post = () => request("POST", `${this.path}/bows/?seen=${seen}`, { body: bows, key });
    try {
      return await post();
    } catch (error) {
      if (!(error instanceof RequestError && error.temporary)) throw error;
      await pause(RETRY_MILLISECONDS);
      return post();
    }
  }

  /**
   * Forget an edit, so that it is neither shown nor offered for undoing.
   * @param {Edit<Bow>} edit
   */
  discard(edit) {
    this.edits = this.edits.filter((other) => other !== edit);
    this.history = this.history.filter((other) => other !== edit);
    this.#changed();
  }

  /** Take back the latest edit, with all of its BOWs. */
  undo() {
    const undone = this.#sending.then(async () => {
      const edit = this.history.at(-1);
      if (edit?.state === "saved") {
        await request("POST", `${this.path}/revisions/${edit.revision}/retract/`);
      }
      if (edit) this.discard(edit);
    });
    this.#sending = undone.catch(() => {});
    return undone;
  }

  /**
   * Give the edits that the analysis of a revision lacks, and forget those that it includes.
   * @param {number} revision
   */
  after(revision) {
    this.edits = this.edits.filter((edit) => edit.revision > revision);
    return this.edits;
  }

  #changed() {
    this.dispatchEvent(new Event("change"));
  }
}
