// The form for the blocks' life and the mission, which the calculator and the comparison share.

import { choice, field, html, problem, show, textInput } from "./dom.js";
import { readChance, readNumber, reliabilityText, resultText } from "./format.js";
import { Life } from "./lifetimes.js";

const POSITIVE = { rule: "a number above 0, such as 0.5 or 1e-6", allows: (value) => value > 0 };
const FIELDS = {
  rate: { label: "Failure rate λ", preset: "0.001", ...POSITIVE },
  shape: { label: "Shape β", preset: "2", ...POSITIVE },
  scale: { label: "Scale η", preset: "1000", ...POSITIVE },
  time: {
    label: "Mission time",
    preset: "100",
    rule: "a number from 0",
    allows: (value) => value >= 0,
  },
  target: {
    label: "Target reliability",
    preset: "0.99",
    rule: "above 0 and at most 1, such as 0.99",
    allows: (value) => value > 0 && value <= 1,
    read: (text) => readChance(text)?.works ?? NaN,
  },
};

/** What is reported for a network. `of` takes its `Life` and the mission. */
export const RESULTS = [
  { key: "reliability", title: "Reliability", of: (life, { time }) => life.reliability(time) },
  {
    key: "unreliability",
    title: "Unreliability",
    of: (life, { time }) => life.unreliability(time),
  },
  { key: "mean", title: "Mean life", of: (life) => life.mean() },
  {
    key: "time-to",
    title: "Time to the target",
    of: (life, { target, risk }) => life.timeTo(target, risk),
  },
];

export class MissionForm {
  #inputs = {};
  #weibull;
  #problems = html("div", { role: "status", id: "rk-mission-problems" });

  constructor(onChange, parameters = new URLSearchParams()) {
    const weibull = parameters.has("shape") || parameters.has("scale");
    const models = [
      choice("Constant failure rate", { type: "radio", name: "model", checked: !weibull }),
      choice("Weibull", { type: "radio", name: "model", checked: weibull }),
    ];
    this.#weibull = models[1].control;
    const fields = Object.entries(FIELDS).map(([name, { label, preset }]) => {
      const value = parameters.get(name) ?? preset;
      this.#inputs[name] = textInput({ name, value, "aria-describedby": this.#problems.id });
      return field(label, this.#inputs[name]);
    });
    this.element = html(
      "form",
      { class: "rk-mission", oninput: onChange, onsubmit: (event) => event.preventDefault() },
      html(
        "div",
        { class: "rk-row", role: "radiogroup", "aria-label": "Each block's life" },
        models,
      ),
      html("div", { class: "rk-fields" }, fields),
      html("p", { class: "rk-hint" }, "Use one unit of time throughout, such as hours."),
      this.#problems,
    );
  }

  /** Return the `[name, text]` of each field in use. */
  entries() {
    const names = [...(this.#weibull.checked ? ["shape", "scale"] : ["rate"]), "time", "target"];
    return names.map((name) => [name, this.#inputs[name].value.trim()]);
  }

  /** Return `{ shape, scale, time, target, risk }`, or null after saying what is wrong. */
  read() {
    const texts = Object.fromEntries(this.entries());
    const values = {};
    const problems = [];
    for (const [name, input] of Object.entries(this.#inputs)) {
      input.parentElement.hidden = !(name in texts);
      if (!(name in texts)) continue;
      const { label, rule, allows, read = readNumber } = FIELDS[name];
      values[name] = read(texts[name]);
      input.setAttribute("aria-invalid", !allows(values[name]));
      if (!allows(values[name])) problems.push(problem(`${label} must be ${rule}.`));
    }
    show(this.#problems, problems);
    if (problems.length) return null;
    const { rate, shape = 1, scale = 1 / rate, time, target } = values;
    return { shape, scale, time, target, risk: readChance(texts.target).fails };
  }
}

export function lifeOf(workingCounts, { shape, scale }) {
  return new Life(workingCounts, shape, scale);
}

/** Show a result. Its `data` element holds the value in full. */
export function resultMarkup(result, life, mission) {
  if (!mission) return "–";
  const value = result.of(life, mission);
  const exactlyZero = result.key === "time-to" ? mission.risk === 0 : mission.time === 0;
  const text =
    result.key === "reliability"
      ? reliabilityText(value, life.unreliability(mission.time), false)
      : resultText(value, exactlyZero);
  return html("data", { value, "data-result": result.key }, text);
}
