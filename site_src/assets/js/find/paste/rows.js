// Rows pasted from a spreadsheet: links, which make a new diagram, or data for the present one.

import { quoted, ReadError } from "../../errors.js";
import { counted, listed, ratioValue, readRatio } from "../../format.js";
import { isBlank, KINDS } from "../model/block_data.js";
import { graphOfTree } from "../model/formulas.js";
import {
  blockLink,
  blocksOf,
  checkSize,
  graphOf,
  junctionsOf,
  placesOf,
  splice,
} from "../model/graph.js";
import { nameBlocks } from "../model/link_list.js";
import { matchingColumn, namesOnLinks, namingColumn, onlyColumn } from "./naming.js";
import { RowReader } from "./row_reader.js";
import { rowsText, sheetOf } from "./sheet.js";
import { loadTitles } from "./titles.js";

const HOUR = "h";
const TOTAL = /^(sub|grand )?(total|sum)s?\b/i;

/**
 * Return `{ changes, account, warnings }`: the changes to the page's `state`, a sentence on what
 * was understood, and all that was doubtful or not used. Or throw a ReadError.
 */
export async function readRows(text, terminals, state) {
  const titles = await loadTitles();
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const { columns, rows } = sheetOf(text, titles, warn);
  const hasLinks = ["from", "to"].every((key) => columns.some((column) => column.key === key));
  const ends = hasLinks ? ["from", "to"].map((key) => onlyColumn(columns, [key])) : [];
  const naming = hasLinks ? namingColumn(columns, rows) : matchingColumn(columns, rows, state);
  const placing = [...ends, naming].filter(Boolean);
  const others = columns.filter((column) => !placing.includes(column));
  const reader = new RowReader({ columns: others, rows }, titles);
  const parts = blockRows(rows, hasLinks ? ends : [naming], warn).map(({ number, cells }) => {
    const found = at(number, () => reader.read(cells));
    const link =
      hasLinks && blockLink(...ends.map(({ index }) => cells[index]), null, found.oneWay);
    return { ...found, number, cells, link, name: cells[naming?.index] };
  });

  const graph = hasLinks
    ? newGraph(parts, namesOnLinks(parts, naming, columns, warn), terminals, warn)
    : structuredClone(state.graph);
  const known = blocksOf(graph);
  const strangers = parts
    .filter(({ name }) => !known.includes(name))
    .map(({ name }) => quoted(name));
  if (strangers.length) warn(`the diagram has no block named ${listed(strangers)}`);
  if (!hasLinks && parts.some((part) => part.oneWay)) warn("directions are used only with links");
  const used = parts.filter(({ name }) => known.includes(name));
  const unit = settleUnit(used, hasLinks ? null : state, titles.units, warn);
  const data = new Map(hasLinks ? [] : state.data);
  for (const part of merged(used, warn)) {
    const names = part.copies ? drawOut(graph, part, warn) : [part.name];
    if (part.data) for (const name of names) data.set(name, part.data);
  }
  const bare = blocksOf(graph).filter((block) => isBlank(data.get(block)));
  if (bare.length)
    warn(`there are no data for ${listed(bare.map(quoted))}, so the default is used`);
  const titlesOf = (some) =>
    listed(
      some.map(({ title, index }) => (title ? quoted(title) : `column ${index + 1}`)),
      Infinity,
    );
  if (reader.unused.size) warn(`not used: ${titlesOf([...reader.unused])}`);
  const read = columns.filter((column) => placing.includes(column) || reader.used.has(column));
  for (const { title, doubt } of read) if (doubt) warn(`the column ${quoted(title)} ${doubt}`);
  const idle = columns.filter((one) => one.title && !read.includes(one) && !reader.unused.has(one));
  const account = [
    hasLinks
      ? `Read ${counted(parts.length, "link")} from ${graph.source} to ${graph.target}`
      : `Read data for ${counted(used.length, "block")}`,
    `, using ${titlesOf(read)}.`,
    unit && ` Times and rates are in the unit ${unit}.`,
    idle.length && ` Not needed: ${titlesOf(idle)}.`,
  ];
  const changes = { graph, selection: [], data, unit };
  return { changes, account: account.filter(Boolean).join(""), warnings };
}

function at(number, read) {
  try {
    return read();
  } catch (error) {
    throw error instanceof ReadError ? new ReadError(`row ${number}: ${error.message}`) : error;
  }
}

/** Return the rows that stand for blocks. A heading or a total is passed over, with a warning. */
function blockRows(rows, needed, warn) {
  const isAside = ({ cells }) => {
    const filled = cells.filter(Boolean);
    const isLabelled = needed.every(({ index }) => cells[index]) && needed.length > 1;
    return !isLabelled && (filled.length === 1 || TOTAL.test(filled[0]));
  };
  const kept = rows.filter((row) => !isAside(row));
  if (kept.length < rows.length) warn(`passed over ${rowsText(rows.filter(isAside))}`);
  if (!kept.length) throw new ReadError("there are no rows under the titles");
  for (const { number, cells } of kept) {
    const empty = needed.find(({ index }) => !cells[index]);
    if (empty) throw new ReadError(`row ${number} has nothing under ${quoted(empty.title)}`);
  }
  return kept;
}

