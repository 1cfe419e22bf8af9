// Asking for answers, of a worker if the diagram is large. Only the newest question matters, so
// none queue up.

import { LoadError } from "../../site.js";
import { answerFor } from "./answer.js";

/** So few take less time to solve than the extra frame that waiting for the worker would paint. */
const MOST_BLOCKS_AT_ONCE = 12;

export class Solver {
  #worker = null;
  #running = null;
  #next = null;

  /** Resolve to `answerFor(question)`, or to null if a newer question has taken its place. */
  async solve(question) {
    if (question.blocks.length <= MOST_BLOCKS_AT_ONCE) return answerFor(question);
    return new Promise((resolve, reject) => {
      this.#next?.resolve(null);
      this.#next = { question: structuredClone(question), resolve, reject };
      if (!this.#running) this.#advance();
    });
  }

  #advance() {
    [this.#running, this.#next] = [this.#next, null];
    if (this.#running) (this.#worker ??= this.#started()).postMessage(this.#running.question);
  }

  #started() {
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => {
      this.#running.resolve(data);
      this.#advance();
    };
    worker.onerror = () => {
      worker.terminate();
      this.#worker = null;
      this.#running.reject(new LoadError("Could not work out the answer. Reload to try again."));
      this.#advance();
    };
    return worker;
  }
}
