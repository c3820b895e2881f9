/** The panel that shows a sentence's DRS beside its words. */

import { Meanings } from "../meaning/meanings.js";

/** @import { Workbench } from "../editor/workbench.js" */
/** @import { Sentence } from "../lib/types.js" */

/** Draws each sentence's boxes, and again when they change. */
export class MeaningPanel {
  /** @param {Workbench} workbench */
  constructor(workbench) {
    this.meanings = new Meanings(workbench.page.id, workbench.redraw);
  }

  /** @param {Sentence} sentence */
  draw(sentence) {
    return sentence.tokens[0].values.sense ? this.meanings.draw(sentence.start) : null;
  }

  /** @param {number} revision */
  follow(revision) {
    this.meanings.follow(revision);
  }
}
