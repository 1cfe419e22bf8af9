// Changes to a diagram. Each alters the graph in place, and returns the links to select next.
//
// `name` is a function that gives the name of each block added.

import { blockLink, junctionNamer, moveEnds, oneBlock, splice } from "./graph.js";

/** The vote that a block becomes: 2-out-of-3. */
const VOTE = { needed: 2, inputs: 3 };

export function addInSeries(part, name) {
  const junction = junctionNamer(part.graph)();
  moveEnds(part.links, part.to, junction);
  return insertAfter(part, blockLink(junction, part.to, name()));
}

export function addInParallel(part, name) {
  return insertAfter(part, blockLink(part.from, part.to, name()));
}

export function join(graph, from, to, name) {
  graph.links.push(blockLink(from, to, name()));
  return graph.links.slice(-1);
}

/** Make a part an input of a new vote. Each branch of a parallel group becomes an input. */
export function addVote(part, name) {
  const inputs = (part.kind === "parallel" ? part.children : [part]).map(({ from, to, links }) => {
    const input = { source: "s", target: "t", links: [] };
    splice(input, "s", "t", { source: from, target: to, links });
    return input;
  });
  while (inputs.length < VOTE.inputs) inputs.push(oneBlock(name()));
  const vote = { from: part.from, to: part.to, oneWay: false, needed: VOTE.needed, inputs };
  insertAfter(part, vote);
  takeOut(part);
  return [vote];
}

export function addInput(vote, name) {
  vote.link.inputs.push(oneBlock(name()));
  return vote.links;
}

/** Go from both ways to forwards, then to backwards, then to both ways again. */
export function turn(part) {
  const { link, from, to } = part;
  if (!link.oneWay) Object.assign(link, { from, to, oneWay: true });
  else if (link.from === from) Object.assign(link, { from: to, to: from });
  else Object.assign(link, { from, to, oneWay: false });
  return part.links;
}

/** Delete any part but the whole. In a series the gap closes, and elsewhere it stays open. */
export function remove(part) {
  const { parent, graph } = part;
  if (parent?.kind === "vote") return removeInput(parent, graph);
  takeOut(part);
  if (!parent) return [];
  if (parent.kind === "series") {
    const [gone, kept] = part.to === parent.to ? [part.from, part.to] : [part.to, part.from];
    moveEnds(graph.links, gone, kept);
  }
  const position = parent.children.indexOf(part);
  return parent.children[position ? position - 1 : 1].links;
}

/** A vote that is left with one input becomes that input. */
function removeInput(vote, input) {
  const { link, graph } = vote;
  link.inputs.splice(link.inputs.indexOf(input), 1);
  link.needed = Math.min(link.needed, link.inputs.length);
  if (link.inputs.length > 1) return vote.links;
  const links = splice(graph, vote.from, vote.to, link.inputs[0], graph.links.indexOf(link));
  takeOut(vote);
  return links;
}

function insertAfter({ graph, links }, link) {
  graph.links.splice(graph.links.indexOf(links.at(-1)) + 1, 0, link);
  return [link];
}

function takeOut({ graph, links }) {
  graph.links = graph.links.filter((link) => !links.includes(link));
}
