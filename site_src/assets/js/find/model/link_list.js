// A graph as one line of text, which can say all that the editor can draw:
//
//   links = link, { ",", link }
//   link  = name, ("-" | ">"), name, [":", (name | vote)]       ">" is one-way
//   vote  = k, "of(", input, { ";", input }, ")"
//   input = name | links                                        from its own s to its own t
//
// A name with spaces or signs stands in double quotes, and a quote within it is doubled.

import { Tokens } from "../../tokens.js";
import { blockLink, checkSize, graphOf, oneBlock, placesOf, tidy } from "./graph.js";
import { partsOf } from "./parts.js";

const PLAIN = String.raw`[\p{L}\p{N}_][\p{L}\p{N}\p{M}_.]*`;
const QUOTED = String.raw`"(?:[^"]|"")+"`;
const TOKEN = new RegExp(
  String.raw`(?<skip>\s+)|(?<vote>[0-9]+of\()|(?<name>${PLAIN}|${QUOTED})|(?<mark>->|[->:,;)])`,
  "uy",
);
const IS_PLAIN = new RegExp(`^${PLAIN}$`, "u");
const STARTS_WITH_LINK = new RegExp(String.raw`^\s*(${PLAIN}|${QUOTED})\s*[->][^*+]*?(,|:|$)`, "u");
const DEEPEST = 50;

export function looksLikeLinks(text) {
  return STARTS_WITH_LINK.test(text);
}

/** Return the graph of a list of links, or throw a ReadError. */
export function readLinks(text, terminals, howToChoose) {
  const reader = new LinkReader(text, TOKEN, "links");
  const links = reader.links(reader.name(), 0);
  if (reader.next.kind !== "end") throw reader.error("expected a comma");
  const graph = graphOf(links, terminals, howToChoose);
  checkSize(placesOf(graph).length);
  nameBlocks(placesOf(graph));
  return graph;
}

/** Write a graph's links. A block is left out where reading would give it the same name. */
export function linksText(graph) {
  const blocks = placesOf(graph).map((link) => link.block);
  const isImplied = ({ from, to, block }) =>
    block === `${from}-${to}` && blocks.indexOf(block) === blocks.lastIndexOf(block);
  const inputText = ({ links }) => {
    const [{ block, oneWay }, ...others] = links;
    return block && !oneWay && !others.length ? nameText(block) : links.map(linkText).join(",");
  };
  const linkText = (link) => {
    const ends = nameText(link.from) + (link.oneWay ? ">" : "-") + nameText(link.to);
    if (link.inputs) return `${ends}:${link.needed}of(${link.inputs.map(inputText).join(";")})`;
    return isImplied(link) ? ends : `${ends}:${nameText(link.block)}`;
  };
  return graph.links.map(linkText).join(",");
}

/** Name each link that has no block for its ends, as `rket analyse` does: `s-a`, then `s-a #2`. */
export function nameBlocks(places) {
  const taken = new Set(places.map((link) => link.block));
  for (const link of places.filter((place) => !place.block)) {
    const stem = `${link.from}-${link.to}`;
    link.block = stem;
    for (let copy = 2; taken.has(link.block); copy++) link.block = `${stem} #${copy}`;
    taken.add(link.block);
  }
}

export function nameText(name) {
  return IS_PLAIN.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
}

/** Return the name that `nameText` wrote. */
export function nameIn(text) {
  return tidy(/^".*"$/s.test(text) ? text.slice(1, -1).replaceAll('""', '"') : text);
}

class LinkReader extends Tokens {
  /** Read links, of which the first name has been taken. */
  links(first, depth) {
    const links = [this.#link(first, depth)];
    while (this.#takes(",")) links.push(this.#link(this.name(), depth));
    return links;
  }

  name() {
    if (this.next.kind !== "name" || !nameIn(this.next.text)) throw this.error("expected a name");
    return nameIn(this.take().text);
  }

  #link(from, depth) {
    const oneWay = this.#takes(">") || this.#takes("->");
    if (!oneWay && !this.#takes("-")) throw this.error("expected - or >, as in s-a");
    const to = this.name();
    if (!this.#takes(":")) return blockLink(from, to, null, oneWay);
    if (this.next.kind !== "vote") return blockLink(from, to, this.name(), oneWay);
    return { from, to, oneWay, ...this.#vote(depth + 1) };
  }

  #vote(depth) {
    if (depth > DEEPEST) throw this.error(`votes may nest ${DEEPEST} deep`);
    const { text, place } = this.take();
    const needed = parseInt(text, 10);
    const inputs = [this.#input(depth)];
    while (this.#takes(";")) inputs.push(this.#input(depth));
    if (!this.#takes(")")) throw this.error("expected ; or )");
    if (inputs.length < 2 || needed < 1 || needed > inputs.length) {
      throw this.error(`a vote cannot need ${needed} of ${inputs.length}`, place);
    }
    return { needed, inputs };
  }

  #input(depth) {
    const { place } = this.next;
    const name = this.name();
    if (this.next.text === ";" || this.next.text === ")") return oneBlock(name);
    const input = { source: "s", target: "t", links: this.links(name, depth) };
    if (partsOf(input).strays.length) {
      throw this.error("each link in a vote's input must be on a route from s to t", place);
    }
    return input;
  }

  #takes(mark) {
    return this.next.kind === "mark" && this.next.text === mark && Boolean(this.take());
  }
}
