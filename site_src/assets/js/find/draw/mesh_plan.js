// Where a mesh's junctions and slots go, before their sizes are known.
//
// Each junction is an upright bus in some column. Each slot has a rank from the top, and is a level
// wire between two buses, or an upright cross-piece if both are in one column. A bus reaches from
// its first slot's rank to its last. The bridge, with ranks in brackets:
//
//     s --(0)-- a --(1)-- t
//     s        (2)        t
//     s --(3)-- b --(4)-- t
//
// A wire hops over any bus in its way. Seeded annealing looks for a plan with few hops.

const [SOURCE, TARGET] = [0, 1];
/** The sides of a bus, as bits. */
const [LEFT, RIGHT] = [1, 2];
const COST = { overlap: 12, hop: 8, column: 2, oneSided: 1.5, wire: 0.3, bus: 0.1 };
const TEMPERATURE = { first: 5, last: 0.1 };
const STEPS_PER_SLOT = 300;
/** The most pairs of a slot and a bus that a search examines, which keeps it to a few frames. */
const MOST_WORK = 3e6;

const plans = new Map();

/**
 * Plan a mesh whose slots join these pairs of junctions, numbered from 0 for the source and 1 for
 * the target. Return each junction's `columns` from 0, and each slot's `ranks`.
 */
export function planOf(pairs) {
  const key = pairs.join(" ");
  if (!plans.has(key)) plans.set(key, tidied(annealed(pairs), pairs));
  return plans.get(key);
}

/** Return the `first` and `last` rank of each junction's bus. */
export function busesOf({ columns, ranks }, pairs) {
  const first = columns.map(() => ranks.length);
  const last = columns.map(() => 0);
  for (let slot = 0; slot < pairs.length; slot++) {
    for (let side = 0; side < 2; side++) {
      const end = pairs[slot][side];
      if (ranks[slot] < first[end]) first[end] = ranks[slot];
      if (ranks[slot] > last[end]) last[end] = ranks[slot];
    }
  }
  return { first, last };
}

function annealed(pairs) {
  const random = seeded();
  let current = rated(firstPlan(pairs), pairs);
  let best = current;
  const slots = pairs.length;
  const steps = Math.min(STEPS_PER_SLOT * slots, MOST_WORK / (slots * current.columns.length));
  for (let step = 0; step < steps; step++) {
    const heat = TEMPERATURE.first * (TEMPERATURE.last / TEMPERATURE.first) ** (step / steps);
    const next = rated(varied(current, random), pairs);
    if (random() < Math.exp((current.cost - next.cost) / heat)) current = next;
    if (current.isSound && current.cost < best.cost) best = current;
  }
  return best;
}

/** Give each junction a column of its own, in order of voltage. No buses can overlap then. */
function firstPlan(pairs) {
  const voltages = Array.from({ length: Math.max(...pairs.flat()) + 1 }, (_, i) => +(i === TARGET));
  const neighbours = voltages.map((_, i) =>
    pairs.filter((pair) => pair.includes(i)).map(([a, b]) => a + b - i),
  );
  for (let round = 0; round < 4 * voltages.length; round++) {
    for (let i = TARGET + 1; i < voltages.length; i++) {
      voltages[i] = neighbours[i].reduce((sum, j) => sum + voltages[j], 0) / neighbours[i].length;
    }
  }
  const inner = [...voltages.keys()].slice(TARGET + 1).sort((a, b) => voltages[a] - voltages[b]);
  const order = [SOURCE, ...inner, TARGET];
  return { columns: voltages.map((_, i) => order.indexOf(i)), ranks: [...pairs.keys()] };
}

/** Move one junction to another column, or one slot to another rank. */
function varied({ columns, ranks }, random) {
  const below = (count) => Math.floor(random() * count);
  const inner = columns.length - 2;
  if (random() < 0.3) {
    return { columns: columns.with(2 + below(inner), 1 + below(inner)), ranks };
  }
  const [old, rank] = [below(ranks.length), below(ranks.length)];
  const moved = (r) => (r === old ? rank : r - (r > old && r <= rank) + (r < old && r >= rank));
  return { columns, ranks: ranks.map(moved) };
}

/** Add a plan's `cost`, and whether it `isSound`: whether no two buses overlap. */
function rated({ columns, ranks }, pairs) {
  const { first, last } = busesOf({ columns, ranks }, pairs);
  const sides = columns.map(() => 0);
  let cost = 0;
  let overlaps = 0;
  for (let slot = 0; slot < pairs.length; slot++) {
    const rank = ranks[slot];
    const isForwards = columns[pairs[slot][0]] < columns[pairs[slot][1]];
    const left = pairs[slot][isForwards ? 0 : 1];
    const right = pairs[slot][isForwards ? 1 : 0];
    if (columns[left] === columns[right]) continue;
    sides[left] |= RIGHT;
    sides[right] |= LEFT;
    for (let bus = TARGET + 1; bus < columns.length; bus++) {
      if (columns[bus] <= columns[left] || columns[bus] >= columns[right]) continue;
      cost += first[bus] < rank && rank < last[bus] ? COST.hop : COST.wire;
    }
  }
  for (let bus = TARGET + 1; bus < columns.length; bus++) {
    if (sides[bus] !== (LEFT | RIGHT)) cost += COST.oneSided;
    if (columns.indexOf(columns[bus]) === bus) cost += COST.column;
    cost += COST.bus * (last[bus] - first[bus]);
    for (let other = TARGET + 1; other < bus; other++) {
      if (columns[other] !== columns[bus]) continue;
      overlaps += Math.max(
        0,
        Math.min(last[bus], last[other]) - Math.max(first[bus], first[other]),
      );
    }
  }
  return { columns, ranks, cost: cost + COST.overlap * overlaps, isSound: !overlaps };
}

/** Close up empty columns, and turn the plan so that the source's first slot is the higher. */
function tidied({ columns, ranks }, pairs) {
  const used = [...new Set(columns)].sort((a, b) => a - b);
  const leaving = ranks.filter((_, slot) => pairs[slot].includes(SOURCE));
  return {
    columns: columns.map((column) => used.indexOf(column)),
    ranks: leaving[0] < leaving.at(-1) ? ranks : ranks.map((rank) => ranks.length - 1 - rank),
  };
}

/** Park and Miller's generator, so that a mesh is always drawn the same. */
function seeded() {
  const [MULTIPLIER, MODULUS] = [48271, 2 ** 31 - 1];
  let state = 1;
  return () => (state = (state * MULTIPLIER) % MODULUS) / MODULUS;
}
