// The life of a network of identical Weibull blocks; shape 1 is the exponential.
//
// R and 1 - R are each summed from their own counts of states, in which no term is negative, so
// both keep their relative accuracy however small they are.

export class Life {
  /** `working` is N_0 to N_n, the number of working states with i live blocks. */
  constructor(working, shape, scale) {
    const blocks = working.length - 1;
    this.shape = shape;
    this.scale = scale;
    this.working = working;
    this.failing = working.map((count, i) => binomial(blocks, i) - count);
    this.critical = working.slice(1).map((count, i) => (i + 1) * count - (blocks - i) * working[i]);
  }

  reliability(time) {
    return Math.min(1, bernstein(this.working, this.#blockHazard(time)));
  }

  unreliability(time) {
    return Math.min(1, bernstein(this.failing, this.#blockHazard(time)));
  }

  density(time) {
    const hazard = this.#blockHazard(time);
    const rate = (this.shape / this.scale) * (time / this.scale) ** (this.shape - 1);
    return bernstein(this.critical, hazard) * Math.exp(-hazard) * rate;
  }

  hazardRate(time) {
    return this.density(time) / this.reliability(time);
  }

  /** Return s Γ(1 + 1/β) Σ r_j j^(-1/β), in logarithms so that no factor overflows alone. */
  mean() {
    const power = 1 / this.shape;
    const first = this.working.findIndex(Boolean);
    const terms = this.#ket().map((r, j) => (r ? r * (first / j) ** power : 0));
    const total = terms.reduce((a, b) => a + b);
    const factor = Math.log(this.scale) + logGamma(1 + power) - power * Math.log(first);
    return Math.exp(factor + Math.log(total));
  }

  /** Return the time at which R falls to a target, by bisection on the blocks' hazard. */
  timeTo(reliability, unreliability = 1 - reliability) {
    if (unreliability === 0) return 0;
    const early = reliability > 0.5;
    const [counts, goal] = early ? [this.failing, unreliability] : [this.working, reliability];
    let [low, high] = [1e-150, 1e3];
    for (;;) {
      const hazard = Math.sqrt(low * high);
      if (hazard <= low || hazard >= high) return this.scale * hazard ** (1 / this.shape);
      if (bernstein(counts, hazard) < goal === early) low = hazard;
      else high = hazard;
    }
  }

  /** Return a block's cumulative hazard, -ln of its reliability. */
  #blockHazard(time) {
    return (time / this.scale) ** this.shape;
  }

  /** Return r_0 to r_n, by multiplying out Σ N_i x^i (1 - x)^(n - i). */
  #ket() {
    const ket = [];
    for (const count of this.working) {
      ket.push(count);
      for (let i = ket.length - 1; i > 0; i--) ket[i] -= ket[i - 1];
    }
    return ket;
  }
}

/** Return Σ counts[i] x^i (1 - x)^(n - i) at x = e^(-hazard). */
function bernstein(counts, hazard) {
  const [x, q] = [Math.exp(-hazard), -Math.expm1(-hazard)];
  return counts.reduce(
    (total, count, i) => total + count * x ** i * q ** (counts.length - 1 - i),
    0,
  );
}

function binomial(n, k) {
  return k === 0 ? 1 : (binomial(n, k - 1) * (n - k + 1)) / k;
}

/** Return ln Γ(z) by Stirling's series, after raising z to where it is accurate to 1e-15. */
function logGamma(z) {
  if (z < 20) return logGamma(z + 1) - Math.log(z);
  const series = 1 / (12 * z) - 1 / (360 * z ** 3) + 1 / (1260 * z ** 5) - 1 / (1680 * z ** 7);
  return (z - 0.5) * Math.log(z) - z + Math.log(2 * Math.PI) / 2 + series;
}
