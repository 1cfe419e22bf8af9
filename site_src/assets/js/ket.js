// Exact numbers from an R-ket, in BigInt. A fraction is `[top, bottom]` in lowest terms.

export function sum(values) {
  return values.reduce((total, value) => total + value, 0n);
}

/** Return N_0 to N_n, by multiplying out Σ r_j x^j (x + q)^(n - j). */
export function workingCounts(ket) {
  const counts = [0n];
  for (const coefficient of ket) {
    counts.push(BigInt(coefficient));
    for (let i = counts.length - 1; i > 0; i--) counts[i] += counts[i - 1];
  }
  return counts;
}

/** Return the chances that the first, second, … block failure stops the system. */
export function signature(ket) {
  const counts = workingCounts(ket).reverse();
  const blocks = BigInt(ket.length);
  let states = 1n;
  return ket.map((_, i) => {
    const before = states;
    states = (states * (blocks - BigInt(i))) / BigInt(i + 1);
    return reduced(counts[i] * states - counts[i + 1] * before, before * states);
  });
}

/** Return the mean life, Σ r_j / j, at a failure rate of 1. */
export function meanLife(ket) {
  return reduced(...powerSum(ket, 1n));
}

/** Return the variance of the life, 2 Σ r_j / j² less the square of the mean. */
export function variance(ket) {
  const [mean] = powerSum(ket, 1n);
  const [squares, bottom] = powerSum(ket, 2n);
  return reduced(2n * squares - mean * mean, bottom);
}

export function fractionValue([top, bottom]) {
  return Number(top) / Number(bottom);
}

export function fractionText([top, bottom]) {
  return bottom === 1n ? `${top}` : `${top}/${bottom}`;
}

/** Return Σ r_j / j^power over the denominator n!^power. */
function powerSum(ket, power) {
  let [top, bottom] = [0n, 1n];
  ket.forEach((coefficient, i) => {
    const weight = BigInt(i + 1) ** power;
    [top, bottom] = [top * weight + BigInt(coefficient) * bottom, bottom * weight];
  });
  return [top, bottom];
}

function reduced(top, bottom) {
  let [a, b] = [top < 0n ? -top : top, bottom];
  while (b) [a, b] = [b, a % b];
  return [top / a, bottom / a];
}
