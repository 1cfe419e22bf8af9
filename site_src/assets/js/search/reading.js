// Reading one item of a query, as `rket.search.reading` does. The item is one of
//   { id: { blocks, letter, number } }
//   { node }
//   { values, constant, whole, start }   a polynomial is whole, dots make a start, a ket is both

import { Missed, quoted, UNREADABLE } from "./errors.js";
import { readName } from "./names.js";
import { LONGEST_NUMBER, readPolynomial } from "./polynomials.js";

export const ID_PATTERN = /^([0-9]{1,9})([spb])([0-9]{1,400})$/i;

const LONGEST_ITEM = 5000;
const FORMS = "an id (5s12), a name (SP^2), an R-ket (0,2,-1) or a polynomial (2x^2 - x^3)";
const ELLIPSIS = /\.\.\.|…|⋯|\\[lc]?dots/;
const KET_MARKS = /\\(?:left|right|rangle|[lr]?vert|ket|[,;! ])|[$|∣()[\]{}<>⟨⟩\u232a〉]/g;
const NAME_START = /^(?:[$({\s]|\\(?:[a-z]+|[([]))*[SPBspb]/;
const PARALLEL = /^[$({\s]*p[\s_{]*[0-9₀-₉]*[$)}\s]*$/;

export function readItem(typed, catalogue) {
  if (typed.length > LONGEST_ITEM) {
    throw unreadable(`cannot read ${quoted(typed)}: it is over ${LONGEST_ITEM} characters long`);
  }
  const text = tidied(typed);
  if (!text) throw unreadable(`the query is empty: give ${FORMS}`);
  const id = ID_PATTERN.exec(text);
  if (id)
    return { id: { blocks: Number(id[1]), letter: id[2].toLowerCase(), number: BigInt(id[3]) } };
  const letters = text.replace(/\\[a-z]+|[^A-Za-z]/g, "");
  if (!letters && /[0-9]/.test(text)) return ket(text);
  if (/^p+$/.test(letters) || (/^P+$/.test(letters) && /[-+*]/.test(text))) {
    // Only p is both a name's letter and a variable.
    return PARALLEL.test(text) ? { node: readName(text, catalogue) } : polynomial(text);
  }
  if (NAME_START.test(text) && /^(?:[SPBspb]+|[A-Z]+)$/.test(letters)) {
    return { node: readName(text, catalogue) };
  }
  if (/[xyzpqrXYZPQR]|e *[*^]/.test(text) && !/^[A-Za-z ]{3,}$/.test(text)) return polynomial(text);
  throw unreadable(`cannot read ${quoted(text)} as ${FORMS}`);
}

/** Drop what comes along when text is pasted: quotes, a last comma, a leading `R =`. */
export function tidied(text) {
  return text
    .replace(/[\u200b-\u200f\u2060-\u2064\ufeff]/g, "")
    .replace(/[\u2010-\u2015\u2212\ufe63\uff0d]/g, "-")
    .trim()
    .replace(/,$/, "")
    .trim()
    .replace(/^["'`“‘](.*)["'`”’]$/s, "$1")
    .trim()
    .replace(/^(\$?)\|?R(?:\([a-z]\)|[>⟩])?\s*=\s*/, "$1");
}

function unreadable(message) {
  return new Missed(UNREADABLE, message);
}

function ket(text) {
  const fail = (cause) => unreadable(`cannot read the R-ket ${quoted(text)}: ${cause}`);
  const [listed, ...after] = text.replace(KET_MARKS, " ").split(ELLIPSIS);
  if (after.join("").trim()) throw fail("dots may stand only at its end");
  const entries = listed
    .replace(/([-+])\s+/g, "$1")
    .trim()
    .replace(/;?,?$/, "")
    .trim()
    .split(/\s*[,;]\s*|\s+/);
  const values = entries.map((entry, i) => {
    if (!entry) throw fail(`coefficient ${i + 1} is missing`);
    if (entry.length > LONGEST_NUMBER) throw fail(`coefficient ${i + 1} is too large`);
    if (/^[-+]?[0-9]+(?:\.0*)?$/.test(entry)) return BigInt(entry.split(".")[0]);
    throw fail(`coefficient ${i + 1} is ${quoted(entry)}, not a whole number`);
  });
  return { values, constant: 0n, whole: !after.length, start: true };
}

function polynomial(text) {
  const [terms, ...after] = text.split(ELLIPSIS);
  const start = after.length > 0 && /^[ $]*$/.test(after.join(""));
  const [constant = 0n, ...values] = readPolynomial(start ? terms.replace(/[ +-]+$/, "") : text);
  return { values, constant, whole: !start, start };
}