/** Return the graph of the rows' links, and name each row's block. */
function newGraph(parts, names, terminals, warn) {
  const links = parts.map(({ link }, i) => Object.assign(link, { block: names[i] }));
  nameBlocks(links);
  for (const part of parts) part.name = part.link.block;
  const graph = graphOf(links, terminals, "fill in Source and Target");
  const alike = new Map();
  for (const name of junctionsOf(graph)) {
    const loose = name.toLowerCase().replace(/[ _-]|\.0+$/g, "");
    if (alike.has(loose)) warn(`${quoted(alike.get(loose))} and ${quoted(name)} are two junctions`);
    alike.set(loose, name);
  }
  return graph;
}

/**
 * Return the one unit of time, and convert the rows' data to it. `state` is given if its own data
 * are kept, and so its unit.
 */
function settleUnit(parts, state, units, warn) {
  const timed = parts.filter(({ data }) => data && KINDS[data.kind].isTimed);
  const isTime = ({ key }) => key !== "shape";
  const clocks = timed.flatMap(({ data, clocks }) =>
    clocks.filter((_, i) => data.texts[i] && isTime(KINDS[data.kind].fields[i])),
  );
  const stated = [...new Set(clocks.filter(Boolean))];
  const unit = state?.unit || (stated.length > 1 ? HOUR : (stated[0] ?? ""));
  const converted = stated.filter((clock) => clock !== unit);
  if (converted.some((clock) => Number.isNaN(units.ratio(clock, unit)))) {
    throw new ReadError(
      `cannot convert between the units ${listed([...new Set([...stated, unit])])}`,
    );
  }
  if (converted.length)
    warn(
      `data in the unit ${listed(converted)} are converted to ${unit === HOUR ? "hours" : unit}`,
    );
  const hasOwnTimes =
    !state?.unit &&
    [...(state?.data ?? [])].some(
      ([name, data]) => KINDS[data.kind].isTimed && !parts.some((part) => part.name === name),
    );
  if (unit && (clocks.includes(null) || hasOwnTimes)) {
    warn(`times and rates with no unit are taken to be in ${unit}`);
  }
  for (const { data, clocks } of timed) {
    data.texts = data.texts.map((text, i) => {
      const factor = units.ratio(clocks[i], unit) ** (data.kind === "rate" ? -1 : 1);
      return factor === 1
        ? text
        : String(Number((ratioValue(readRatio(text)) * factor).toPrecision(15)));
    });
  }
  return unit;
}

/** Return one row for each block. Rows that share a name must not differ in their data. */
function merged(parts, warn) {
  const firsts = new Map();
  const repeated = new Set();
  for (const part of parts) {
    const first = firsts.get(part.name) ?? part;
    firsts.set(part.name, first);
    if (first !== part) repeated.add(quoted(part.name));
    for (const key of ["data", "copies"]) {
      first[key] ??= part[key];
      if (part[key] && JSON.stringify(part[key]) !== JSON.stringify(first[key])) {
        throw new ReadError(
          `${quoted(part.name)} has other data in row ${part.number} than in row ${first.number}`,
        );
      }
    }
  }
  if (repeated.size) warn(`a name in several rows is one component: ${listed([...repeated])}`);
  return firsts.values();
}

/** Put separate, like blocks wherever a block with a quantity stands, and return their names. */
function drawOut(graph, { name, copies: { quantity, required } }, warn) {
  const places = placesOf(graph);
  checkSize(places.length + (quantity - 1) * places.filter(({ block }) => block === name).length);
  const names = Array.from({ length: quantity }, (_, i) => `${name}/${i + 1}`);
  const clash = places.find(({ block }) => names.includes(block));
  if (clash)
    throw new ReadError(`a copy of ${quoted(name)} would have the name ${quoted(clash.block)}`);
  if (!required)
    warn(`${quoted(name)} has a quantity of ${quantity} and no number required, so all are needed`);
  const needed = required ?? quantity;
  const kind = needed === quantity ? "series" : needed === 1 ? "parallel" : "vote";
  const tree = { kind, needed, parts: names.map((name) => ({ kind: "block", name })) };
  const replaceIn = (host) => {
    for (const link of [...host.links]) {
      link.inputs?.forEach(replaceIn);
      if (link.block !== name) continue;
      const bank = splice(host, link.from, link.to, graphOfTree(tree), host.links.indexOf(link));
      for (const copy of bank) copy.oneWay = link.oneWay;
      host.links.splice(host.links.indexOf(link), 1);
    }
  };
  replaceIn(graph);
  return names;
}
