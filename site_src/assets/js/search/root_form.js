// Reading Graham's root form, such as ⟨0, 0, 2|, as `rket.search.root_form` does, which explains it.
// A complex number is `[real, imaginary]`.

import { LimitError, quoted, ReadError } from "../errors.js";
import { Missed, NO_NETWORK } from "./misses.js";

export const ROOT_FORM =
  /^(?:roots?\b[\s:=]*(?=.*[0-9])(?<named>.*)|[$\s]*(?:(?:\\left\s*)?(?:[<⟨〈\u2329]|\\langle)(?<bra>[^|∣]*?)(?:\\right\s*)?(?:[|∣]|\\r?vert)|\\bra\{(?<macro>.*)\})[$\s]*)$/is;
const SPELLINGS = [
  [/\\pm|\+\/?-/g, "±"],
  [/(?:\\?sqrt|√)\s*(?:[({]([0-9]+)[)}]|([0-9]+))/g, "√$1$2"],
  [/\s*×\s*10\^/g, "e"],
  [/\\[,;! ]|[[\]<⟨〈\u2329|∣*]/g, " "],
  [/\s*\(\s*[×x]\s*([0-9]+)\s*\)/g, "×$1"],
];
const ROOT =
  /^(?:\((?<top>.+)\)\/(?<bottom>[1-9][0-9]{0,8})|(?<plain>.+?))(?:×(?<copies>[1-9][0-9]{0,8}))?$/;
const TERM = new RegExp(
  String.raw`^(?<sign>[-+±]?)(?=[0-9.√ij])` +
    String.raw`(?:(?<digits>[0-9]{1,20}(?:\.[0-9]{0,20})?|\.[0-9]{1,20})(?:e(?<power>[-+]?[0-9]{1,2}))?)?` +
    String.raw`(?<early>[ij])?(?:√(?<square>[0-9]{1,9}))?(?<late>[ij])?(?:/(?<bottom>[1-9][0-9]{0,8}))?$`,
);
const MOST_ROOTS = 20;
const ROUNDING = 0.75;
const FLOAT_ERROR = 1e-7;
const FURTHEST = 0.25;

/** Return the coefficients, from the constant up, of the R that has the roots in this text. */
export function readRoots(text) {
  const { named, bra, macro } = ROOT_FORM.exec(text).groups;
  const spelled = SPELLINGS.reduce(
    (list, spelling) => list.replace(...spelling),
    named ?? bra ?? macro,
  ).trim();
  const entries = /[,;]/.test(spelled)
    ? spelled.replace(/\s/g, "").split(/[,;]/)
    : spelled.split(/\s+/);
  const roots = entries.flatMap((entry, i) => {
    const read = rootsOf(entry);
    if (read) return read;
    const cause = entry
      ? `is ${quoted(entry)}, not a number such as 2, 1.618, √2 or 1 ± i`
      : "is missing";
    throw new ReadError(`cannot read the roots ${quoted(text)}: root ${i + 1} ${cause}`);
  });
  if (roots.length > MOST_ROOTS) throw new LimitError(`more than ${MOST_ROOTS} roots`);
  return wholeCoefficients(roots, text);
}

/** Return the `{ value, slack }` of each root that an entry stands for, or null. */
function rootsOf(entry) {
  const { top, bottom = 1, plain, copies = 1 } = ROOT.exec(entry)?.groups ?? {};
  const terms = (top ?? plain ?? "")
    .split(/(?<!e)(?=[-+±])/)
    .map((term) => TERM.exec(term)?.groups);
  if (terms.includes(undefined)) return null;
  if (copies > MOST_ROOTS) throw new LimitError(`more than ${MOST_ROOTS} roots`);
  const rootWith = (plusOrMinus) => {
    const root = { value: [0, 0], slack: 0 };
    for (const term of terms) {
      const { sign, digits = "1", power = 0, square = 1, early, late } = term;
      const scale = (10 ** Number(power) * Math.sqrt(square)) / (term.bottom ?? 1) / bottom;
      const decimals = digits.split(".")[1]?.length;
      root.value[early || late ? 1 : 0] +=
        ({ "-": -1, "±": plusOrMinus }[sign] ?? 1) * digits * scale;
      if (decimals) root.slack += ROUNDING * 10 ** -decimals * scale;
    }
    return root;
  };
  const signs = entry.includes("±") ? [1, -1] : [1];
  return signs.flatMap((sign) => Array(Number(copies)).fill(rootWith(sign)));
}

function wholeCoefficients(roots, text) {
  const none = (reason) => new Missed(NO_NETWORK, `no network has these roots: ${reason}`);
  if (roots.some(({ value, slack }) => distance(value, [1, 0]) <= slack + FLOAT_ERROR)) {
    throw none("1 is never a root, as R(1) = 1");
  }
  const values = roots.map(({ value }) => value);
  const found = polynomialWith(values);
  const nudged = roots.map(({ value: [re, im], slack }, i) =>
    polynomialWith(values.with(i, [re + slack, im])),
  );
  const gaps = found.map((c) => distance(c, [Math.round(c[0]), 0]));
  const errors = found.map((c, j) =>
    nudged.reduce((total, other) => total + distance(other[j], c), FLOAT_ERROR),
  );
  if (!gaps.every((gap, j) => gap <= errors[j]))
    throw none("R's coefficients would not be whole numbers");
  if (Math.max(...gaps) > FURTHEST) {
    throw new ReadError(
      `cannot read the roots ${quoted(text)}: they need more digits to fix an R-ket`,
    );
  }
  return found.map(([real]) => BigInt(Math.round(real)));
}

/** Multiply out the product of (x − z)/(1 − z) over the roots z. */
function polynomialWith(roots) {
  let product = [[1, 0]];
  for (const [re, im] of roots) {
    const size = (1 - re) ** 2 + im ** 2;
    const inverse = [(1 - re) / size, im / size];
    product = [[0, 0], ...product].map((shifted, j) => {
      const scaled = times([re, im], product[j] ?? [0, 0]);
      return times([shifted[0] - scaled[0], shifted[1] - scaled[1]], inverse);
    });
  }
  return product;
}

function times([a, b], [c, d]) {
  return [a * c - b * d, a * d + b * c];
}

function distance([a, b], [c, d]) {
  return Math.hypot(a - c, b - d);
}
