// The numbers of an answer: the headline figures, the curve and the minimal cuts.

import { axes } from "../chart.js";
import { html, scroller, show, svg } from "../dom.js";
import { counted, grouped, listed, reliabilityText, resultText, significant } from "../format.js";

const CURVE_HEIGHT = 250;
const CUTS_AT_FIRST = 8;
/** Importances that differ by less than this share are equal but for rounding. */
const TIE = 1e-9;

/**
 * Return the blocks of greatest criticality, as a report does. Blocks in parallel share theirs, so
 * of those it is the likeliest to fail. If all that matter still tie, return none.
 */
export function weakestOf({ blocks, relevant, criticality, risks }) {
  if (!criticality?.some(Boolean)) return [];
  const leaders = (among, values) => {
    const greatest = Math.max(...among.map((i) => values[i]));
    return among.filter((i) => values[i] >= greatest * (1 - TIE));
  };
  const weakest = leaders(leaders([...blocks.keys()], criticality), risks).map((i) => blocks[i]);
  return weakest.length < relevant.length ? weakest : [];
}

/** `when` is the mission time in words. */
export function figuresMarkup(answer, when, unit) {
  const { reliability, unreliability, canWork, canFail, meanLife, curve, relevant } = answer;
  const at = curve ? ` at ${when}` : "";
  const weakest = weakestOf(answer);
  const figure = (title, ...content) =>
    html("div", {}, html("dt", {}, title), html("dd", {}, content));
  const result = (key, value, text) => html("data", { value, "data-result": key }, text);
  const absent = (text) => html("span", { class: "rk-absent" }, text);
  const life = meanLife === Infinity ? "infinite" : resultText(meanLife, !meanLife);
  return html(
    "dl",
    { class: "rk-results" },
    figure(
      `Reliability${at}`,
      result("reliability", reliability, reliabilityText(reliability, unreliability, !canWork)),
    ),
    figure(
      `Unreliability${at}`,
      result("unreliability", unreliability, resultText(unreliability, !canFail)),
    ),
    figure(
      "Mean life",
      curve
        ? [result("mean", meanLife, life), Number.isFinite(meanLife) && unit && ` ${unit}`]
        : absent(relevant.length ? "needs rates" : "–"),
    ),
    figure(
      weakest.length > 1 ? "Weakest blocks" : "Weakest block",
      weakest.length ? listed(weakest, 4) : absent(relevant.length > 1 ? "all are equal" : "–"),
    ),
  );
}

export function curveMarkup({ curve, reliability }, time, unit, width) {
  const [end, last] = curve.at(-1);
  const { element, x, y, top, bottom } = axes(
    width,
    CURVE_HEIGHT,
    { title: unit ? `Time (${unit})` : "Time", low: 0, high: end },
    { title: "Reliability R(t)", low: 0, high: 1 },
    {
      role: "img",
      "aria-label": `R(t) goes from ${significant(curve[0][1], 3)} at first to ${significant(last, 3)} at ${significant(end, 3)}`,
    },
  );
  const points = curve.map(([when, value]) => `${x(when)},${y(value)}`).join(" ");
  element.append(svg("polyline", { class: "rk-curve rk-curve-0", points }));
  if (time <= end) {
    element.append(
      svg("path", { class: "rk-mission-line", d: `M${x(time)} ${top}V${bottom}` }),
      svg("circle", { class: "rk-mission-point", cx: x(time), cy: y(reliability), r: 4 }),
    );
  }
  return element;
}

export function cutsMarkup({ cuts, cutCount }) {
  if (!cutCount) return html("p", { class: "rk-hint" }, "There are none: the system never works.");
  const hasChances = cuts[0].chance !== undefined;
  const row = ({ blocks, chance }) =>
    html(
      "tr",
      {},
      html(
        "td",
        {},
        blocks.map((block) => [html("span", { class: "rk-chip" }, block), " "]),
      ),
      hasChances && html("td", {}, html("data", { value: chance }, significant(chance, 4))),
    );
  const table = (some, label) =>
    scroller(
      label,
      html(
        "table",
        { class: "rk-table rk-cuts" },
        html(
          "thead",
          {},
          html("tr", {}, html("th", {}, "If these fail"), hasChances && html("th", {}, "Chance")),
        ),
        html("tbody", {}, some.map(row)),
      ),
    );
  const rest = cuts.slice(CUTS_AT_FIRST);
  // Made only when asked for, as these rows would cost more than all the rest of an answer.
  const more = html("div", {});
  const ontoggle = () => show(more, table(rest, "More minimal cuts"));
  return [
    html(
      "p",
      { class: "rk-hint" },
      `${counted(cutCount, "minimal cut")}${cutCount > 1 && hasChances ? ", the likeliest first" : ""}. `,
      "The system fails when all the blocks of any one do.",
    ),
    table(cuts.slice(0, CUTS_AT_FIRST), "Minimal cuts"),
    rest.length > 0 &&
      html(
        "details",
        { class: "rk-fold", ontoggle },
        html("summary", {}, `The next ${grouped(rest.length)}`),
        more,
        cutCount > cuts.length &&
          html("p", { class: "rk-hint" }, "The command rket analyse lists them all."),
      ),
  ];
}
