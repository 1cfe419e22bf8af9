// The list of networks, from `assets/index/networks.json`. A network is its row, in id order.

import { fetchJson, once } from "./site.js";

export class Catalogue {
  constructor({ counts, names, kets, symmetries }) {
    this.counts = new Map(counts);
    this.ids = counts.flatMap(([prefix, length]) =>
      Array.from({ length }, (_, i) => prefix + (i + 1)),
    );
    this.names = names;
    this.kets = kets;
    /** For each prime from B1, the permutations of its slots that keep it the same. */
    this.symmetries = symmetries;
    this.maxBlocks = kets.at(-1).length;
    this.rowOfId = new Map(this.ids.map((id, row) => [id, row]));
    this.rowOfName = new Map(names.map((name, row) => [name, row]));
  }

  withKet(ket) {
    return this.beginningWith(ket).filter((row) => this.kets[row].length === ket.length);
  }

  beginningWith(coefficients) {
    const start = coefficients.map(Number);
    const rows = [];
    for (let row = 0; row < this.kets.length; row++) {
      const ket = this.kets[row];
      let same = 0;
      while (same < start.length && same < ket.length && ket[same] === start[same]) same++;
      if (same === start.length) rows.push(row);
    }
    return rows;
  }
}

export const loadCatalogue = once(
  async () => new Catalogue(await fetchJson("assets/index/networks.json")),
);

/** Fetch the columns, as `{ key, type, title, definition, source }`. */
export const loadColumns = once(() => fetchJson("assets/index/columns.json"));
