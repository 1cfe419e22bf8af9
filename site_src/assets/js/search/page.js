// The search page.

import { loadCatalogue } from "../catalogue.js";
import {
  button,
  field,
  html,
  loadProblem,
  nameMarkup,
  networkLink,
  show,
  textInput,
  thumbnail,
} from "../dom.js";
import { counted, grouped, ketText, sentence, significant } from "../format.js";
import { fractionValue, meanLife } from "../ket.js";
import { pageParameters, queryOf, saveParameters, siteUrl } from "../site.js";
import { search } from "./answers.js";
import { TOO_LARGE } from "./errors.js";

const BATCH = 24;
const PAUSE_MS = 250;

export function start(element) {
  // A one-line box would join the lines of a list, so they become semicolons.
  const oneLine = (text) => text.trim().replace(/\s*[\n\r]\s*/g, "; ");
  const input = textInput({
    type: "search",
    name: "q",
    value: oneLine(pageParameters().get("q") ?? ""),
  });
  const status = html("div", { role: "status" });
  const found = html("div", {});
  let timer;

  async function run() {
    clearTimeout(timer);
    try {
      const catalogue = input.value.trim() && (await loadCatalogue());
      const query = input.value.trim();
      const result = query && catalogue && search(query, catalogue);
      saveParameters(query ? { q: query } : {});
      show(status, result && summary(result));
      show(found, result && sections(result, query, catalogue));
    } catch (error) {
      show(status, loadProblem(error));
    }
  }

  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(run, PAUSE_MS);
  });
  input.addEventListener("paste", (event) => {
    event.preventDefault();
    document.execCommand("insertText", false, oneLine(event.clipboardData.getData("text")));
  });
  const onsubmit = (event) => {
    event.preventDefault();
    run();
  };
  const form = html(
    "form",
    { class: "rk-query", role: "search", "aria-label": "Networks", onsubmit },
    field("Id, name, R-ket or polynomial", input),
    html("button", { class: "rk-button rk-button-primary" }, "Search"),
  );
  show(element, form, status, found);
  if (!input.value) input.focus();
  run();
}

function summary({ answers, hits }) {
  const missed = answers.filter((answer) => answer.miss);
  const total = `${counted(hits.length, "network")} for ${counted(answers.length, "item")}`;
  const beyond = "The commands rket search and rket show reach larger networks.";
  return [
    hits.length > 0 && html("p", {}, sentence(answers.length > 1 ? total : answers[0].message)),
    missed.map(({ miss, message }) =>
      html("p", { class: "rk-problem", "data-miss": miss }, sentence(message)),
    ),
    missed.some(({ miss }) => miss === TOO_LARGE) && html("p", { class: "rk-hint" }, beyond),
  ];
}

function sections({ exact, hits }, query, catalogue) {
  const sharing = exact.length === 1 ? catalogue.withKet(catalogue.kets[exact[0]]) : [];
  const section = (kind, title, rows) =>
    rows.length > 0 &&
    html("section", { "data-hits": kind }, html("h2", {}, title), cards(rows, catalogue));
  const link = (label, page, parameters) =>
    html("a", { class: "rk-button", href: siteUrl(`${page}/${queryOf(parameters)}`) }, label);
  const ids = hits.map((row) => catalogue.ids[row]);
  return [
    hits.length > 1 &&
      html(
        "p",
        { class: "rk-row" },
        hits.length <= 4 && link("Compare these", "compare", { ids }),
        link("Open in the explorer", "explorer", {
          list: exact.length ? ids : query,
        }),
      ),
    section("exact", exact.length > 1 ? "Exact matches" : "Exact match", exact),
    section(
      "sharing",
      "Networks with the same R-ket",
      sharing.filter((row) => !hits.includes(row)),
    ),
    section("partial", "Longer kets that begin the same", hits.slice(exact.length)),
  ];
}

function cards(rows, catalogue) {
  const list = html("ul", { class: "rk-hits" });
  const more = button("", () => extend().querySelector("a").focus());

  function extend() {
    const shown = list.children.length;
    const added = rows.slice(shown, shown + BATCH).map((row) => card(row, catalogue));
    list.append(...added);
    more.hidden = list.children.length === rows.length;
    more.textContent = `Show more (${grouped(rows.length - list.children.length)} left)`;
    return added[0];
  }

  extend();
  return [list, more];
}

function card(row, { ids, names, kets }) {
  const life = significant(fractionValue(meanLife(kets[row])), 4);
  return html(
    "li",
    { "data-id": ids[row] },
    networkLink(
      ids[row],
      thumbnail(ids[row], ""),
      html("strong", {}, ids[row], " ", nameMarkup(names[row])),
      html("span", {}, ketText(kets[row])),
      html("span", {}, `Mean life ${life}/λ`),
    ),
  );
}
