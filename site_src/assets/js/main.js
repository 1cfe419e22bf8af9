// Loaded on every page. It imports each tool only where the page has a place for it.

const TOOLS = {
  "[data-rk-copy]": "./copy.js",
  "[data-rk-calculator]": "./calculator.js",
  "[data-rk-search]": "./search/page.js",
  "[data-rk-explorer]": "./explorer/page.js",
  "[data-rk-compare]": "./compare.js",
  "[data-rk-find]": "./find/page.js",
};

async function start(path, element) {
  (await import(path)).start(element);
}

for (const [selector, path] of Object.entries(TOOLS)) {
  for (const element of document.querySelectorAll(selector)) start(path, element);
}
for (const input of document.querySelectorAll("form.rk-search input[name=q]")) {
  input.addEventListener("input", () => start("./search/suggestions.js", input), { once: true });
}
