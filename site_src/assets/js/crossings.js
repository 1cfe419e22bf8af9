// Where two reliability curves meet, in exact arithmetic.
//
// The roots of their difference on 0 < x < 1 are counted by Sturm's theorem, and closed in on by
// bisection. A polynomial is an array of BigInt from the constant up, and a point is a fraction
// `[top, bottom]`.

import {
  fractionText,
  fractionValue,
  gcd,
  sum,
  withoutTrailingZeros,
  workingCounts,
} from "./ket.js";

/** A root is given to 1 part in this many. */
const FINENESS = 10n ** 15n;
/** A root is tried as a fraction with a bottom up to this. */
const LARGEST_BOTTOM = 1000;

/**
 * Compare two kets. `leader` is 1 if the first is the more reliable at small x, -1 if the second
 * is, and 0 if they are equal for every x. The lead changes at each of the `crossings`, and at the
 * `touches` it does not. Each is `{ x, fraction }`, with the text of a fraction if it is one.
 */
export function compareKets(first, second) {
  const length = Math.max(first.length, second.length);
  const difference = Array.from(
    { length },
    (_, j) => BigInt(first[j] ?? 0) - BigInt(second[j] ?? 0),
  );
  const signs = workingCounts(difference).map(sign).filter(Boolean);
  if (!changes(signs)) return { leader: signs[0] ?? 0, crossings: [], touches: [] };
  const inner = withoutRootsAtEnds(difference);
  // There are no more roots than changes of sign in the counts. One change is one simple root,
  // which spares a large vote its very long chain.
  const chain = changes(signs) === 1 ? [inner, [1n]] : sturmChain(inner);
  const roots = isolated(chain, 0n, 1n, 1n);
  const located = (crossing) =>
    roots.filter((root) => root.crossing === crossing).map(({ near }) => point(inner, near));
  return { leader: signs[0], crossings: located(true), touches: located(false) };
}

/** Divide by x and by 1 − x for as long as that leaves nothing over. */
function withoutRootsAtEnds(coefficients) {
  let rest = withoutTrailingZeros(coefficients.slice(coefficients.findIndex(Boolean)));
  while (sum(rest) === 0n) rest = rest.slice(0, -1).map((_, j, kept) => sum(kept.slice(0, j + 1)));
  return rest;
}

/** Return `{ near, crossing }` for each root between low/bottom and high/bottom, which are none. */
function isolated(chain, low, high, bottom) {
  const [before, after] = [low, high].map((top) =>
    chain.map((link) => signAt(link, [top, bottom])),
  );
  const count = Math.abs(changes(before.filter(Boolean)) - changes(after.filter(Boolean)));
  if (!count) return [];
  if (count === 1 && (high - low) * FINENESS < bottom)
    return [{ near: [low, bottom], crossing: before[0] !== after[0] }];
  // Cut in half, or else at a third, a quarter, … so that no cut falls on a root.
  let parts = 2n;
  const cut = () => low * (parts - 1n) + high;
  while (!signAt(chain[0], [cut(), bottom * parts])) parts++;
  return [
    ...isolated(chain, low * parts, cut(), bottom * parts),
    ...isolated(chain, cut(), high * parts, bottom * parts),
  ];
}

function point(polynomial, [top, bottom]) {
  const x = fractionValue([(top * FINENESS) / bottom, FINENESS]);
  for (let tried = 2; tried <= LARGEST_BOTTOM; tried++) {
    const fraction = [Math.round(x * tried), tried].map(BigInt);
    if (Math.abs(fractionValue(fraction) - x) < 1e-12 && !signAt(polynomial, fraction)) {
      return { x: fractionValue(fraction), fraction: fractionText(fraction) };
    }
  }
  return { x, fraction: null };
}

/** Return the polynomial, its derivative, and then each remainder with its sign turned. */
function sturmChain(polynomial) {
  const chain = [polynomial, polynomial.slice(1).map((c, j) => c * BigInt(j + 1))];
  while (chain.at(-1).length) chain.push(remainder(chain.at(-2), chain.at(-1)).map((c) => -c));
  return chain.slice(0, -1);
}

/** Return a positive multiple of the remainder, in the smallest whole numbers. */
function remainder(dividend, divisor) {
  const lead = divisor.at(-1);
  let rest = dividend;
  while (rest.length >= divisor.length) {
    const [shift, top] = [rest.length - divisor.length, rest.at(-1)];
    rest = withoutTrailingZeros(
      rest.map((c, j) => lead * (lead * c - top * (divisor[j - shift] ?? 0n))),
    );
  }
  const common = rest.reduce(gcd, 0n);
  return rest.map((c) => c / common);
}

function signAt(polynomial, [top, bottom]) {
  let [value, scale] = [0n, 1n];
  for (const coefficient of polynomial.toReversed()) {
    value = value * top + coefficient * scale;
    scale *= bottom;
  }
  return sign(value);
}

function sign(value) {
  return (value > 0n) - (value < 0n);
}

function changes(signs) {
  return signs.filter((one, i) => i && one !== signs[i - 1]).length;
}
