// The state of the page, with what follows from it, and its past for undoing.

import { blocksOf } from "./graph.js";
import { partHolding, partsOf } from "./parts.js";

const MOST_UNDONE = 200;

export class Store {
  #past = [];
  #future = [];
  #lastRun;
  #onChange;

  /** `state` is described in `address.js`. `onChange` is called after each change of it. */
  constructor(state, onChange) {
    this.#onChange = onChange;
    this.#take(state);
  }

  /** The selected part: the whole if nothing is selected, or null if there is no whole. */
  get selected() {
    return partHolding(this.parts, this.state.selection);
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /**
   * Call `edit(state)`, which alters it in place. Changes in a row with the same `run`, such as the
   * keys typed into one field, are undone together.
   */
  change(edit, run) {
    if (!run || run !== this.#lastRun) this.#past.push(structuredClone(this.state));
    this.#past = this.#past.slice(-MOST_UNDONE);
    this.#future = [];
    edit(this.state);
    this.#take(this.state, run);
    this.#onChange();
  }

  replace(state) {
    this.change((old) => Object.assign(old, state));
  }

  undo() {
    this.#move(this.#past, this.#future);
  }

  redo() {
    this.#move(this.#future, this.#past);
  }

  #move(from, to) {
    if (!from.length) return;
    to.push(this.state);
    this.#take(from.pop());
    this.#onChange();
  }

  #take(state, run) {
    this.state = state;
    this.parts = partsOf(state.graph);
    this.blocks = blocksOf(state.graph);
    this.#lastRun = run;
  }
}
