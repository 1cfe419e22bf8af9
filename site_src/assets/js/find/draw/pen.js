// What a layout is made of, and the pen that collects it. All lengths are in pixels.
//
// A part is first measured into a shape, `{ length, above, below, draw(pen, x, y) }`. It is entered
// at (x, y) and left at (x + length, y), and reaches `above` and `below` that line. A turned pen
// swaps x and y, so the same shape serves as an upright cross-piece.

/** The least wire between a box and a corner or a junction. */
export const LEAD = 18;
/** The least space between boxes on neighbouring wires. */
export const CLEARANCE = 18;
/** A wire this near to the line of entry is brought into line, to spare a small jog. */
const JOG = 14;
const HOP_RADIUS = 6;

/** Return the height at which to enter a bus: its middle, or that of an arm close by. */
export function lineOfEntry(arms) {
  const middle = Math.round((arms[0] + arms.at(-1)) / 2);
  return arms.find((arm) => Math.abs(arm - middle) < JOG) ?? middle;
}

export class Pen {
  #turned;

  constructor(marks = { wires: [], dots: [], junctions: [], places: [], frames: [] }, turned) {
    this.marks = marks;
    this.#turned = turned;
  }

  turned() {
    return new Pen(this.marks, !this.#turned);
  }

  /** Draw a straight wire, or a curve if there are four points. */
  wire(...points) {
    this.marks.wires.push(points.map(([x, y]) => this.#point(x, y)));
  }

  /** Draw a level wire that arches over the buses at `hops`. */
  level(left, right, y, hops = []) {
    let start = left;
    for (const x of hops.filter((x) => x > left && x < right).sort((a, b) => a - b)) {
      const [before, after, top] = [x - HOP_RADIUS, x + HOP_RADIUS, y - 1.4 * HOP_RADIUS];
      this.wire([start, y], [before, y]);
      this.wire([before, y], [before, top], [after, top], [after, y]);
      start = after;
    }
    if (start < right) this.wire([start, y], [right, y]);
  }

  /** Draw a shape in the middle of a level wire. */
  between(shape, left, right, y) {
    const start = left + Math.round((right - left - shape.length) / 2);
    this.level(left, start, y);
    shape.draw(this, start, y);
    this.level(start + shape.length, right, y);
  }

  /** Join the wires that reach `x` at these heights, with a dot where three or more meet. */
  bus(x, arms) {
    const [top, bottom] = [Math.min(...arms), Math.max(...arms)];
    if (top < bottom) this.wire([x, top], [x, bottom]);
    for (const y of new Set(arms)) {
      const meeting = arms.filter((arm) => arm === y).length + (y > top) + (y < bottom);
      if (meeting > 2) this.marks.dots.push(this.#point(x, y));
    }
  }

  junction(graph, name, x, y) {
    this.marks.junctions.push({ graph, name, ...this.#point(x, y) });
  }

  /** Place a block's box or a vote's circle by its centre. `from` is the junction before it. */
  place(part, from, x, y, length, breadth) {
    const { x: width, y: height } = this.#point(length, breadth);
    const upright = Boolean(this.#turned);
    this.marks.places.push({ part, from, ...this.#point(x, y), width, height, upright });
  }

  /** Note the room that a part takes, to outline it when it is selected. */
  frame(part, left, top, right, bottom) {
    const corners = [this.#point(left, top), this.#point(right, bottom)];
    this.marks.frames.push({ part, corners });
  }

  #point(x, y) {
    return this.#turned ? { x: y, y: x } : { x, y };
  }
}
