// A mesh's plan, stretched to fit what its slots hold.

import { busesOf, planOf } from "./mesh_plan.js";
import { CLEARANCE, LEAD, lineOfEntry } from "./pen.js";

const STRAIGHTENING_ROUNDS = 4;
const JUNCTION_ROOM = 8;

/** Measure a mesh that is entered at `from`. `inner(child, start, turn)` measures a child. */
export function meshShape(part, from, inner) {
  const ends = part.children.flatMap((child) => [child.from, child.to]);
  const junctions = [...new Set([from, from === part.from ? part.to : part.from, ...ends])];
  const pairs = part.children.map(({ from, to }) => [from, to].map((j) => junctions.indexOf(j)));
  const plan = planOf(pairs);
  const buses = busesOf(plan, pairs);
  const slots = part.children
    .map((child, i) => {
      const slot = slotOf(pairs[i], plan.ranks[i], plan.columns, buses);
      return { ...slot, child, ...sized(slot, inner(child, junctions[slot.start], slot.upright)) };
    })
    .sort((a, b) => a.rank - b.rank);
  const xs = columnPositions(slots, plan.columns[1]);
  setHeights(slots);
  const top = Math.min(...slots.map((slot) => slot.y - slot.above));
  const bottom = Math.max(...slots.map((slot) => slot.y + slot.below));
  const leaving = slots.filter((slot) => slot.start === 0).map((slot) => slot.y);
  const line = lineOfEntry(leaving);
  return {
    length: xs.at(-1) + 2 * LEAD,
    above: line - top,
    below: bottom - line,
    draw(pen, x, y) {
      const at = xs.map((offset) => x + LEAD + offset);
      const arms = junctions.map((_, i) => (i < 2 ? [y] : []));
      const levels = junctions.map(() => []);
      for (const slot of slots) {
        const [starts, ends] = drawSlot(pen, slot, at, y - line + slot.y);
        arms[slot.start].push(...starts);
        arms[slot.end].push(...ends);
        if (!slot.upright) for (const end of [slot.start, slot.end]) levels[end].push(...starts);
      }
      pen.level(x, at[0], y);
      pen.level(at.at(-1), at.at(-1) + LEAD, y);
      junctions.forEach((name, i) => {
        pen.bus(at[plan.columns[i]], arms[i]);
        if (i >= 2) pen.junction(part.graph, name, at[plan.columns[i]], levels[i][0] ?? arms[i][0]);
      });
    },
  };
}

/**
 * Describe a slot: the junctions at its `start` and `end`, their columns `left` and `right`, the
 * columns of its `hops`, and the `berth`, the widest pair of columns with no hop between them.
 */
function slotOf(pair, rank, columns, { first, last }) {
  const [start, end] = pair.toSorted((a, b) => columns[a] - columns[b] || first[a] - first[b]);
  const [left, right] = [columns[start], columns[end]];
  const hops = columns
    .filter(
      (column, bus) => left < column && column < right && first[bus] < rank && rank < last[bus],
    )
    .sort((a, b) => a - b);
  const stops = [left, ...hops, right];
  const [berth] = stops
    .slice(1)
    .map((stop, i) => [stops[i], stop])
    .sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
  return { rank, start, end, left, right, hops, berth, upright: left === right };
}

/** Parallel branches on a level wire need no buses of their own: they share the junctions'. */
function sized({ upright, hops }, shape) {
  if (upright) return { shape, above: shape.length / 2, below: shape.length / 2 };
  const bank = hops.length ? undefined : shape.bank;
  const length = (bank ?? shape).length + (hops.length ? LEAD : 0);
  return { shape, bank, length, above: shape.above, below: shape.below };
}

/** Put each column as far left as the slots that end there, and the cross-pieces, allow. */
function columnPositions(slots, lastColumn) {
  const reach = (column, side) =>
    Math.max(0, ...slots.filter((s) => s.upright && s.left === column).map((s) => s.shape[side]));
  const xs = [0];
  for (let column = 1; column <= lastColumn; column++) {
    const ending = slots.filter((slot) => !slot.upright && slot.berth[1] === column);
    xs[column] = Math.max(
      xs[column - 1] + reach(column - 1, "below") + 2 * LEAD + reach(column, "above"),
      ...ending.map((slot) => xs[slot.berth[0]] + slot.length),
    );
  }
  return xs;
}

/** Give each slot its `y`: as high as it can go, then in line with the wires that it continues. */
function setHeights(slots) {
  const continues = (a, b) => !a.upright && !b.upright && (a.end === b.start || b.end === a.start);
  const isInTheWay = (a, b) =>
    a !== b && a.left <= b.right && b.left <= a.right && !continues(a, b);
  const inTheWay = (slot, side) =>
    slots.filter((other) => isInTheWay(slot, other) && Math.sign(other.rank - slot.rank) === side);
  const highestFor = (slot) =>
    Math.max(0, ...inTheWay(slot, -1).map((other) => other.y + distance(other, slot)));
  const lowestFor = (slot) =>
    Math.min(...inTheWay(slot, 1).map((other) => other.y - distance(slot, other)));
  for (const slot of slots) slot.y = highestFor(slot);
  for (let round = 0; round < STRAIGHTENING_ROUNDS; round++) {
    for (const slot of slots.toReversed()) {
      const [highest, lowest] = [highestFor(slot), lowestFor(slot)];
      const lines = slots
        .filter((other) => continues(slot, other) && other.y >= highest && other.y <= lowest)
        .map((other) => other.y);
      if (slot.upright && lowest < Infinity) slot.y = Math.round((highest + lowest) / 2);
      else if (lines.length && !lines.includes(slot.y)) slot.y = lines[0];
    }
  }
}

/** Return the least distance between two slots' lines. A cross-piece brings its own leads. */
function distance(higher, lower) {
  if (higher.upright === lower.upright) return higher.below + CLEARANCE + lower.above;
  const [level, upright] = higher.upright ? [lower, higher] : [higher, lower];
  const reach = level === higher ? level.below : level.above;
  const meets = [level.start, level.end].includes(level === higher ? upright.start : upright.end);
  // Between lone boxes the bus is bare, so the cross-piece's lead may run up beside the other box.
  const isBare = meets && level.child.kind === "block" && upright.shape.above <= LEAD;
  const overlap = isBare ? Math.min(reach, LEAD) - JUNCTION_ROOM : 0;
  return upright.above + reach - overlap;
}

/** Draw a slot, and return the heights at which it meets its two buses. */
function drawSlot(pen, { child, shape, bank, upright, left, right, berth, hops }, xs, y) {
  if (upright) {
    const top = y - shape.length / 2;
    shape.draw(pen.turned(), top, xs[left]);
    return [[top], [top + shape.length]];
  }
  if (bank) {
    pen.frame(child, xs[left], y - bank.above, xs[right], y + bank.below);
    const arms = bank.fill(pen, xs[left], xs[right], y);
    return [arms, arms];
  }
  const start = xs[berth[0]] + Math.round((xs[berth[1]] - xs[berth[0]] - shape.length) / 2);
  const crossed = hops.map((column) => xs[column]);
  pen.level(xs[left], start, y, crossed);
  shape.draw(pen, start, y);
  pen.level(start + shape.length, xs[right], y, crossed);
  return [[y], [y]];
}
