/** The ways to amend a part of a DRS directly. The server turns each into BOWs. */

import {
  argumentQuestion,
  choice,
  labelQuestion,
  optionOf,
  senseQuestion,
  wordQuestion,
} from "./questions.js";

/** @import { Condition, Part, Scene, Way } from "./types.js" */

/** The titles of the ways that a key or a drag leads to. */
export const TITLES = {
  addRole: "Add role",
  addReferent: "Add referent",
  move: "Move",
  remove: "Remove",
  first: "First argument",
  second: "Second argument",
};

/** Lists the amendments of the parts of one sentence's DRS. */
export class Amendments {
  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.parts = scene.parts;
  }

  /**
   * List the ways for a condition, a referent or a box.
   * @param {Condition | Part} part
   * @returns {Way[]}
   */
  of(part) {
    if (!("operator" in part)) {
      return this.parts.boxes.includes(part) ? this.#ofBox(part) : this.#ofReferent(part);
    }
    const box = this.parts.boxes.find(({ name }) => name === part.arguments.at(-1));
    if (box) return this.#ofBox(box, part);
    return part.arguments.length === 1 ? this.#ofConcept(part) : this.#ofRole(part);
  }

  /**
   * Make a way from its questions, and from what its answers mean for the server.
   * @param {string} title
   * @param {string} gesture
   * @param {{name: string}} subject
   * @param {Record<string, Way["steps"][number]>} asked For each field, its question.
   * @returns {Way}
   */
  #way(title, gesture, subject, asked, fixed = {}) {
    /** @param {string[]} answers */
    const propose = (...answers) => {
      const given = Object.fromEntries(Object.keys(asked).map((name, at) => [name, answers[at]]));
      const body = { revision: this.parts.revision, gesture, subject: subject.name };
      return { route: "preview/amendment/", body: { ...body, ...fixed, ...given } };
    };
    return { title, steps: Object.values(asked), propose };
  }

  /**
   * Make a way that asks only for consent.
   * @param {string} title
   * @param {string} gesture
   * @param {Condition | Part} subject
   * @param {string} meaning
   * @returns {Way}
   */
  #plainWay(title, gesture, subject, meaning, fixed = {}) {
    const ask = () => choice(subject.words, [{ value: title, meaning, note: "" }], "Press Enter");
    return { ...this.#way(title, gesture, subject, {}, fixed), steps: [ask] };
  }

  /** @param {Condition} role Or a comparison. */
  #ofRole(role) {
    const [first, second] = role.arguments;
    const label = () =>
      labelQuestion(`Rename ${role.words}`, this.parts.labels.roles, role.operator);
    /** @type {(present: string, owner?: string) => Way["steps"][number]} */
    const ask = (present, owner) => () => {
      const label = `In place of ${this.#called(present)}`;
      return argumentQuestion(label, this.scene, present, role.arguments, owner);
    };
    const swapped = { first: second, second: first };
    const referent = this.parts.referents.find(({ name }) => role.arguments.includes(name));
    return [
      this.#way("Rename", "change_role", role, { label }),
      this.#way(TITLES.first, "change_role", role, { first: ask(first) }),
      this.#way(TITLES.second, "change_role", role, { second: ask(second, first) }),
      this.#plainWay("Reverse", "change_role", role, "swap its arguments", swapped),
      ...this.#placing(role),
      ...(referent ? [this.#addRole(referent)] : []),
      this.#plainWay(TITLES.remove, "remove", role, "take it out of the DRS"),
    ];
  }

  /** @param {Condition} concept */
  #ofConcept(concept) {
    const referent = this.parts.referents.find(({ name }) => name === concept.arguments[0]);
    const gone = "with its last concept, a referent and its roles go too";
    return [
      this.#changeConcept(concept, referent),
      ...(referent ? [...this.#adding(referent), ...this.#placing(referent)] : []),
      this.#move(concept, "Move concept alone"),
      this.#plainWay(TITLES.remove, "remove", concept, gone),
    ];
  }

  /**
   * @param {Condition} concept
   * @param {Part} [referent]
   */
  #changeConcept(concept, referent) {
    const own = referent?.added ? concept.operator : undefined;
    const label = () => this.#senses(`In place of ${concept.operator}`, concept, own);
    return this.#way("Change concept", "change_concept", concept, { label });
  }

  /** @param {Part} referent */
  #ofReferent(referent) {
    // No word's sense lies behind an added referent, so this is the way to correct it.
    const concept = this.parts.conditions.find(
      ({ operator, arguments: [first] }) => first === referent.name && operator === referent.detail,
    );
    return [
      ...(referent.added && concept ? [this.#changeConcept(concept, referent)] : []),
      ...this.#adding(referent),
      ...this.#placing(referent),
      this.#plainWay(TITLES.remove, "remove", referent, "with all that is said of it"),
    ];
  }

  /**
   * @param {Part} box
   * @param {Condition} [opener] The condition that leads to it, if that was pointed at.
   */
  #ofBox(box, opener) {
    // A box that resolution made is changed by correcting an antecedent.
    if (box.own && box.causes.length && box.box && !box.target_of.includes("move")) return [];
    const label = () =>
      labelQuestion(`Relabel the ${box.words}`, this.parts.labels.boxes, opener?.operator);
    const addReferent = this.#way(TITLES.addReferent, "add_referent", box, {
      word: () => wordQuestion(`A new referent in the ${box.words}, for the word`, this.scene),
      label: (word) => senseQuestion("Its concept", this.scene, Number.parseInt(word, 10)),
    });
    if (!box.box) {
      const earlier = this.#boxesFor("attach").map(optionOf);
      const target = () => choice(`Attach the ${box.words} to`, earlier);
      const attach = this.#way("Attach elsewhere", "attach", box, { box: target });
      return earlier.length ? [attach, addReferent] : [addReferent];
    }
    // A proposition is a role too, which can be given to another referent.
    const holder = opener?.arguments.find((name) => !name.startsWith("b"));
    const first = () =>
      argumentQuestion("Whose content it is", this.scene, "", opener?.arguments ?? []);
    return [
      this.#way("Relabel", "relabel_box", box, { label }),
      ...(opener && holder ? [this.#way(TITLES.first, "change_role", opener, { first })] : []),
      ...this.#placing(box),
      addReferent,
      this.#plainWay(TITLES.remove, "remove", box, "what it holds goes to the box around it"),
    ];
  }

  /** @param {Part} referent */
  #adding(referent) {
    const own = referent.added ? referent.detail : undefined;
    const label = () =>
      this.#senses(`One more concept of ${this.#called(referent.name)}`, referent, own);
    return [this.#addRole(referent), this.#way("Add concept", "add_concept", referent, { label })];
  }

  /** @param {Part} referent */
  #addRole(referent) {
    const from = `A role from ${this.#called(referent.name)} to`;
    return this.#way(TITLES.addRole, "add_role", referent, {
      second: () => argumentQuestion(from, this.scene, "", [referent.name], referent.name),
      label: (second) => labelQuestion(`${from} ${this.#called(second)}`, this.parts.labels.roles),
    });
  }

  /**
   * List the ways to put something in another box, or in a new one.
   * @param {Condition | Part} part
   */
  #placing(part) {
    const wrap = this.#way("Put in new box", "add_box", part, {
      label: () => labelQuestion(`A new box around ${part.words}`, this.parts.labels.boxes),
      word: () => wordQuestion("The word that opens it", this.scene, part.span?.[0]),
    });
    return [this.#move(part, TITLES.move), wrap];
  }

  /**
   * @param {Condition | Part} part
   * @param {string} title
   */
  #move(part, title) {
    const inside = new Set([part.name]);
    for (const outer of inside) {
      for (const { name, box } of this.parts.boxes) if (box === outer) inside.add(name);
    }
    const others = this.#boxesFor("move").filter(
      ({ name }) => name !== part.box && !inside.has(name),
    );
    const box = () => choice(`Move ${part.words} into the`, others.map(optionOf));
    return this.#way(title, "move", part, { box });
  }

  /**
   * List the boxes that a gesture can lead to.
   * @param {string} gesture
   */
  #boxesFor(gesture) {
    return this.parts.boxes.filter((box) => box.target_of.includes(gesture));
  }

  /**
   * @param {string} label
   * @param {Condition | Part} part
   * @param {string} [concept] That of an added referent, whose word has other senses.
   */
  #senses(label, part, concept) {
    return senseQuestion(label, this.scene, (part.span?.[1] ?? 0) - 1, concept);
  }

  /**
   * Give the words for an argument.
   * @param {string} argument
   */
  #called(argument) {
    const referent = this.parts.referents.find(({ name }) => name === argument);
    return referent ? `“${referent.words}”` : argument;
  }
}
