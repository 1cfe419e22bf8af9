// Every column of `networks.csv`, for every network of the site.
//
// Columns are stored in `assets/index/values.json`, but for those that are simple sums over the
// ket. Those are computed, exactly, when first asked for.

import { loadCatalogue, loadColumns } from "./catalogue.js";
import { significant } from "./format.js";
import {
  fractionText,
  fractionValue,
  meanLife,
  signature,
  variance,
  workingCounts,
} from "./ket.js";
import { fetchJson } from "./site.js";

const CSV_DIGITS = 12;
const FROM_KET = {
  blocks: (ket) => ket.length,
  working_counts: (ket) => workingCounts(ket).map(Number),
  signature: (ket) => signature(ket).map(fractionText),
  mttf: (ket) => rounded(fractionValue(meanLife(ket))),
  mttf_num: (ket) => Number(meanLife(ket)[0]),
  mttf_den: (ket) => Number(meanLife(ket)[1]),
  sigma: (ket) => rounded(Math.sqrt(fractionValue(variance(ket)))),
  variance_num: (ket) => Number(variance(ket)[0]),
  variance_den: (ket) => Number(variance(ket)[1]),
};

export class Table {
  #values;

  constructor(catalogue, columns, stored) {
    const { ids, names, kets } = catalogue;
    const family = ids.map((id) => (id.includes("b") ? "bridge" : "sp"));
    this.catalogue = catalogue;
    this.columns = new Map(columns.map((column) => [column.key, column]));
    this.#values = { ...stored, id: ids, name: names, ket: kets, family };
  }

  /** Return a column's value in each row. */
  values(key) {
    return (this.#values[key] ??= this.catalogue.kets.map(FROM_KET[key]));
  }

  /** Return these rows as they stand in `networks.csv`, under its header. */
  csv(rows) {
    const columns = [...this.columns.values()];
    const cell = (column, row) => {
      const text = cellText(column, this.values(column.key)[row]);
      return text.includes(",") ? `"${text}"` : text;
    };
    const lines = rows.map((row) => columns.map((column) => cell(column, row)).join(","));
    return `${[[...this.columns.keys()].join(","), ...lines].join("\n")}\n`;
  }
}

export async function loadTable() {
  const parts = [loadCatalogue(), loadColumns(), fetchJson("assets/index/values.json")];
  return new Table(...(await Promise.all(parts)));
}

export function isNumeric(column) {
  return column.type === "integer" || column.type === "number";
}

/** Round as the tables do, so that equal values sort and filter as equal. */
export function rounded(value) {
  return Number(value.toPrecision(CSV_DIGITS));
}

function cellText(column, value) {
  if (Array.isArray(value)) return `[${value}]`;
  return column.type === "number" ? significant(value, CSV_DIGITS) : String(value ?? "");
}
