// Up to four networks side by side, with their curves.

import { loadCatalogue, loadColumns } from "./catalogue.js";
import { onResize } from "./chart.js";
import { curvePlots, lineSample } from "./curves.js";
import {
  button,
  field,
  html,
  loadProblem,
  nameMarkup,
  networkLink,
  problem,
  scroller,
  show,
  termLink,
  textInput,
  thumbnail,
} from "./dom.js";
import { sentence, valueText } from "./format.js";
import { lifeOf, MissionForm, resultMarkup, RESULTS } from "./mission.js";
import { search } from "./search/answers.js";
import { fetchJson, pageParameters, saveParameters } from "./site.js";

const MOST = 4;
const TWO_PLOTS_WIDTH = 640;
// Ids and names head the table, and a fraction's two columns are shown as one.
const NOT_LISTED = /^(?:id|name)$|_den$/;

export function start(element) {
  const parameters = pageParameters();
  new Comparison(element, parameters).add(parameters.getAll("ids").join("\n"));
}

class Comparison {
  #records = [];
  #columns = [];
  #adding = Promise.resolve();
  #input = textInput({ name: "add", placeholder: "5b1, SP^2 or 0,2,-1" });
  #notes = html("div", { role: "status" });
  #overview = html("div", {});
  #plots = html("div", { class: "rk-curves" });
  #details = html("div", {});

  constructor(element, parameters) {
    this.form = new MissionForm(() => this.#update(), parameters);
    const onsubmit = async (event) => {
      event.preventDefault();
      if (await this.add(this.#input.value)) this.#input.value = "";
    };
    const adder = html(
      "form",
      { class: "rk-query", onsubmit },
      field("Add networks by id, name, R-ket or polynomial", this.#input),
      html("button", { class: "rk-button rk-button-primary" }, "Add"),
    );
    const legend = html("p", { class: "rk-hint" }, "The thin upright line marks the mission time.");
    this.body = html(
      "div",
      { hidden: true },
      html("div", { class: "rk-panel" }, this.form.element),
      this.#overview,
      html("h2", {}, "Curves"),
      (this.legend = html("p", { class: "rk-row" })),
      this.#plots,
      legend,
      html("h2", {}, "Measures"),
      this.#details,
    );
    show(element, adder, this.#notes, this.body);
    onResize(element, () => this.#drawCurves(this.form.read()));
  }

  /** Add the networks that a query finds, after any earlier ones. Resolve to whether all went in. */
  add(query) {
    this.#adding = this.#adding.then(async () => {
      if (!query.trim()) return true;
      try {
        const notes = await this.#fetch(query);
        show(
          this.#notes,
          notes.map((note) => problem(note)),
        );
        this.#redraw();
        return !notes.length;
      } catch (error) {
        show(this.#notes, loadProblem(error));
        return false;
      }
    });
    return this.#adding;
  }

  async #fetch(query) {
    const [catalogue, columns] = await Promise.all([loadCatalogue(), loadColumns()]);
    const { answers, exact } = search(query, catalogue);
    const notes = answers
      .filter((answer) => !answer.exact.length)
      .map(({ miss, message }) =>
        sentence(miss ? message : `${message}; only exact matches are added`),
      );
    const ids = exact.map((row) => catalogue.ids[row]).filter((id) => !this.#ids().includes(id));
    const leftOut = ids.splice(MOST - this.#records.length);
    if (leftOut.length) {
      notes.push(`At most ${MOST} networks can be compared. Left out: ${leftOut.join(", ")}.`);
    }
    const records = await Promise.all(ids.map((id) => fetchJson(`networks/${id}/record.json`)));
    this.#records.push(...records);
    this.#columns = columns.filter((column) => !NOT_LISTED.test(column.key));
    return notes;
  }

  #ids() {
    return this.#records.map((record) => record.id);
  }

  #remove(record) {
    this.#records = this.#records.filter((other) => other !== record);
    show(this.#notes);
    this.#redraw();
    this.#input.focus();
  }

  #redraw() {
    const label = (record, i) =>
      html("span", {}, lineSample(i), " ", record.id, " ", nameMarkup(record.name));
    this.body.hidden = !this.#records.length;
    show(this.legend, this.#records.map(label));
    const rows = this.#columns.map((column) => [
      termLink(column, column.title.replace(", numerator", ", exact")),
      this.#records.map((record) => cell(column, record)),
    ]);
    show(this.#details, table("Measures", this.#ids(), rows));
    this.heads = this.#records.map((record) => [
      networkLink(record.id, thumbnail(record.id, ""), record.id, " ", nameMarkup(record.name)),
      button("Remove", () => this.#remove(record), { "aria-label": `Remove ${record.id}` }),
    ]);
    this.#update();
  }

  #update() {
    const mission = this.form.read();
    const lives = this.#lives(mission);
    const rows = RESULTS.map((result) => [
      result.title,
      lives.map((life) => resultMarkup(result, life, mission)),
    ]);
    show(this.#overview, table("Networks and mission", this.heads, rows));
    this.#drawCurves(mission);
    saveParameters(lives.length ? [["ids", this.#ids()], ...this.form.entries()] : []);
  }

  #lives(mission) {
    return this.#records.map((record) => mission && lifeOf(record.working_counts, mission));
  }

  #drawCurves(mission) {
    const whole = this.#plots.clientWidth;
    const width = Math.floor(whole < TWO_PLOTS_WIDTH ? whole : whole / 2);
    const plots = mission && width ? curvePlots(this.#lives(mission), mission.time, width) : [];
    for (const plot of plots) plot.setAttribute("width", width);
    show(
      this.#plots,
      plots.length ? plots : html("p", {}, "No curves can be drawn for these values."),
    );
  }
}

function cell(column, record) {
  const value = record[column.key];
  if (column.key === "dual" && value) return networkLink(value);
  if (!column.key.endsWith("_num")) return valueText(column, value);
  const bottom = record[column.key.replace(/num$/, "den")];
  return bottom === 1 ? `${value}` : `${value}/${bottom}`;
}

function table(label, heads, rows) {
  const head = html(
    "tr",
    {},
    html("td", {}),
    heads.map((content) => html("th", { scope: "col" }, content)),
  );
  const body = rows.map(([title, cells]) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, title),
      cells.map((content) => html("td", {}, content)),
    ),
  );
  const parts = [html("thead", {}, head), html("tbody", {}, body)];
  return scroller(label, html("table", { class: "rk-table rk-comparison" }, parts));
}
