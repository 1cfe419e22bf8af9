// Reading a formula, or minimal paths or cuts, as `rket.search.boolean_forms` does.

import { quoted, ReadError } from "../errors.js";
import { parseFormula } from "../structure/formula_parser.js";
import { parseSets } from "../structure/sets_parser.js";
import { blockNames } from "../structure/tree.js";
import { expandedTree } from "./expanded_form.js";
import { listed } from "./wording.js";

export const SETS =
  /^(?:min(?:imal|\.)?[\s_-]*)?(?:(path|tie)|cut)(?:[\s_-]*set)?s?(?![a-z0-9_.])[\s:=]*(?![\s:=]|[*+&|])(.+)$/is;
const BARE_SETS = /^(?:[\s,;]*\{[\s,]*[A-Za-z1-9][^{}-]*\}){2,}$/;
const SPELLINGS = [
  [/^\$?[A-Za-zφΦϕ\\]{1,8}(?:\([^()]*\))?\s*=\s*|\$|\\(?:left|right|[,;! ])/g, ""],
  [
    /\\(?:cdot|times|cap|land|wedge)(?![a-z])|(?<=[\p{L}\p{N}_)\]]\s)(?:and|AND)(?=\s+[\p{L}\p{N}_([])/gu,
    "*",
  ],
  [/\\(?:cup|lor|vee)(?![a-z])|(?<=[\p{L}\p{N}_)\]]\s)(?:or|OR)(?=\s+[\p{L}\p{N}_([])/gu, "+"],
  [/_\{([0-9]+)\}/g, "_$1"],
];
const OPERATOR =
  /[+*&·⋅∙×∧∩∨∪∥]|[A-Za-z0-9)]\s*\|\|?\s*[A-Za-z(]|(?:kofn|[0-9](?:oo|[\s-]*(?:out[\s-]*)?of[\s-]*)[0-9]+)\s*\(/i;
const PRODUCT = /^[\s()]*(?:(?:[A-Z]|[A-Za-z]_?[0-9₀-₉]+)[\s()]*)+$/;
const MEANT_AS_NAME = /^[^A-Za-z]*(?:[SPBspb][^A-Za-z]*)+$|^[\s(]*(?:[SP][SP0-9(_₀-₉]|B[0-9])/;
const POWER = /[\^²³⁴-⁹]|\*\*|exp\s*\(/;
const NO_BLOCK = /^(?:[0-9]+(?:[spbc]|oo|of)[0-9]+|[0-9]+\.[0-9]*|0)$/i;

/** Return whether the text is more like a Boolean form than like a name or a polynomial. */
export function looksLikeFormula(typed) {
  const text = respelled(typed);
  if (POWER.test(text)) return false;
  const inVariables = /^[xyzpqr]+$/i.test(text.replace(/[^A-Za-z]/g, ""));
  if (inVariables && /[-/…]|\.\.|(?<![A-Za-z0-9_])[0-9]/.test(text)) return false;
  if (OPERATOR.test(text)) return /[A-Za-z*]/.test(text) || !/[-,]/.test(text);
  const factors = text.match(/[A-Za-z][_0-9₀-₉]*/g) ?? [];
  if (inVariables && factors.length < 2) return false;
  return (
    PRODUCT.test(text) && !MEANT_AS_NAME.test(text) && new Set(factors).size === factors.length
  );
}

export function readFormula(typed) {
  const text = respelled(typed);
  const smallLetters = areSmallLetters(text) && !/[*&·⋅∙×∧∩]/.test(text);
  const tree = parseFormula(text, { letters: true, smallLetters });
  const wrong = blockNames(tree).find((name) => NO_BLOCK.test(name));
  if (wrong)
    throw new ReadError(
      `cannot read the formula ${quoted(text)}: ${quoted(wrong)} is no name for a block`,
    );
  return itemOf("a Boolean form", tree);
}

/** Return the item for a structure function multiplied out, or null if the text is not one. */
export function readStructureFunction(typed) {
  const tree = expandedTree(respelled(typed));
  return tree && itemOf("a structure function", tree);
}

export function readSets(text) {
  const [, arePaths, list] = SETS.exec(text);
  const kind = arePaths ? "paths" : "cuts";
  const hasRuns = /(?<![A-Za-z])[A-Z]{2,}(?![A-Za-z])/.test(list) || areSmallLetters(list);
  const letters = hasRuns || !/[[{(]|[a-z]{2}/.test(list);
  return itemOf(`minimal ${kind}`, parseSets(list, kind, { letters }));
}

/** Refuse sets that do not say whether they are paths or cuts. */
export function checkNotBareSets(text) {
  if (!BARE_SETS.test(text)) return;
  throw new ReadError(
    `cannot tell what the sets ${quoted(text)} are: write paths or cuts before them`,
  );
}

function itemOf(what, tree) {
  const names = blockNames(tree).sort(new Intl.Collator("en", { numeric: true }).compare);
  return { reading: `${what} in ${listed(names, 12)}`, tree };
}

/** Return a formula without `R =` before it, and with signs for `and`, `or` and LaTeX. */
export function respelled(text) {
  return /["']/.test(text)
    ? text
    : SPELLINGS.reduce((written, spelling) => written.replace(...spelling), text);
}

/** Words do not use a whole stretch of the alphabet, as the `ad + be + ace` of a textbook does. */
function areSmallLetters(text) {
  if (/[A-Z]|([a-z])[a-z]*\1/.test(text) || !/[a-z]{2}/.test(text)) return false;
  const used = [...new Set(text.match(/[a-z]/g))].sort().join("");
  return used.length > 2 && "abcdefghijklmnopqrstuvwxyz".includes(used);
}
