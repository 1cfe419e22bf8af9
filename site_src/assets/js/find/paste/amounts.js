// A number with its unit, from a cell such as "200 FIT" or from "200" under a title with a unit.

import { quoted, ReadError } from "../../errors.js";
import { ratioValue, readRatio } from "../../format.js";
import { DOUBTFUL_COMMA } from "../model/block_data.js";
import { badUnit } from "./sheet.js";
import { fits, plainDigits } from "./units.js";

const TIMES_TEN = / ?[x×*·⋅] ?10 ?(?:\^|\*\*|(?=-))\(?([+-]?[0-9]+)\)?/;
const WITH_UNIT =
  /^([+-]?[.,]?[0-9]+(?:[.,'’][0-9]+| [0-9]{3}\b)*(?:e[+-]?[0-9]+)?) ?((?:[%‰/]|1\/|\p{L}).*)$/iu;
const GROUPED = /^[1-9][0-9]{0,2}([,.'’ ])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?$/;

/** Return the decimal mark that these cells agree on, or null. `1,500` shows none. */
export function decimalMark(cells) {
  const telling = cells.filter((cell) => !GROUPED.test(cell));
  const marks = new Set(telling.map((cell) => /^[0-9]*([.,])[0-9]+(?![0-9.,])/.exec(cell)?.[1]));
  marks.delete(undefined);
  return marks.size === 1 ? [...marks][0] : null;
}

/**
 * Return `{ text, clock }`: the number with any multiple applied, and its unit of time if one is
 * stated. `unitCell` is the row's cell in a column of units, and `mark` the sheet's decimal mark.
 */
export function amountOf(cell, column, { titles, unitCell, mark }) {
  const dimension = titles.dimensionOf(column.key);
  if (column.badUnit !== undefined) throw new ReadError(badUnit(column.badUnit, column));
  const text = plainDigits(cell)
    .replace(TIMES_TEN, "e$1")
    .replace(/^10\^(?=-)/, "1e");
  const isBare = readRatio(text) && !text.endsWith("%");
  const [, digits = text, written] = (!isBare && WITH_UNIT.exec(text)) || [];
  let { unit } = column;
  for (const spelling of [unitCell, written].filter(Boolean)) {
    const own = titles.units.of(spelling);
    if (!own || !fits(own, dimension)) throw new ReadError(badUnit(spelling, column));
    unit = together(own, unit, `${quoted(cell)} has one unit, and its column another`);
  }
  const number = ungrouped(digits, dimension, mark);
  const ratio = readRatio(number);
  if (!ratio) throw new ReadError(`${quoted(cell)} under ${quoted(column.title)} is not a number`);
  return { text: shifted(number, ratio, unit.exponent, dimension), clock: unit.clock };
}

/** Return the unit of a cell that has one of its own as well as its column's. */
function together(own, titled, clash) {
  if (own.clock && (titled.clock || !titled.exponent)) return own;
  if (!own.clock && [0, own.exponent].includes(titled.exponent)) {
    return { ...titled, exponent: own.exponent };
  }
  throw new ReadError(clash);
}

/** Drop the marks between thousands where there is no doubt of them, and use a decimal point. */
function ungrouped(digits, dimension, mark) {
  const [, separator] = GROUPED.exec(digits) ?? [];
  const isOneMark = /^[0-9]+[.,][0-9]+$/.test(digits);
  const isGrouped =
    separator && (!isOneMark || (dimension === "time" && mark && mark !== separator));
  if (isGrouped) return digits.replaceAll(separator, "").replace(",", ".");
  if (DOUBTFUL_COMMA.test(digits) && mark !== ",") {
    const readings = `${digits.replace(",", "")} or ${digits.replace(",", ".")}`;
    throw new ReadError(`${quoted(digits)} may be ${readings}; write one of those`);
  }
  return digits.replace(",", ".");
}

/** Multiply by a power of ten. A chance keeps every digit. */
function shifted(number, ratio, exponent, dimension) {
  if (!exponent) return number;
  const [mantissa, power = 0] = (number.includes("/") ? String(ratioValue(ratio)) : number).split(
    /e/i,
  );
  const exact = `${mantissa}e${Number(power) + exponent}`;
  if (dimension !== "chance") return String(Number(exact));
  return exponent === -2 && !power ? `${mantissa}%` : exact;
}
