// Names that are products, as `ACE` is on an entry's page and `x1x4` in a textbook.
// `rket.analysis.notation.products` splits the same.

const INDEX = "_?[0-9₀-₉]+";
const FACTOR = new RegExp(`[A-Za-z](?:${INDEX})?`, "g");
const ONE_SYMBOL = new RegExp(`^(?:[0-9]+|${FACTOR.source})$`);
const runOf = (factor) => new RegExp(String.raw`^(?:${factor}\.?)+$`);
const CAPITALS = runOf(`[A-Z](?:${INDEX})?`);
const SMALL_LETTERS = runOf(`[a-z](?:${INDEX})?`);
const INDEXED = runOf(`[A-Za-z]${INDEX}`);

/** Split a run of capitals, or of letters that all have numbers. Any other name stays whole. */
export function factorsOf(name, smallLetters = false) {
  const isProduct =
    CAPITALS.test(name) || INDEXED.test(name) || (smallLetters && SMALL_LETTERS.test(name));
  return isProduct ? name.match(FACTOR) : [name];
}

/** Return whether a name is a number, or one letter with or without a number. */
export function isOneSymbol(name) {
  return ONE_SYMBOL.test(name);
}

/** Return whether names are all in small letters, so that those may be what stands for blocks. */
export function hasNoCapitals(names) {
  return names.every((name) => name === name.toLowerCase());
}
