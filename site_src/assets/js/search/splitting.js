// Cutting a query into items, as `rket.search.splitting` does.

import { LimitError, ReadError } from "../errors.js";
import { sum } from "../ket.js";
import { SETS } from "./boolean_forms.js";
import { ID_PATTERN, readItem, tidied } from "./items.js";

const ONE_NUMBER = /^(?:[\s|([{<⟨]*[-+]?[0-9.]+(?:\/[0-9]+)?[\s,)\]}>⟩|]*|[\s|()[\]{}>⟩.…]*)$/;
const NUMBERS_KEYWORD = /^(?:signature|(?:working[\s_]*)?counts|roots)\b[\s:=]*/i;
const SETS_KEYWORD = /^(?:minimal )?(?:path|cut)(?: set)?s\s*:$/i;
const ROOTS_OR_CHARACTER = /[<⟨][^<⟨>⟩|]*\||./gs;
const ONE_LETTER = /^[SPBspb][^SPBspb]*$/;

/** Return the items of a query: at least one, which may be empty. */
export function itemsOf(query, catalogue) {
  const lines = query.split(/[\n\r]|(?<!\\);/).filter(tidied);
  if (lines.every((line, i) => isOneNumber(i ? line : line.trim().replace(NUMBERS_KEYWORD, ""))))
    return [query.trim()];
  return withSetsJoined(lines.map((line) => line.trim())).flatMap((line) =>
    itemsOfLine(line, catalogue),
  );
}

/** Put together again a list of paths or cuts that has a line for each set. */
function withSetsJoined(lines) {
  const joined = [];
  for (const line of lines) {
    const last = joined.at(-1) ?? "";
    const isOpen = SETS.test(last) || SETS_KEYWORD.test(last);
    const isBraced = (text) => /[{([]/.test(text);
    const goesOn =
      isOpen &&
      !SETS.test(line) &&
      (isBraced(last) ? /^(?:\w+\s*[=:]\s*)?[{([]/.test(line) : !ID_PATTERN.test(line));
    joined.push(goesOn ? `${joined.pop()}; ${line}` : line);
  }
  return joined;
}

function itemsOfLine(line, catalogue) {
  const words = piecesOf(line, /^[\s,]$/);
  if (words.length < 2) return [line];
  const read = (text) => tryToRead(text, catalogue);
  const whole = read(line);
  const isPolynomial = whole?.values && !whole.start;
  if (isPolynomial || (whole && words.every((word) => ONE_LETTER.test(word)))) return [line];
  const isPhrase = whole?.topics || whole?.sides || whole?.missed;
  if (isPhrase || (whole?.tree && words.some((word) => read(word)?.tree))) return [line];
  // A formula or a phrase may have spaces in it, so commas then come first.
  const hasSpaced = words.map(read).some((item) => item?.tree || item?.reading === "words");
  const byCommas = piecesOf(line, /^,$/);
  const ways = hasSpaced ? [byCommas, words] : [words, byCommas];
  for (const pieces of whole ? [words] : ways) {
    if (pieces.every((piece) => isComplete(piece, read(piece)))) return pieces;
  }
  // A list of ids with a slip in it is still a list.
  const hasId = words.some((word) => ID_PATTERN.test(tidied(word)));
  return hasId && !whole && !words.some(isOneNumber) ? words : [line];
}

/** Cut a line at the separators outside brackets and dollar signs. */
function piecesOf(line, separator) {
  const pieces = [""];
  let depth = 0;
  let inMaths = false;
  for (const [mark] of line.matchAll(ROOTS_OR_CHARACTER)) {
    depth += "([{|".includes(mark) - ")]}>⟩".includes(mark);
    if (mark === "$") inMaths = !inMaths;
    if (depth <= 0 && !inMaths && separator.test(mark)) pieces.push("");
    else pieces[pieces.length - 1] += mark;
  }
  return pieces.map((piece) => piece.trim()).filter(Boolean);
}

function isOneNumber(text) {
  return ONE_NUMBER.test(tidied(text));
}

/** Return whether a word, read as this item, stands alone, as a coefficient or a term does not. */
function isComplete(word, item) {
  if (isOneNumber(word)) return false;
  if (!item?.values) return item !== null;
  return item.values.length > 1 && sum(item.values) === 1n && !/^[-+]/.test(word);
}

function tryToRead(text, catalogue) {
  try {
    return readItem(text, catalogue);
  } catch (error) {
    if (error instanceof ReadError) return null;
    if (error instanceof LimitError) return {};
    throw error;
  }
}
