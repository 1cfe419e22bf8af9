// For each pair of entries on the comparison page, which is the more reliable, in words.

import { compareKets } from "./crossings.js";
import { html, nameMarkup } from "./dom.js";
import { significant } from "./format.js";
import { listed } from "./search/wording.js";

const DIGITS = 9;
const UNBROKEN_LESS = "\u00a0<\u00a0";

/** Return a list with the verdict on each pair. */
export function verdicts(entries) {
  const pairs = entries.flatMap((first, i) =>
    entries.slice(i + 1).map((second) => [first, second]),
  );
  return html("ul", { class: "rk-verdicts" }, pairs.map(verdict));
}

function verdict(pair) {
  const { leader, crossings, touches } = compareKets(pair[0].ket, pair[1].ket);
  const [ahead, behind] = leader < 0 ? pair.toReversed() : pair;
  const label = (entry) => html("strong", {}, called(entry));
  const touching =
    touches.length > 0 &&
    ` They touch, without crossing, at x = ${listed(touches.map(pointText))}.`;
  const item = (kind, ...content) => html("li", { "data-verdict": kind }, content, touching);
  if (!leader)
    return item(
      "equal",
      label(ahead),
      " and ",
      label(behind),
      " are equally reliable for every x.",
    );
  if (!crossings.length) {
    return item(
      leader > 0 ? "first" : "second",
      label(ahead),
      " is at least as reliable as ",
      label(behind),
      " for every x.",
    );
  }
  const ends = ["0", ...crossings.map(pointText), "1"];
  const spans = (turn) =>
    listed(
      ends
        .slice(1)
        .map((end, i) => [ends[i], "x", end].join(UNBROKEN_LESS))
        .filter((_, i) => i % 2 === turn),
    );
  return item(
    "cross",
    [
      "The curves of ",
      label(pair[0]),
      " and ",
      label(pair[1]),
      ` cross at x = ${listed(crossings.map(pointText))}. `,
    ],
    [label(ahead), ` is more reliable for ${spans(0)}, and `, label(behind), ` for ${spans(1)}.`],
  );
}

function called({ id, name }) {
  return id && name ? [id, " (", html("span", {}, nameMarkup(name)), ")"] : (id ?? name);
}

function pointText({ x, fraction }) {
  return fraction ?? significant(x, DIGITS);
}
