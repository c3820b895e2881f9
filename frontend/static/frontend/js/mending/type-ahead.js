/** Keeps what is typed while a question is on its way, so that no key is lost or taken for another. */

/** Holds the page's keys from `hold` until `release`. */
export class TypeAhead {
  /** @type {string[] | null} */
  #held = null;

  /** @param {() => void} cancel Is called on Escape. */
  constructor(cancel) {
    this.cancel = cancel;
    window.addEventListener("keydown", (event) => this.#onKey(event), { capture: true });
  }

  /** Begin to hold keys, with none so far. */
  hold() {
    this.#held = [];
  }

  /** Stop holding keys, and give the text that they spell. */
  release() {
    const typed = this.#held?.join("") ?? "";
    this.#held = null;
    return typed;
  }

  /**
   * Take a key. Enter is dropped, since it would choose from a list that nobody has seen.
   * @param {KeyboardEvent} event
   */
  #onKey(event) {
    const isCommand = event.metaKey || (event.ctrlKey && !event.getModifierState("AltGraph"));
    if (!this.#held || isCommand) return;
    if (Array.from(event.key).length === 1) this.#held.push(event.key);
    else if (event.key === "Backspace") this.#held.pop();
    else if (event.key === "Escape") {
      this.release();
      this.cancel();
    } else if (event.key !== "Enter") return;
    event.preventDefault();
    event.stopPropagation();
  }
}
