// Which rows the explorer shows, and in what order. A filter is `{ key, test, text }`.

import { readNumber, sentence } from "../format.js";
import { search } from "../search/answers.js";
import { quoted } from "../search/errors.js";
import { isNumeric, rounded } from "../table.js";

const TESTS = {
  "<=": { label: "at most", passes: (a, b) => a <= b },
  ">=": { label: "at least", passes: (a, b) => a >= b },
  "=": { label: "is", passes: (a, b) => a === b },
  "!=": { label: "is not", passes: (a, b) => a !== b },
  "<": { label: "below", passes: (a, b) => a < b },
  ">": { label: "above", passes: (a, b) => a > b },
  "^=": { label: "begins with", passes: (a, b) => a.startsWith(b) },
  "~": { label: "contains", passes: (a, b) => a.includes(b) },
};

/** Return the `[test, label]` pairs that suit a column. */
export function testsFor(column) {
  const tests = isNumeric(column) ? ["<=", ">=", "=", "!=", "<", ">"] : ["=", "!=", "^=", "~"];
  return tests.map((test) => [test, TESTS[test].label]);
}

/** Return the `rows` that the state selects, in its order, and any `problems` with it. */
export function selection(table, { list, filters, sort }) {
  const problems = [];
  let rows = list.trim()
    ? listed(list, table.catalogue, problems)
    : [...table.catalogue.ids.keys()];
  for (const filter of filters.filter(({ text }) => text.trim())) {
    rows = filtered(rows, filter, table, problems);
  }
  if (sort) {
    const keys = sortKeys(table, sort.key);
    const sign = sort.descending ? -1 : 1;
    rows.sort((a, b) => sign * compare(keys[a], keys[b]) || a - b);
  }
  return { rows, problems };
}

/** Look a list up. An item with an exact match stands for that alone, not for longer kets too. */
function listed(list, catalogue, problems) {
  const rows = new Set();
  for (const { exact, partial, message } of search(list, catalogue).answers) {
    for (const row of exact.length ? exact : partial) rows.add(row);
    if (!exact.length) problems.push(sentence(message));
  }
  return [...rows];
}

function filtered(rows, { key, test, text }, table, problems) {
  const column = table.columns.get(key);
  const values = table.values(key);
  const { passes } = TESTS[test];
  if (isNumeric(column)) {
    const wanted = rounded(readNumber(text));
    if (!Number.isNaN(wanted)) return rows.filter((row) => passes(values[row], wanted));
    problems.push(
      `${column.title}: ${quoted(text)} is not a number, so this filter is not applied.`,
    );
    return rows;
  }
  if (column.type === "string") {
    const [named] = key === "name" && /^!?=$/.test(test) ? search(text, table.catalogue).exact : [];
    const wanted = (named === undefined ? text : values[named]).replace(/\s/g, "").toLowerCase();
    return rows.filter((row) => passes((values[row] ?? "none").toLowerCase(), wanted));
  }
  // Commas at both ends make a list match by whole entries.
  const wanted = `,${text.replaceAll("−", "-").match(/[^\s,;|[\]()<>⟩]+/g) ?? ""},`;
  return rows.filter((row) => passes(`,${values[row]},`, wanted));
}

function sortKeys(table, key) {
  const values = table.values(key);
  if (key === "id" || key === "dual")
    return values.map((id) => table.catalogue.rowOfId.get(id) ?? Infinity);
  return table.columns.get(key).type === "fractions"
    ? values.map((list) => list.map(readNumber))
    : values;
}

function compare(a, b) {
  if (!Array.isArray(a)) return (a > b) - (a < b);
  const place = a.findIndex((value, i) => value !== b[i]);
  return place < 0 || place >= b.length ? a.length - b.length : a[place] - b[place];
}
