// Reading a signature or working counts as a ket, as `rket.search.signatures` does.

import { checkSize, quoted, ReadError } from "../errors.js";
import { binomials, ketOfCounts } from "../ket.js";
import { BAD_SUM, Missed, NO_NETWORK } from "./misses.js";

export const COUNTS = /^(?:working[\s_]*)?counts?\b[\s:=]*(?=.*[0-9])(.*)$/is;
const SIGNATURE = /^(?:signature\b[\s:=]*|s\s*=)(?=.*[0-9])(.*)$/is;
const BARE_SIGNATURE = /^[^A-Za-z|∣>⟩…-]*[0-9]?(?:\s*\/\s*[0-9]|\.[0-9]*[1-9])[^A-Za-z|∣>⟩…-]*$/;
const FRACTION = /\\[dt]?frac\{([0-9]+)\}\{([0-9]+)\}/g;
const MARKS = /\\(?:left|right|[,;! ])|[$()[\]{}'"]/g;
const SHARE =
  /^(?:([0-9]{1,100})\/(0*[1-9][0-9]{0,99})|(?=\.?[0-9])([0-9]{0,100})(?:\.([0-9]{0,100}))?)$/;

/** Return whether the text names itself a signature, or lists numbers that are not all whole. */
export function isSignature(text) {
  return SIGNATURE.test(text) || BARE_SIGNATURE.test(plain(text));
}

/** Return the ket of the signature in this text. Decimals may be rounded. */
export function readSignature(text) {
  const shares = entriesOf(
    SIGNATURE.exec(text)?.[1] ?? text,
    SHARE,
    "signature",
    text,
    "a chance such as 1/5 or 0.2",
  ).map(share);
  // Whole numbers stand for fractions over one common bottom.
  const bottom = [...new Set(shares.map((one) => one.bottom))].reduce((all, one) => all * one);
  const tops = shares.map((one) => (one.top * bottom) / one.bottom);
  const slacks = shares.map((one) => (one.rounded ? bottom / one.bottom : 0n));
  const total = (values) => values.reduce((sum, value) => sum + value, 0n);
  if (magnitude(total(tops) - bottom) > total(slacks) / 2n) {
    throw new Missed(BAD_SUM, "the chances in a signature must sum to 1, and these do not");
  }
  const blocks = shares.length;
  const states = binomials(blocks);
  const counts = states.map(
    (all, live) => (2n * all * total(tops.slice(blocks - live)) + bottom) / (2n * bottom),
  );
  counts[blocks] = 1n;
  const agrees = (top, i) => {
    const [more, fewer] = [blocks - i, blocks - i - 1];
    const exactTop = counts[more] * states[fewer] - counts[fewer] * states[more];
    const exactBottom = states[more] * states[fewer];
    const gap = magnitude(exactTop * bottom - top * exactBottom);
    return !gap || gap < slacks[i] * exactBottom;
  };
  if (!tops.every(agrees)) {
    const reason = "it would not have a whole number of working states of each size";
    throw new Missed(NO_NETWORK, `no network or other system has this signature: ${reason}`);
  }
  return ketOfCounts(counts);
}

/** Return the ket of the working counts in this text. N_0, which is 0, may be left out. */
export function readCounts(text) {
  const given = entriesOf(
    COUNTS.exec(text)[1],
    /^[0-9]{1,100}$/,
    "working counts",
    text,
    "a whole number",
  );
  const counts = given.map(([digits]) => BigInt(digits));
  const arePossible = (list) => {
    const states = binomials(list.length - 1);
    return !list[0] && list.at(-1) === 1n && list.every((count, live) => count <= states[live]);
  };
  const possible = [counts, [0n, ...counts]].find(arePossible);
  if (possible) return ketOfCounts(possible);
  const reason = "they run from N_0 = 0 to N_n = 1, and N_i is at most n choose i";
  throw new Missed(NO_NETWORK, `no network or other system has these working counts: ${reason}`);
}

function plain(text) {
  return text.replace(FRACTION, "$1/$2").replace(MARKS, " ");
}

/** Return the match of `pattern` for each entry of a list. */
function entriesOf(list, pattern, what, text, wanted) {
  const entries = plain(list)
    .replace(/\s*\/\s*/g, "/")
    .trim()
    .replace(/[,;]$/, "")
    .trim()
    .split(/\s*[,;]\s*|\s+/);
  checkSize(entries.length - 1);
  return entries.map((entry, i) => {
    const match = pattern.exec(entry);
    if (match) return match;
    const cause = entry ? `is ${quoted(entry)}, not ${wanted}` : "is missing";
    throw new ReadError(`cannot read the ${what} ${quoted(text)}: entry ${i + 1} ${cause}`);
  });
}

function share([, top, bottom, whole, decimals = ""]) {
  if (top) return { top: BigInt(top), bottom: BigInt(bottom), rounded: false };
  return {
    top: BigInt(whole + decimals),
    bottom: 10n ** BigInt(decimals.length),
    rounded: /[1-9]/.test(decimals),
  };
}

function magnitude(value) {
  return value < 0n ? -value : value;
}
