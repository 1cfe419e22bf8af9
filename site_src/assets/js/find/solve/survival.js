// A system's life from its blocks' lives: chances at a time, the mean, and the span to plot.
//
// A life is fixed, `{ works, fails }`, or a Weibull, `{ shape, scale, location }`.

/** The five-point Gauss-Legendre rule on [-1, 1], as `[point, weight]`. */
const RULE = [
  [0, 128 / 225],
  ...[1, -1].flatMap((sign) => {
    const point = Math.sqrt(5 - sign * 2 * Math.sqrt(10 / 7)) / 3;
    const weight = (322 + sign * 13 * Math.sqrt(70)) / 900;
    return [
      [point, weight],
      [-point, weight],
    ];
  }),
];
const TOLERANCE = 1e-12;
const MOST_HALVINGS = 30;
/** Logarithms of a block's cumulative hazard, from "surely works" to "surely failed". */
const LANDMARKS = [-36, -18, -8, -3, 0, 2, 4, 6.7];
/** The logarithms of the times that a number can hold. */
const [EARLIEST, LATEST] = [-700, 700];

export function ages(life) {
  return "scale" in life;
}

/** Return a block's `{ works, fails }` at the time `origin + time`. */
export function chancesAt(life, time, origin = 0) {
  if (!ages(life)) return life;
  const age = Math.max(0, origin - life.location + time);
  const hazard = (age / life.scale) ** life.shape;
  return { works: Math.exp(-hazard), fails: -Math.expm1(-hazard) };
}

/**
 * Return ∫R dt, or NaN if the lives outlast the range of a number. `reliability` takes the blocks'
 * chances. The integral starts afresh at each location, where R has a corner.
 */
export function meanLife(reliability, lives) {
  const at = (time, origin) => reliability(lives.map((life) => chancesAt(life, time, origin)));
  if (at(Infinity) > 0) return Infinity;
  if (at(Math.exp(LATEST)) > 0) return NaN;
  const ageing = lives.filter(ages);
  const origins = [...new Set([0, ...ageing.map((life) => life.location)])].sort((a, b) => a - b);
  const areas = origins.map((origin, i) => {
    const edges = panelEdges(ageing, origin, origins[i + 1] ?? Infinity);
    return integral((logTime) => Math.exp(logTime) * at(Math.exp(logTime), origin), edges);
  });
  return areas.reduce((a, b) => a + b);
}

/** Return the time by which 99% of the fall in R is over, or null if R never falls. */
export function horizon(reliability, lives) {
  const at = (time) => reliability(lives.map((life) => chancesAt(life, time)));
  const [first, last] = [at(0), at(Infinity)];
  if (!(first > last)) return null;
  let [early, late] = [EARLIEST, LATEST];
  while (late - early > 1e-3) {
    const middle = (early + late) / 2;
    if (at(Math.exp(middle)) > last + 0.01 * (first - last)) early = middle;
    else late = middle;
  }
  return Math.exp(late);
}

/**
 * Return logarithms of times since `origin`, so placed that no block's fall lies hidden within one
 * panel. Edges closer than a block's own scale of change are dropped.
 */
function panelEdges(lives, origin, end) {
  const marks = lives
    .flatMap(({ shape, scale, location }) =>
      LANDMARKS.map((logHazard) => ({
        at: Math.log(location - origin + scale * Math.exp(logHazard / shape)),
        gap: Math.min(1, 1 / shape),
      })),
    )
    .filter(({ at }) => !Number.isNaN(at))
    .sort((a, b) => a.at - b.at);
  const last = Math.min(LATEST, Math.log(end - origin), marks.at(-1)?.at ?? EARLIEST);
  const first = Math.max(EARLIEST, Math.min(last, marks[0]?.at ?? last) + Math.log(TOLERANCE) - 5);
  const edges = [first];
  for (const { at, gap } of marks) if (at > edges.at(-1) + gap && at < last) edges.push(at);
  return [...edges, Math.max(first, last)];
}

/** Integrate over panels, halving each until that changes it by a negligible share of the whole. */
function integral(f, edges) {
  const panel = (low, high) => {
    const [middle, radius] = [(low + high) / 2, (high - low) / 2];
    const sum = RULE.reduce((sum, [point, weight]) => sum + weight * f(middle + radius * point), 0);
    return { low, middle, high, area: radius * sum };
  };
  const panels = edges.slice(1).map((edge, i) => panel(edges[i], edge));
  const rough = panels.reduce((sum, { area }) => sum + area, 0);
  const refined = ({ low, middle, high, area }, halvings) => {
    const [left, right] = [panel(low, middle), panel(middle, high)];
    const better = left.area + right.area;
    const isSettled = Math.abs(better - area) <= TOLERANCE * Math.max(rough, better);
    if (isSettled || halvings === MOST_HALVINGS) return better;
    return refined(left, halvings + 1) + refined(right, halvings + 1);
  };
  return panels.reduce((sum, one) => sum + refined(one, 0), 0);
}
