/** The panel that shows a sentence's DRS beside its words, where it can be mended. */

import { Meanings } from "../meaning/meanings.js";
import { Mender } from "./mender.js";
import { Previews, proposing } from "./previews.js";

/** @import { Workbench } from "../editor/workbench.js" */
/** @import { Sentence } from "../lib/types.js" */

/** Draws each sentence's boxes, and previews in the picker what a correction would do to them. */
export class MeaningPanel {
  /** @type {Record<string, () => void>} */
  keys = {};

  /** @param {Workbench} workbench */
  constructor(workbench) {
    const { page, sentenceAt, cursor } = workbench;
    this.meanings = new Meanings(page, workbench.redraw);
    this.mender = workbench.submit && new Mender(workbench);
    this.keys.b = () => this.mender?.gestures.focus(sentenceAt(cursor()).start, cursor());

    const previews = new Previews(page.id);
    const ownLayers = page.layers.filter(({ own }) => own).map(({ name }) => name);
    workbench.onHighlight((bow, place) => {
      if (bow && hasMeaning(sentenceAt(bow.start)) && !ownLayers.includes(bow.layer)) {
        previews.show(proposing(bow), place);
      } else if (previews.isShowing) {
        previews.show(null, place);
        previews.forget();
      }
    });
  }

  /** @param {Sentence} sentence */
  draw(sentence) {
    return hasMeaning(sentence) ? this.meanings.draw(sentence.start, true) : null;
  }

  /** @param {number} revision */
  follow(revision) {
    this.meanings.follow(revision);
  }
}

/** @param {Sentence} sentence */
function hasMeaning(sentence) {
  return Boolean(sentence.tokens[0].values.sense);
}
