// The explorer's table.

import { button, html, nameMarkup, networkLink, termLink, thumbnail } from "../dom.js";
import { valueText } from "../format.js";
import { networkUrl } from "../site.js";
import { isNumeric } from "../table.js";
import { FIXED_COLUMNS } from "./controls.js";

/** Return a table of these rows. It also shows the columns that are filtered or sorted by. */
export function listing(table, rows, state, sortBy) {
  const filtered = state.filters.filter(({ text }) => text.trim()).map(({ key }) => key);
  const keys = new Set([...FIXED_COLUMNS, ...state.columns, ...filtered, state.sort?.key ?? "id"]);
  const columns = [...keys].map((key) => table.columns.get(key));
  const { ids } = table.catalogue;
  const line = (row) =>
    html(
      "tr",
      { "data-id": ids[row] },
      html("td", {}, html("a", { href: networkUrl(ids[row]), tabindex: -1 }, thumbnail(ids[row]))),
      columns.map((column) =>
        html("td", { class: alignment(column) }, cell(column, table.values(column.key)[row])),
      ),
    );
  const headings = columns.map((column) => heading(column, state.sort, sortBy));
  return html(
    "table",
    { class: "rk-table rk-listing" },
    html("thead", {}, html("tr", {}, html("th", { scope: "col" }, "Diagram"), headings)),
    html("tbody", {}, rows.map(line)),
  );
}

function heading(column, sort, sortBy) {
  const order = sort?.key === column.key && (sort.descending ? "descending" : "ascending");
  const next = { key: column.key, descending: order === "ascending" };
  return html(
    "th",
    { scope: "col", class: alignment(column), "aria-sort": order },
    termLink(column),
    button({ ascending: "▲", descending: "▼" }[order] ?? "↕", () => sortBy(next), {
      class: "rk-sort",
      "data-key": column.key,
      "aria-label": `Sort by ${column.title}`,
    }),
  );
}

function alignment(column) {
  return isNumeric(column) && "rk-numeric";
}

function cell(column, value) {
  if (column.key === "name") return nameMarkup(value);
  return value && ["id", "dual"].includes(column.key)
    ? networkLink(value)
    : valueText(column, value);
}
