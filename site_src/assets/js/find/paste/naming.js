// Which block each pasted row is. Rows with one name are one component, so a wrong choice changes
// the result. Tags count as they do in `rket.analysis.formats.tabular.block_names`.

import { quoted, ReadError } from "../../errors.js";
import { listed } from "../../format.js";
import { blocksOf } from "../model/graph.js";
import { NAME_KEYS } from "./sheet.js";

const PLACEHOLDER = /^(\p{Pd}+|−|\?|n\/a|tbd)$/iu;

/** Return the best column with one of these keys, if any. Two as good are refused. */
export function onlyColumn(columns, keys) {
  const order = (a, b) => keys.indexOf(a.key) - keys.indexOf(b.key) || a.rank - b.rank;
  const [best, rival] = columns.filter(({ key }) => keys.includes(key)).sort(order);
  if (rival && !order(best, rival)) {
    throw new ReadError(
      `the columns ${quoted(best.title)} and ${quoted(rival.title)} say the same`,
    );
  }
  return best;
}

/** Return the column that names the blocks on links, if any does. */
export function namingColumn(columns, rows) {
  const cellsOf = ({ index }) => rows.map(({ cells }) => cells[index]).filter(Boolean);
  const named = columns.filter((one) => NAME_KEYS.includes(one.key) && cellsOf(one).length);
  const isDistinct = (column) => new Set(cellsOf(column)).size === cellsOf(column).length;
  const isNumbering = (column) => cellsOf(column).every((cell) => /^[0-9]+$/.test(cell));
  const best =
    onlyColumn(named, ["block", "tag"]) ??
    named.find((column) => !column.rank && isDistinct(column) && !isNumbering(column));
  for (const other of named.filter((column) => best && column !== best)) {
    const isAstray = ({ cells }) =>
      cells[other.index] !== cells[best.index] && cellsOf(best).includes(cells[other.index]);
    if (rows.some(isAstray)) {
      throw new ReadError(
        `${quoted(best.title)} and ${quoted(other.title)} seem to head two tables. ` +
          "Paste the links first, and then the blocks' data",
      );
    }
  }
  return best;
}

/** Return the column that names most of the diagram's blocks. */
export function matchingColumn(columns, rows, { graph }) {
  const blocks = blocksOf(graph);
  const matches = ({ index }) => rows.filter(({ cells }) => blocks.includes(cells[index])).length;
  const [best] = columns
    .filter(({ key }) => NAME_KEYS.includes(key))
    .sort((a, b) => matches(b) - matches(a));
  if (matches(best)) return best;
  throw new ReadError(
    `these rows name none of the diagram's blocks, ${listed(blocks.map(quoted))}. Draw or type ` +
      "the diagram with their names first, or add the columns from and to",
  );
}

/** Return the block of each row of links; null for one that is to be named after its ends. */
export function namesOnLinks(parts, naming, columns, warn) {
  const namesIn = (column) =>
    parts
      .map(({ cells }) => cells[column?.index])
      .map((cell) => (cell && !PLACEHOLDER.test(cell) ? cell : null));
  const names = namesIn(naming);
  if (naming?.key === "tag") return namesFromTags(names, parts, quoted(naming.title), warn);
  if (naming?.key !== "block") return names;
  const blank = parts.find(({ name }) => PLACEHOLDER.test(name));
  if (blank) warn(`each row with the block ${quoted(blank.name)} is a block of its own`);
  const tagging = columns.find(({ key }) => key === "tag");
  const tags = namesIn(tagging);
  const shared = withSeveral(tags, names);
  if (shared) warn(`the tag ${quoted(shared)} is on separate blocks`);
  const kind = withSeveral(names, tags);
  if (!kind) return names;
  const clash = `${quoted(kind)} has more than one tag under ${quoted(tagging.title)}`;
  if (/^component$/i.test(naming.title)) {
    warn(`the component ${clash}, so the blocks are named by their tags`);
    return tags.map((tag, i) => tag ?? names[i]);
  }
  warn(`the block ${clash}, but is one component; if it is several, name each`);
  return names;
}

/** A repeated tag joins its rows if tags are of equipment, as P-101, and not kinds, as "critical". */
function namesFromTags(tags, parts, title, warn) {
  const repeated = tags.find((tag, i) => tag && tags.indexOf(tag) < i);
  const data = parts.map(
    ({ data, clocks, copies }) => (data || copies) && JSON.stringify([data, clocks, copies]),
  );
  const areNumbered = tags.every((tag) => !tag || /[0-9]/.test(tag));
  if (!repeated || (areNumbered && !withSeveral(tags, data))) return tags;
  warn(
    `the rows with ${quoted(repeated)} under ${title} are separate blocks; ` +
      "if they are one component, call the column 'block'",
  );
  return tags.map(() => null);
}

/** Return a name that stands beside more than one of the others, if any does. */
function withSeveral(names, others) {
  const beside = (name) => new Set(others.filter((other, i) => other && names[i] === name));
  return names.find((name) => name && beside(name).size > 1);
}
