// Units, read as `rket.analysis.formats.meanings.units` reads them and from the same table.
//
// A unit is `{ exponent, clock, power }`: 10^exponent times a unit of time to that power.

export const NO_UNIT = { exponent: 0, clock: null, power: 0 };

const POWERS = { time: 1, log_time: 1, rate: -1 };
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
const LONGEST_UNIT = 100;
const TOKEN = new RegExp(
  [
    String.raw`[\s*·⋅×.,()\[\]{}]+|-(?![0-9])`,
    String.raw`(?:10 ?(?:\^|\*\*|(?=-[0-9])) ?[({]?|(?:1(?:\.0+)?)?e)(?<exponent>[+-]?[0-9]{1,2})(?![0-9])`,
    String.raw`1(?<zeros>(?:[,' ]000|\.000(?=\.000)|(?<=\.000)\.000)+|0*)(?![0-9]|[.,][0-9]|e[+-]?[0-9])`,
    String.raw`(?<per>/|(?:per|pro|par)\b)`,
    String.raw`(?<word>\p{L}+|[%‰])(?<inverse> ?(?:\^|\*\*)?[({]?-1(?![0-9]))?`,
  ].join("|"),
  "guy",
);

export class Units {
  #table;
  #clocks;
  #fillers;

  constructor(table) {
    const forms = (words) => words.split(/\s+/).flatMap((w) => (w.length > 1 ? [w, `${w}s`] : w));
    this.#table = table;
    this.#fillers = new Set(forms(table.FILLERS));
    this.#clocks = new Map(
      Object.entries(table.CLOCKS).flatMap(([clock, words]) => forms(words).map((w) => [w, clock])),
    );
  }

  /** Return the unit that a text spells, or null. */
  of(written) {
    if (written.length > LONGEST_UNIT) return null;
    const { SHORT_FORMS, MULTIPLES } = this.#table;
    let text = plainDigits(written).toLowerCase().replaceAll("_", " ");
    for (const [pattern, form] of SHORT_FORMS) text = text.replace(new RegExp(pattern, "g"), form);
    const [clocks, multiples] = [[], []];
    let [side, read] = [1, 0];
    for (const token of text.matchAll(TOKEN)) {
      const { per, exponent, zeros, word, inverse } = token.groups;
      read += token[0].length;
      if (per) side = -1;
      else if (exponent) multiples.push(side * exponent);
      else if (zeros) multiples.push(side * zeros.replace(/[^0]/g, "").length);
      else if (this.#clocks.has(word)) {
        clocks.push({ clock: this.#clocks.get(word), power: inverse ? -1 : side });
        side = 1; // In "per year (%)", the divisor ends with the clock.
      } else if (Object.hasOwn(MULTIPLES, word)) {
        // Alone, m is as likely to be metres, minutes or months.
        if (word === "m" && /^[ )\]]*$/.test(text.slice(read))) return null;
        multiples.push(side * MULTIPLES[word]);
      } else if (word && !this.#fillers.has(word)) return null;
    }
    if (read < text.length) return null;
    // "FIT (per 10^9 h)" says one thing twice, but "per km per year" says two.
    const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);
    const isTwice =
      clocks.length === 2 && isSame(...clocks) && isSame(multiples.slice(0, 1), multiples.slice(1));
    if (clocks.length > 1 && !isTwice) return null;
    const exponent = multiples.reduce((a, b) => a + b, 0) / (isTwice ? 2 : 1);
    return { ...NO_UNIT, exponent, ...clocks[0] };
  }

  /** Return how many of the clock `to` are in one `from`, or NaN. An unstated clock is the other. */
  ratio(from, to) {
    return from && to && from !== to ? this.#table.HOURS[from] / this.#table.HOURS[to] : 1;
  }
}

/** Tell whether a quantity can be in a unit, with no doubt of the meaning. */
export function fits({ exponent, power }, dimension) {
  if (power && power !== POWERS[dimension]) return false;
  if (dimension === "time") return exponent >= 0;
  return dimension === "rate" || dimension === "chance" ? exponent <= 0 : exponent === 0;
}

/** Return text with ASCII digits, signs and spaces, and a caret before each superscript. */
export function plainDigits(text) {
  const lowered = (raised) => [...raised].map((one) => "0123456789-+"[SUPERSCRIPTS.indexOf(one)]);
  return text
    .replace(new RegExp(`[${SUPERSCRIPTS}]+`, "g"), (raised) => `^${lowered(raised).join("")}`)
    .replace(/[−–]/g, "-")
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .trim();
}
