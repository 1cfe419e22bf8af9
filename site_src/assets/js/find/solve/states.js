// A structure function as a table with one bit for each state of the blocks.
//
// Block i works in state s if bit i of s is set. The bit for state s is bit s % 32 of word s / 32,
// so one operation on a word serves 32 states, and 20 blocks need 32,768 words.

import { junctionsOf } from "../model/graph.js";

/** Where each of the first five blocks works within a word. The others hold for a whole word. */
export const WITHIN_WORD = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];
const ALL = -1;

/** Return the table of the states in which a graph works. */
export function workingStates(graph, blocks) {
  const works = evaluator(graph, blocks);
  const length = 2 ** Math.max(0, blocks.length - WITHIN_WORD.length);
  return Int32Array.from({ length }, (_, word) => works(word));
}

/** Return the table of the states in which the system works with this block and not without. */
export function criticalStates(table, block) {
  const inner = WITHIN_WORD[block];
  if (inner) {
    const shift = 1 << block;
    return table.map((states) => {
      const changed = (states ^ (states << shift)) & inner;
      return changed | (changed >>> shift);
    });
  }
  const stride = 1 << (block - WITHIN_WORD.length);
  return table.map((states, word) => states ^ table[word ^ stride]);
}

/** Return the minimal paths, each as a mask of blocks: every working block in one is critical. */
export function minimalPaths(table, critical) {
  return statesWhere(critical.length, (word) =>
    critical.reduce((states, of, i) => states & (of[word] | ~blockWord(i, word)), table[word]),
  );
}

/** Return the minimal cuts likewise: every failed block in one is critical. */
export function minimalCuts(table, critical) {
  const states = statesWhere(critical.length, (word) =>
    critical.reduce((states, of, i) => states & (of[word] | blockWord(i, word)), ~table[word]),
  );
  return states.map((state) => state ^ (2 ** critical.length - 1));
}

function statesWhere(blocks, wordAt) {
  const found = [];
  for (let first = 0; first < 2 ** blocks; first += 32) {
    const states = wordAt(first / 32);
    const count = Math.min(32, 2 ** blocks);
    for (let bit = 0; states && bit < count; bit++) {
      if ((states >>> bit) & 1) found.push(first + bit);
    }
  }
  return found;
}

function blockWord(block, word) {
  return WITHIN_WORD[block] ?? ((word >> (block - WITHIN_WORD.length)) & 1 ? ALL : 0);
}

/** Return a function from a word's number to its states in which the target is reached. */
function evaluator(graph, blocks) {
  const junctions = junctionsOf(graph);
  const [source, target] = [0, 1];
  const links = graph.links.map((link) => ({
    from: junctions.indexOf(link.from),
    to: junctions.indexOf(link.to),
    oneWay: link.oneWay,
    works: link.inputs
      ? voteEvaluator(link, blocks)
      : blockWord.bind(null, blocks.indexOf(link.block)),
  }));
  const [live, open] = [new Int32Array(junctions.length), new Int32Array(links.length)];
  return (word) => {
    for (let i = 0; i < links.length; i++) open[i] = links[i].works(word);
    live.fill(0)[source] = ALL;
    for (let spreading = true; spreading;) {
      spreading = false;
      for (let i = 0; i < links.length; i++) {
        const { from, to, oneWay } = links[i];
        const forwards = open[i] & live[from] & ~live[to];
        const backwards = oneWay ? 0 : open[i] & live[to] & ~live[from];
        live[to] |= forwards;
        live[from] |= backwards;
        if (forwards | backwards) spreading = true;
      }
    }
    return live[target];
  };
}

function voteEvaluator({ needed, inputs }, blocks) {
  const evaluators = inputs.map((input) => evaluator(input, blocks));
  const atLeast = new Int32Array(needed + 1);
  return (word) => {
    atLeast.fill(0)[0] = ALL;
    for (const works of evaluators) {
      const states = works(word);
      for (let k = needed; k > 0; k--) atLeast[k] |= atLeast[k - 1] & states;
    }
    return atLeast[needed];
  };
}
