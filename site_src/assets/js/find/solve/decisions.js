// The chance of a table of states, from its binary decision diagram.
//
// Equal halves of the table are merged, which leaves few nodes to add up. Every term is a product
// of chances and nothing is subtracted, so a tiny result keeps its relative accuracy.

import { WITHIN_WORD } from "./states.js";

const [NEVER, ALWAYS] = [0, 1];
/** More than the nodes of any diagram of 20 blocks, so that two numbers make one key. */
const NODE_RANGE = 2 ** 20;

export class Decisions {
  /** Each node as `[block, node if it fails, node if it works]`, children first. */
  #nodes = [null, null];
  #root;
  #values;

  constructor(table) {
    const known = new Map();
    const node = (block, failed, working) => {
      if (failed === working) return failed;
      const key = (block * NODE_RANGE + failed) * NODE_RANGE + working;
      if (!known.has(key)) known.set(key, this.#nodes.push([block, failed, working]) - 1);
      return known.get(key);
    };
    const ofBits = (bits, block) => {
      if (block < 0) return bits & 1 ? ALWAYS : NEVER;
      return node(block, ofBits(bits, block - 1), ofBits(bits >>> (1 << block), block - 1));
    };
    const words = new Map([...new Set(table)].map((w) => [w, ofBits(w, WITHIN_WORD.length - 1)]));
    let level = table.map((word) => words.get(word));
    for (let block = WITHIN_WORD.length; level.length > 1; block++) {
      const below = level;
      level = below
        .slice(below.length / 2)
        .map((_, i) => node(block, below[2 * i], below[2 * i + 1]));
    }
    this.#root = level[0];
    this.#values = new Float64Array(this.#nodes.length);
  }

  /** Return the chance of the states in the table, given each block's `{ works, fails }`. */
  chance(blocks) {
    return this.#chanceOf(ALWAYS, blocks);
  }

  /** Return the chance of all other states. */
  complement(blocks) {
    return this.#chanceOf(NEVER, blocks);
  }

  #chanceOf(outcome, blocks) {
    const [nodes, values] = [this.#nodes, this.#values];
    values.fill(0, 0, 2)[outcome] = 1;
    for (let i = 2; i < nodes.length; i++) {
      const node = nodes[i];
      const { works, fails } = blocks[node[0]];
      values[i] = fails * values[node[1]] + works * values[node[2]];
    }
    return Math.min(1, values[this.#root]);
  }
}
