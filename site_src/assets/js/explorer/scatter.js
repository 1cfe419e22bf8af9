// The scatter plot. Every point is a link; one is in the tab order, and the arrow keys move on.

import { axes } from "../chart.js";
import { html, show, svg } from "../dom.js";
import { entryLabel, entryThumbnail } from "../entries.js";
import { counted, grouped, valueText } from "../format.js";
import { siteUrl } from "../site.js";

/** Entries that fall within a square of so many pixels share a point. */
const CELL = 2;

export function scatter(table, selected, state, width) {
  const [across, up] = [state.x, state.y].map((key) => table.columns.get(key));
  const [xs, ys] = [state.x, state.y].map((key) => table.values(key));
  const valued = selected.filter((row) => xs[row] !== null && ys[row] !== null);
  const rows = valued.filter(
    (row) => (!state.log.x || xs[row] > 0) && (!state.log.y || ys[row] > 0),
  );
  const noun = selected.some((row) => table.entries[row].kind === "system") ? "system" : "network";
  const hint = (count, text) =>
    count > 0 && html("p", { class: "rk-hint" }, text(counted(count, noun)));
  const note = [
    hint(
      selected.length - valued.length,
      (some) => `The plot leaves out ${some} to which a column does not apply.`,
    ),
    hint(valued.length - rows.length, (some) => `A log scale leaves out ${some} at or below 0.`),
  ];
  if (!rows.length) return note;

  const { element, x, y } = axes(
    width,
    Math.min(420, Math.max(280, width * 0.5)),
    axis(across, xs, rows, state.log.x),
    axis(up, ys, rows, state.log.y),
    { role: "group", "aria-label": `${up.title} against ${across.title}` },
  );
  const cells = new Map();
  for (const row of rows) {
    const [cx, cy] = [x(xs[row]), y(ys[row])];
    const cell = Math.round(cx / CELL) * 10_000 + Math.round(cy / CELL);
    if (cells.has(cell)) cells.get(cell).others++;
    else cells.set(cell, { row, cx, cy, others: 0 });
  }
  const points = [...cells.values()].sort((a, b) => a.cx - b.cx || b.cy - a.cy);
  const r = points.length > 1000 ? 2.5 : points.length > 100 ? 3.5 : 5;
  const base = siteUrl("");
  const links = points.map(({ row, cx, cy }, i) => {
    const family = `rk-point-${table.values("family")[row]}`;
    const attributes = {
      href: base + table.entries[row].path,
      "aria-label": table.entries[row].id,
      tabindex: i ? -1 : 0,
    };
    return svg("a", attributes, svg("circle", { class: family, cx, cy, r }));
  });

  const tip = html("div", { class: "rk-tip", hidden: true });
  const describe = (event) => {
    const { row, cx, cy, others } = points[links.indexOf(event.target.closest("a"))];
    show(
      tip,
      entryThumbnail(table.entries[row], ""),
      html("strong", {}, entryLabel(table.entries[row])),
      html("span", {}, `${across.title}: ${valueText(across, xs[row])}`),
      html("span", {}, `${up.title}: ${valueText(up, ys[row])}`),
      others > 0 && html("span", {}, `and ${grouped(others)} more at this point`),
    );
    tip.hidden = false;
    tip.style.left = `${Math.max(0, cx > width / 2 ? cx - tip.offsetWidth - 12 : Math.min(cx + 12, width - tip.offsetWidth))}px`;
    tip.style.top = `${cy > tip.offsetHeight + 12 ? cy - tip.offsetHeight - 12 : cy + 12}px`;
  };
  const hide = () => (tip.hidden = true);
  const onkeydown = (event) => (event.key === "Escape" ? hide() : moveFocus(event, links));
  element.append(
    svg("g", { class: "rk-points", onpointerover: describe, onpointerout: hide, onkeydown }, links),
  );
  // Chromium makes an SVG element with a focus listener a tab stop, so the frame listens instead.
  return [
    html("div", { class: "rk-scatter", onfocusin: describe, onfocusout: hide }, element, tip),
    note,
  ];
}

function axis(column, values, rows, log) {
  const low = rows.reduce((least, row) => Math.min(least, values[row]), Infinity);
  const high = rows.reduce((most, row) => Math.max(most, values[row]), -Infinity);
  return { title: column.title, low, high, log, whole: column.type === "integer", padded: true };
}

function moveFocus(event, links) {
  const at = links.indexOf(event.target);
  const leap = Math.ceil(links.length / 10);
  const steps = {
    ArrowRight: 1,
    ArrowUp: 1,
    ArrowLeft: -1,
    ArrowDown: -1,
    PageUp: leap,
    PageDown: -leap,
    Home: -Infinity,
    End: Infinity,
  };
  if (!(event.key in steps) || event.altKey) return;
  event.preventDefault();
  const next = links[Math.max(0, Math.min(links.length - 1, at + steps[event.key]))];
  links[at].tabIndex = -1;
  next.tabIndex = 0;
  next.focus();
}
