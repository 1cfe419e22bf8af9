// The textbook drawing of a diagram: series in a row, parallel branches stacked between two buses,
// and a vote as a bank whose wires run to a k/n circle.

import { meshShape } from "./mesh_layout.js";
import { CLEARANCE, LEAD, lineOfEntry, Pen } from "./pen.js";

const BOX = { length: 48, breadth: 32, padding: 8 };
const VOTE_DIAMETER = 40;
const MARGIN = 20;
const EMPTY_LENGTH = 120;

/**
 * Return the `marks` of a `Pen`, with the `width` and `height` that hold them. `widthOf` measures a
 * text. Links that are on no route stand in rows below the rest.
 */
export function layoutOf(graph, { whole, strays }, widthOf) {
  const pen = new Pen();
  const gap = { length: EMPTY_LENGTH, above: 0, below: 0, draw() {} };
  const rows = [
    [graph.source, graph.target, whole ? shapeOf(whole, graph.source, false, widthOf) : gap],
    ...strays.map((part) => [part.from, part.to, shapeOf(part, part.from, false, widthOf)]),
  ];
  const side = (end) => Math.max(MARGIN, ...rows.map((row) => widthOf(row[end]) / 2 + 4));
  const [left, right] = [Math.ceil(side(0)), Math.ceil(side(1))];
  const length = Math.max(...rows.map(([, , shape]) => shape.length)) + LEAD;
  let y = 0;
  for (const [from, to, shape] of rows) {
    y += MARGIN + shape.above;
    pen.between(shape, left, left + length, y);
    pen.junction(graph, from, left, y);
    pen.junction(graph, to, left + length, y);
    y += shape.below + MARGIN;
  }
  return { ...pen.marks, width: left + length + right, height: y };
}

/** Measure a part that is entered at the junction `from`. */
function shapeOf(part, from, turned, widthOf) {
  const inner = (child, start, turn = false) => shapeOf(child, start, turned !== turn, widthOf);
  const makers = {
    block: () =>
      blockShape(part, from, turned, Math.max(...bankMates(part).map((name) => widthOf(name)))),
    series: () => seriesShape(part, from, inner),
    parallel: () => parallelShape(part.children.map((child) => inner(child, from))),
    vote: () => voteShape(part, from, inner),
    mesh: () => meshShape(part, from, inner),
  };
  const shape = makers[part.kind]();
  const draw = (pen, x, y) => {
    pen.frame(part, x, y - shape.above, x + shape.length, y + shape.below);
    shape.draw(pen, x, y);
  };
  return { ...shape, draw };
}

/** Return the names of the blocks stacked with one, which all get boxes of one size. */
function bankMates(part) {
  const isStacked = part.parent?.kind === "parallel" || part.parent?.kind === "vote";
  return (isStacked ? part.parent.children : [part]).flatMap(({ link }) => link?.block ?? []);
}

/** A name is always level, so an upright box grows across its wire and not along it. */
function blockShape(part, from, turned, textWidth) {
  const room = 2 * Math.ceil(textWidth / 2 + BOX.padding);
  const length = Math.max(BOX.length, turned ? 0 : room);
  const breadth = Math.max(BOX.breadth, turned ? room : 0);
  return {
    length: length + 2 * LEAD,
    above: breadth / 2,
    below: breadth / 2,
    draw(pen, x, y) {
      pen.level(x, x + LEAD, y);
      pen.place(part, from, x + LEAD + length / 2, y, length, breadth);
      pen.level(x + LEAD + length, x + 2 * LEAD + length, y);
    },
  };
}

function seriesShape(part, from, inner) {
  const forwards = from === part.from;
  const stages = (forwards ? part.children : part.children.toReversed()).map((child) => {
    const start = forwards ? child.from : child.to;
    return { start, ...inner(child, start) };
  });
  return {
    length: stages.reduce((sum, stage) => sum + stage.length, 0),
    above: Math.max(...stages.map((stage) => stage.above)),
    below: Math.max(...stages.map((stage) => stage.below)),
    draw(pen, left, y) {
      let x = left;
      for (const stage of stages) {
        if (x > left) pen.junction(part.graph, stage.start, x, y);
        stage.draw(pen, x, y);
        x += stage.length;
      }
    },
  };
}

function parallelShape(branches) {
  const bank = bankOf(branches);
  return {
    ...bank,
    bank,
    length: bank.length + 2 * LEAD,
    draw(pen, x, y) {
      const [left, right] = [x + LEAD, x + LEAD + bank.length];
      const arms = bank.fill(pen, left, right, y);
      pen.level(x, left, y);
      pen.bus(left, [y, ...arms]);
      pen.bus(right, [y, ...arms]);
      pen.level(right, right + LEAD, y);
    },
  };
}

function voteShape(part, from, inner) {
  const bank = bankOf(part.children.map((input) => inner(input, input.from)));
  const radius = VOTE_DIAMETER / 2;
  const fan = radius + Math.max(LEAD, Math.round((bank.above + bank.below) / 5));
  return {
    above: Math.max(bank.above, radius),
    below: Math.max(bank.below, radius),
    length: LEAD + bank.length + fan + radius + LEAD,
    draw(pen, x, y) {
      const [left, right] = [x + LEAD, x + LEAD + bank.length];
      const centre = right + fan;
      const arms = bank.fill(pen, left, right, y);
      pen.level(x, left, y);
      pen.bus(left, [y, ...arms]);
      part.children.forEach(({ kind, graph }, i) => {
        const rim = radius / Math.hypot(fan, arms[i] - y);
        pen.wire([right, arms[i]], [centre - rim * fan, y + rim * (arms[i] - y)]);
        if (kind !== "series" && kind !== "mesh") return;
        pen.junction(graph, graph.source, left, arms[i]);
        pen.junction(graph, graph.target, right, arms[i]);
      });
      pen.place(part, from, centre, y, VOTE_DIAMETER, VOTE_DIAMETER);
      pen.level(centre + radius, centre + radius + LEAD, y);
    },
  };
}

/** Stack shapes about a line. `fill` draws them between two buses, and returns their heights. */
function bankOf(shapes) {
  const depths = [0];
  for (let i = 1; i < shapes.length; i++) {
    depths.push(depths[i - 1] + shapes[i - 1].below + CLEARANCE + shapes[i].above);
  }
  const line = lineOfEntry(depths);
  return {
    length: Math.max(...shapes.map((shape) => shape.length)),
    above: line + shapes[0].above,
    below: depths.at(-1) - line + shapes.at(-1).below,
    fill(pen, left, right, y) {
      const arms = depths.map((depth) => y + depth - line);
      shapes.forEach((shape, i) => pen.between(shape, left, right, arms[i]));
      return arms;
    },
  };
}
