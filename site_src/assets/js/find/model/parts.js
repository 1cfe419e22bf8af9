// A graph taken apart into the parts that are drawn and selected.
//
// A part is `{ kind, graph, from, to, links, children, parent }`: the `links` of `graph` that lie
// between two junctions. Its kind is block, vote, series, parallel or mesh. A mesh is what is none
// of the others, such as the bridge; its children stand between its inner junctions.

import { junctionsOf } from "./graph.js";

/** Past this many links, a mesh is not searched for groups within it. */
const MOST_SEARCHED = 60;

/**
 * Return `{ whole, strays, all }`. `whole` is null if nothing joins the terminals. `strays` has a
 * part for each link that is on no route between them, and `all` is every part, parents first.
 */
export function partsOf(graph) {
  const { source, target, links } = graph;
  const routed = onRoutes(links, source, target);
  const whole = routed.length ? partOf(graph, routed, source, target) : null;
  const strays = without(links, routed).map((link) => partOf(graph, [link], link.from, link.to));
  const descend = (part) => [part, ...part.children.flatMap(descend)];
  return { whole, strays, all: (whole ? [whole, ...strays] : strays).flatMap(descend) };
}

/** Return the smallest part that holds all these links, or else the whole. */
export function partHolding({ whole, all }, links) {
  const holds = (part) => links.every((link) => part.links.includes(link));
  return (links.length && all.findLast(holds)) || whole;
}

function partOf(graph, links, from, to) {
  const part = { graph, links, from, to, parent: null };
  const child = (piece) => partOf(graph, piece.links, piece.from, piece.to);
  if (links.length === 1) {
    const [link] = links;
    part.link = link;
    part.kind = link.inputs ? "vote" : "block";
    part.children = (link.inputs ?? []).map((input) =>
      partOf(input, [...input.links], input.source, input.target),
    );
  } else {
    const [kind, pieces] = split(links, from, to);
    part.kind = kind;
    part.children = pieces.map(child);
  }
  for (const inner of part.children) inner.parent = part;
  return part;
}

/** Return the kind of a part of several links, and its pieces as `{ links, from, to }`. */
function split(links, from, to) {
  const branches = groupsApartFrom(links, [from, to]);
  if (branches.length > 1) return ["parallel", branches.map((links) => ({ links, from, to }))];
  const stages = biconnected(links, from);
  if (stages.length === 1) return ["mesh", slotsOf(links, from, to)];
  return ["series", chained(stages, from, to)];
}

/** Put stages in order from one junction to another. Neighbours share just one junction. */
function chained(stages, from, to) {
  const stagesAt = new Map(
    stages
      .flat()
      .flatMap(endsOf)
      .map((junction) => [junction, new Set()]),
  );
  for (const links of stages) for (const end of links.flatMap(endsOf)) stagesAt.get(end).add(links);
  const pieces = [];
  for (let start = from; start !== to; start = pieces.at(-1).to) {
    const links = [...stagesAt.get(start)].find((stage) => stage !== pieces.at(-1)?.links);
    const joint = links.flatMap(endsOf).find((end) => end !== start && stagesAt.get(end).size > 1);
    pieces.push({ links, from: start, to: joint ?? to });
  }
  return pieces;
}

/** Return a mesh's slots: the largest groups of links that meet the rest at two junctions only. */
function slotsOf(links, from, to) {
  const junctions = junctionsOf({ source: from, target: to, links });
  const pairs =
    links.length > MOST_SEARCHED
      ? []
      : junctions.flatMap((one, i) => junctions.slice(Math.max(i + 1, 2)).map((b) => [one, b]));
  const groups = pairs.map((pair) => {
    const isOuter = (end) => (end === from || end === to) && !pair.includes(end);
    const inner = groupsApartFrom(links, pair).filter(
      (group) => !group.flatMap(endsOf).some(isOuter),
    );
    return { links: sorter(links)(inner.flat()), from: pair[0], to: pair[1] };
  });
  groups.sort((a, b) => b.links.length - a.links.length);
  const slotOf = (link) =>
    groups.find((group) => group.links.includes(link)) ?? {
      links: links.filter((other) => endsOf(other).every((end) => endsOf(link).includes(end))),
      from: link.from,
      to: link.to,
    };
  const slots = [];
  for (let left = links; left.length; left = without(left, slots.at(-1).links)) {
    slots.push(slotOf(left[0]));
  }
  return slots;
}

/** Return the links on some simple route: those on a cycle with a link back to the source. */
function onRoutes(links, source, target) {
  const back = { from: target, to: source };
  const cycles = biconnected([...links, back], source).find((group) => group.includes(back));
  return without(cycles, [back]);
}

/** Group the links that hang together without passing through these junctions. */
function groupsApartFrom(links, junctions) {
  const linksAt = incidence(links);
  const left = new Set(links);
  const groups = [];
  for (const first of left) {
    const group = new Set([first]);
    for (const link of group) {
      left.delete(link);
      for (const end of endsOf(link)) {
        if (!junctions.includes(end)) for (const next of linksAt.get(end)) group.add(next);
      }
    }
    groups.push(group);
  }
  return groups.map(sorter(links));
}

/** Return the biconnected components that `start` reaches, by Hopcroft and Tarjan's search. */
function biconnected(links, start) {
  const linksAt = incidence(links);
  const depths = new Map();
  const [open, groups] = [[], []];
  /** Return the least depth that the search from this junction leads back to. */
  function visit(junction, depth, arrival) {
    depths.set(junction, depth);
    let least = depth;
    for (const link of linksAt.get(junction)) {
      const next = link.from === junction ? link.to : link.from;
      if (link === arrival || depths.get(next) >= depth) continue;
      const opened = open.push(link) - 1;
      const reach = depths.get(next) ?? visit(next, depth + 1, link);
      if (reach >= depth) groups.push(open.splice(opened));
      least = Math.min(least, reach);
    }
    return least;
  }
  visit(start, 0, null);
  return groups.map(sorter(links));
}

function incidence(links) {
  const linksAt = new Map(links.flatMap(endsOf).map((junction) => [junction, []]));
  for (const link of links) for (const end of endsOf(link)) linksAt.get(end).push(link);
  return linksAt;
}

function endsOf(link) {
  return [link.from, link.to];
}

/** Return a function that lists some of these links in their order. */
function sorter(links) {
  const positions = new Map(links.map((link, i) => [link, i]));
  return (some) => [...some].sort((a, b) => positions.get(a) - positions.get(b));
}

function without(links, some) {
  const dropped = new Set(some);
  return links.filter((link) => !dropped.has(link));
}
