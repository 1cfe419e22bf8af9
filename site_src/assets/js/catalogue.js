// The site's list of networks and other coherent systems, from `assets/index/`.
//
// An entry is `{ id, name, kind, blocks, ket, path, row }`. Its kind is "network" or "system", its
// `path` is that of its page or null, and `row` is its place in the list, where networks come first.
// A system also has its standard `form`. It has a name only if it is a vote, of `needed` blocks.

import { binomials, ketOfCounts } from "./ket.js";
import { fetchJson, once } from "./site.js";

/** The largest size at which every coherent system has an id. */
export const SYSTEM_BLOCKS = 6;

/** Stops a look-up that has reached the systems without pages before they are loaded. */
class NotLoaded extends Error {}

export class Catalogue {
  #byId = new Map();
  #networksByKet = new Map();
  #systemsByKet = new Map();
  #byFlatName = new Map();
  /** The kets of the systems whose file is not loaded yet. */
  #awaitedKets;
  /** How many blocks each listed vote needs, by its id. */
  #votes;
  #unlistedVotes = new Map();

  constructor({ counts, names, kets, primes, systems, unpagedKets, votes, topics }) {
    /** How many ids begin with each size and letter, such as `5s` or `6c`. */
    this.counts = new Map(counts);
    /** The `edges`, minimal `paths` and `symmetries` of each prime from B1. */
    this.primes = primes;
    this.topics = topics;
    this.maxBlocks = kets.at(-1).length;
    this.networks = counts
      .filter(([prefix]) => !prefix.endsWith("c"))
      .flatMap(([prefix, length]) => Array.from({ length }, (_, i) => prefix + (i + 1)))
      .map((id, row) => {
        const [name, ket] = [names[row], kets[row]];
        return { id, name, kind: "network", blocks: ket.length, ket, path: `networks/${id}/`, row };
      });
    this.byName = new Map(this.networks.map((entry) => [entry.name, entry]));
    for (const entry of this.networks) {
      this.#register(entry, this.#networksByKet);
      if (entry.name.includes("^")) append(this.#byFlatName, entry.name.replaceAll("^", ""), entry);
    }
    this.#votes = votes;
    this.#awaitedKets = new Set(unpagedKets.map(String));
    /** The systems that are not networks and have a page. */
    this.systems = this.#addSystems(systems, true);
  }

  /**
   * Resolve to what `lookUp` returns. The systems without pages outnumber all other entries, so
   * they are fetched only if it asks for one of them, and it is then run again.
   */
  async withAllNeeded(lookUp) {
    try {
      return lookUp();
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
    }
    await this.#loadUnpaged();
    return lookUp();
  }

  /** Return the entry with this id, if the site has it. */
  withId(id) {
    if (this.#awaitedKets.size && id.startsWith(`${SYSTEM_BLOCKS}c`)) throw new NotLoaded();
    return this.#byId.get(id);
  }

  /** Return the networks whose names look like this text once their powers drop onto the line. */
  withPowersLost(text) {
    return this.#byFlatName.get(text) ?? [];
  }

  /** Return the networks with exactly this ket. */
  withKet(ket) {
    return this.#networksByKet.get(String(ket)) ?? [];
  }

  /** Return the other systems with exactly this ket, which may end in 0. */
  systemsWithKet(ket) {
    if (this.#awaitedKets.has(String(ket))) throw new NotLoaded();
    return this.#systemsByKet.get(String(ket)) ?? [];
  }

  /** Return a vote that is not a network. Past the listed sizes it has no id, and a ket in BigInt. */
  vote(needed, blocks) {
    const isIt = (id) => this.#votes[id] === needed && parseInt(id, 10) === blocks;
    const id = Object.keys(this.#votes).find(isIt);
    if (id) return this.withId(id);
    const name = `${needed}oo${blocks}`;
    if (!this.#unlistedVotes.has(name)) {
      const ket = ketOfCounts(
        binomials(blocks).map((states, live) => (live < needed ? 0n : states)),
      );
      this.#unlistedVotes.set(name, {
        id: null,
        name,
        kind: "system",
        blocks,
        ket,
        path: null,
        needed,
      });
    }
    return this.#unlistedVotes.get(name);
  }

  #loadUnpaged = once(async () => {
    this.#addSystems(await fetchJson("assets/index/unpaged.json"), false);
    this.#awaitedKets.clear();
  });

  #addSystems({ forms, kets, ketNumbers }, havePages) {
    const counted = {};
    return forms.map((form, i) => {
      const ket = kets[ketNumbers[i]];
      const blocks = ket.length;
      counted[blocks] = (counted[blocks] ?? 0) + 1;
      const id = `${blocks}c${counted[blocks]}`;
      const needed = this.#votes[id] ?? null;
      const name = needed && `${needed}oo${blocks}`;
      const path = havePages ? `systems/${id}/` : null;
      const entry = {
        id,
        name,
        kind: "system",
        blocks,
        ket,
        path,
        row: this.#byId.size,
        form,
        needed,
      };
      return this.#register(entry, this.#systemsByKet);
    });
  }

  #register(entry, byKet) {
    append(byKet, String(entry.ket), entry);
    this.#byId.set(entry.id, entry);
    return entry;
  }
}

function append(lists, key, entry) {
  if (!lists.has(key)) lists.set(key, []);
  lists.get(key).push(entry);
}

/** Return those of the entries whose kets begin with these coefficients. */
export function beginningWith(entries, coefficients) {
  const start = coefficients.map(Number);
  return entries.filter(({ ket }) => start.every((value, i) => ket[i] === value));
}

export const loadCatalogue = once(
  async () => new Catalogue(await fetchJson("assets/index/networks.json")),
);

/** Fetch the columns, as `{ key, type, title, definition, source }`. */
export const loadColumns = once(() => fetchJson("assets/index/columns.json"));
