// Asking the worker for answers. Only the newest question matters, so none queue up.

import { LoadError } from "../../site.js";

export class Solver {
  #worker = null;
  #running = null;
  #next = null;

  /** Resolve to `answerFor(question)`, or to null if a newer question has taken its place. */
  solve(question) {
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
