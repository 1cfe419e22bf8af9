// Cutting a query into items, as `rket.search.splitting` does.

import { sum } from "../ket.js";
import { Missed, UNREADABLE } from "./errors.js";
import { ID_PATTERN, readItem, tidied } from "./reading.js";

const ONE_NUMBER = /^(?:[\s|([{]*[-+]?[0-9.]+[\s,)\]}>⟩]*|[\s|()[\]{}>⟩.…]*)$/;
const ONE_LETTER = /^[SPBspb][^SPBspb]*$/;

/** Return the items of a query: at least one, which may be empty. */
export function itemsOf(query, catalogue) {
  const lines = query.split(/[\n\r]|(?<!\\);/).filter(tidied);
  if (lines.every(isOneNumber)) return [query.trim()];
  return lines.flatMap((line) => itemsOfLine(line.trim(), catalogue));
}

function itemsOfLine(line, catalogue) {
  const words = wordsOf(line);
  if (words.length < 2) return [line];
  const whole = tryToRead(line, catalogue);
  const isPolynomial = whole?.values && !whole.start;
  if (isPolynomial || (whole && words.every((word) => ONE_LETTER.test(word)))) return [line];
  if (words.every((word) => isComplete(word, catalogue))) return words;
  // A list of ids with a slip in it is still a list.
  const hasId = words.some((word) => ID_PATTERN.test(tidied(word)));
  return hasId && !whole && !words.some(isOneNumber) ? words : [line];
}

/** Cut a line at the spaces and commas outside brackets and dollar signs. */
function wordsOf(line) {
  const words = [""];
  let depth = 0;
  let inMaths = false;
  for (const character of line) {
    depth += "([{|".includes(character) - ")]}>⟩".includes(character);
    if (character === "$") inMaths = !inMaths;
    if (depth <= 0 && !inMaths && /[\s,]/.test(character)) words.push("");
    else words[words.length - 1] += character;
  }
  return words.filter(Boolean);
}

function isOneNumber(text) {
  return ONE_NUMBER.test(tidied(text));
}

/** Return whether a word stands alone, as a coefficient or a term does not. */
function isComplete(word, catalogue) {
  const item = tryToRead(word, catalogue);
  if (!item?.values) return item !== null;
  return item.values.length > 1 && sum(item.values) === 1n && !/^[-+]/.test(word);
}

function tryToRead(text, catalogue) {
  try {
    return readItem(text, catalogue);
  } catch (error) {
    if (!(error instanceof Missed)) throw error;
    return error.miss === UNREADABLE ? null : {};
  }
}
