// Suggestions under the header's search box, following the ARIA combobox pattern.
// The form works without them: Enter on no suggestion goes to the search page.

import { loadCatalogue } from "../catalogue.js";
import { html, nameMarkup, show } from "../dom.js";
import { ketText } from "../format.js";
import { networkUrl } from "../site.js";
import { search } from "./answers.js";

const MOST = 7;

export function start(input) {
  const list = html("div", {
    id: "rk-suggestions",
    class: "rk-suggestions",
    role: "listbox",
    "aria-label": "Networks",
    // Keeps the focus in the box, so that the list is still there for the click.
    onmousedown: (event) => event.preventDefault(),
  });
  let active = -1;

  function offer(options) {
    show(list, options);
    list.hidden = !options.length;
    input.setAttribute("aria-expanded", !list.hidden);
    activate(-1);
  }

  function activate(position) {
    active = position;
    [...list.children].forEach((option, i) => option.setAttribute("aria-selected", i === active));
    if (active < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", list.children[active].id);
  }

  async function suggest() {
    const catalogue = await loadCatalogue().catch(() => null);
    if (!catalogue || document.activeElement !== input) return;
    offer(
      search(input.value, catalogue)
        .hits.slice(0, MOST)
        .map((row) => option(row, catalogue)),
    );
  }

  function onKey(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const places = list.children.length + 1;
    if (step && list.hidden) suggest();
    else if (step) activate(((active + 1 + step + places) % places) - 1);
    else if (event.key === "Enter" && active >= 0) list.children[active].click();
    else if (event.key === "Escape" && !list.hidden) offer([]);
    else return;
    event.preventDefault();
  }

  input.form.append(list);
  input.autocomplete = "off";
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  input.addEventListener("input", suggest);
  input.addEventListener("keydown", onKey);
  input.addEventListener("blur", () => offer([]));
  offer([]);
  suggest();
}

function option(row, { ids, names, kets }) {
  return html(
    "a",
    { id: `rk-suggestion-${ids[row]}`, role: "option", tabindex: -1, href: networkUrl(ids[row]) },
    html("strong", {}, ids[row], " ", nameMarkup(names[row])),
    html("span", {}, ketText(kets[row])),
  );
}
