/** The panels of the Sentences page, in the order in which they are drawn. */

import { MeaningPanel } from "../mending/meaning-panel.js";
import { DerivationPanel } from "../syntax/derivation-panel.js";
import { TreePanel } from "../syntax/tree-panel.js";

/** @import { Panel, Workbench } from "../editor/workbench.js" */

/**
 * @typedef {object} PanelKind
 * @property {string} name
 * @property {string} title
 * @property {"below" | "beside"} place Where it stands, seen from the words.
 * @property {new (workbench: Workbench) => Panel} Panel
 */

/** @type {PanelKind[]} */
export const PANELS = [
  { name: "tree", title: "Dependency tree", place: "below", Panel: TreePanel },
  { name: "derivation", title: "Derivation", place: "below", Panel: DerivationPanel },
  { name: "meaning", title: "DRS", place: "beside", Panel: MeaningPanel },
];
