// The life of a vote of up to 200 blocks, whose counts and ket are past what a Number holds exactly.

import { binomials } from "./ket.js";
import { Life } from "./lifetimes.js";

// The mean is summed over ln H, where H is the blocks' cumulative hazard when the vote fails. Its
// density there is one smooth hump, at least 0.07 wide, for which even steps converge very fast.
const LOG_HAZARDS = { from: -25, to: 7, step: 0.04 };

export class VoteLife extends Life {
  constructor({ needed, blocks }, { shape, scale }) {
    const states = binomials(blocks).map(Number);
    super(
      states.map((all, live) => (live < needed ? 0 : all)),
      shape,
      scale,
    );
    this.failing = states.map((all, live) => (live < needed ? all : 0));
    this.critical = states.slice(1).map((all, i) => (i + 1 === needed ? needed * all : 0));
    Object.assign(this, { needed, blocks });
  }

  mean() {
    const { needed, blocks, shape, scale, critical } = this;
    const { from, to, step } = LOG_HAZARDS;
    let total = 0;
    for (let log = from; log < to; log += step) {
      const hazard = Math.exp(log);
      const logChance = (blocks - needed) * Math.log(-Math.expm1(-hazard)) - needed * hazard;
      total += Math.exp(Math.log(critical[needed - 1]) + logChance + log * (1 + 1 / shape));
    }
    return scale * total * step;
  }
}
