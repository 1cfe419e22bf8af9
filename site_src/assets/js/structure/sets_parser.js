// Minimal paths or cuts as people list them: `{1,4} {2,5}`, `P1 = {A, D}`, `A,D; B,E` or `AD, BE`.
// `rket.analysis.notation.set_syntax` and `set_lists` read the same, for `--paths` and `--cuts`.

import { quoted, ReadError } from "../errors.js";
import { factorsOf, isOneSymbol } from "./products.js";
import { anyPath, block, everyCut } from "./tree.js";

// While the text is taken apart, a quoted name is its number between two of these.
const HELD = "\ue000";
const WORD = String.raw`\p{L}\p{N}_`;
const INNERMOST = /\{[^\][{}()]*\}|\[[^\][{}()]*\]|\([^\][{}()]*\)/g;
const LABEL = new RegExp(`(?<![${WORD} ]) *[${WORD}][${WORD} ]{0,30}[=:]`, "gu");
const BETWEEN_BRACKETS = /^(?:[\][{}()\s,;.+|∪]|and\b|or\b)*/i;
const BETWEEN_SETS = /[;\n+|∪∨]/;
const BETWEEN_WORDS = new RegExp(String.raw`(?<=[${WORD}${HELD}])\s+(?=[${WORD}${HELD}])`, "u");
const WITHIN_SET = /[,;*&·∩∧→]|->/;
const NAME = new RegExp(String.raw`^(?:${HELD}[0-9]+${HELD}|[${WORD}][${WORD}\p{M} ./#\-]*)$`, "u");
const DIGITS = /^[0-9]+$/;

/**
 * Return the tree of a list of "paths" or "cuts", or throw a ReadError. With `letters`, `AD` is the
 * blocks A and D, and `14` is 1 and 4.
 */
export function parseSets(text, kind, { letters = false } = {}) {
  let sets;
  try {
    sets = readSets(text, letters).map((names) => names.map(block));
    if (!sets.length) throw new ReadError("there are none");
    const empty = sets.findIndex((set) => !set.length);
    if (empty >= 0) throw new ReadError(`set ${empty + 1} is empty`);
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    throw new ReadError(`cannot read the ${kind}: ${error.message}`, 0, error.message);
  }
  return kind === "paths" ? anyPath(sets) : everyCut(sets);
}

function readSets(text, letters) {
  const held = [];
  const plain = text
    .replaceAll(HELD, "")
    .replace(/"[^"]+"|'[^']+'/g, (name) => HELD + (held.push(name.slice(1, -1)) - 1) + HELD)
    .replace(/\\(?=[{}])/g, "");
  const groups = groupsOf(plain, letters);
  const hasSigns = groups.some((group) => WITHIN_SET.test(group));
  const sets = groups.map((group) => namesOf(group, hasSigns));
  // Digits stand for blocks only where a set is one run of them, since {1, 12} has a block 12.
  const areRuns = sets.every((names) => names.length === 1);
  const smallLetters = areRuns && sets.flat().every((name) => name === name.toLowerCase());
  const blocksOf = (name) => {
    if (name.includes(HELD)) return [held[name.slice(1, -1)]];
    if (!letters) return [name];
    return areRuns && DIGITS.test(name) ? [...name] : factorsOf(name, smallLetters);
  };
  return sets.map((names) => [...new Set(names.flatMap(blocksOf))]);
}

/** Return the text of each set. */
function groupsOf(text, letters) {
  if (!/[\][{}()]/.test(text)) return unbracketed(text, letters);
  const between = text.replace(INNERMOST, ",").replace(LABEL, " ");
  if (between.split(/[[{(]/).length !== between.split(/[\]})]/).length) {
    throw new ReadError("its brackets do not match");
  }
  const stray = between.replace(BETWEEN_BRACKETS, "").split(",")[0].trim();
  if (stray) {
    const name = stray.includes(HELD) ? "a quoted name" : quoted(stray);
    throw new ReadError(`${name} is in no set; write each set in braces, as {A, B} {C}`);
  }
  const groups = (text.match(INNERMOST) ?? []).map((group) => group.slice(1, -1));
  // In {AD, BE} the one pair of brackets holds the whole list.
  const isWholeList = letters && groups.length === 1 && !wordsOf(groups[0]).every(isOneSymbol);
  return isWholeList && !text.includes(HELD) ? unbracketed(groups[0], letters) : groups;
}

function unbracketed(labelled, letters) {
  const text = labelled.replace(LABEL, "").trim().replace(/\.$/, "");
  if (BETWEEN_SETS.test(text)) return parts(text, BETWEEN_SETS);
  const ambiguous = new ReadError(
    "it is not clear where one set ends; write each in braces, as {A, B} {C}",
  );
  const [byComma, bySpace] = [parts(text, ","), parts(text, /\s+/)];
  if (byComma.length > 1 && bySpace.length > 1 && !/\s,|,\s/.test(text)) {
    // In 1,4 2,5 and in 1 4,2 5, the wrong sign leaves a block alone at each end.
    const alone = (groups) => groups.filter((group) => wordsOf(group).length === 1).length;
    if (alone(byComma) === alone(bySpace)) throw ambiguous;
    return alone(byComma) < alone(bySpace) ? byComma : bySpace;
  }
  const groups = byComma.length > 1 ? byComma : parts(text, BETWEEN_WORDS);
  const words = wordsOf(text);
  const areRuns = words.some(
    (word) => !isOneSymbol(word) || (DIGITS.test(word) && word.length > 1),
  );
  if (groups.length === words.length && words.length > 1 && !(letters && areRuns)) throw ambiguous;
  return groups;
}

/** Return the names in one set. `hasSigns` says that commas or the like part its members. */
function namesOf(group, hasSigns) {
  const isSymbol = (word) => isOneSymbol(word) || word.includes(HELD);
  const names = parts(group, WITHIN_SET).flatMap((member) => {
    const words = wordsOf(member);
    if (words.every(isSymbol)) return words;
    if (hasSigns) return [member.replace(/\s+/g, " ")];
    if (!words.some(isSymbol)) return words;
    throw new ReadError(`put commas between the names in ${quoted(member)}, or quote the name`);
  });
  const wrong = names.find((name) => !NAME.test(name));
  if (wrong === undefined) return names;
  const shown = quoted(wrong.replace(new RegExp(`${HELD}[0-9]+${HELD}`, "g"), "…"));
  throw new ReadError(`${shown} is not a name; put a name with signs in quotes`);
}

/** Split at signs and spaces, and at the dashes of a route such as 1-3-5, but not of P-101. */
function wordsOf(text) {
  return parts(text, WITHIN_SET)
    .flatMap((member) => member.split(/\s+/))
    .flatMap((word) => {
      const steps = word.split(/[-–]/);
      const isRoute =
        steps.every(isOneSymbol) && new Set(steps.map((step) => DIGITS.test(step))).size === 1;
      return isRoute ? steps : [word];
    });
}

function parts(text, separator) {
  return text
    .split(separator)
    .map((piece) => piece.trim())
    .filter(Boolean);
}
