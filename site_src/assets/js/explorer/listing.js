// The explorer's table.

import { button, html, nameMarkup, termLink } from "../dom.js";
import { entryLink, entryThumbnail } from "../entries.js";
import { valueText } from "../format.js";
import { siteUrl } from "../site.js";
import { isNumeric } from "../table.js";
import { FIXED_COLUMNS } from "./controls.js";

/** Return a table of these rows. It also shows the columns that are filtered or sorted by. */
export function listing(table, rows, state, sortBy) {
  const filtered = state.filters.filter(({ text }) => text.trim()).map(({ key }) => key);
  const keys = new Set([...FIXED_COLUMNS, ...state.columns, ...filtered, state.sort?.key ?? "id"]);
  const columns = [...keys].map((key) => table.columns.get(key));
  const picture = (entry) =>
    html("a", { href: siteUrl(entry.path), tabindex: -1 }, entryThumbnail(entry));
  const line = (row) =>
    html(
      "tr",
      { "data-id": table.entries[row].id },
      html("td", {}, picture(table.entries[row])),
      columns.map((column) =>
        html(
          "td",
          { class: alignment(column) },
          cell(column, table.values(column.key)[row], table.catalogue),
        ),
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

function cell(column, value, catalogue) {
  if (column.key === "name") return nameMarkup(value);
  return value && ["id", "dual"].includes(column.key)
    ? entryLink(catalogue.withId(value))
    : valueText(column, value);
}
