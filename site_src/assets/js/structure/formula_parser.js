// Reading a Boolean formula by recursive descent, in the grammar of `rket analyse --expr`:
//
//   sum     = product, { ("+" | "|"), product }
//   product = factor, { [ "*" | "&" ], factor }
//   factor  = name | "(", sum, ")" | "kofn(", k, ",", sums, ")" | k, "oo", n, "(", sums, ")"
//   sums    = sum, { ",", sum }
//
// The sign of a product can be left out beside a bracket, or where the blocks are letters.

import { quoted } from "../errors.js";
import { Tokens } from "../tokens.js";
import { factorsOf, hasNoCapitals, isOneSymbol } from "./products.js";
import { block, joined } from "./tree.js";

export { blockNames, formulaText } from "./tree.js";

const TOKEN = new RegExp(
  [
    String.raw`(?<skip>\s+)`,
    String.raw`(?<vote>(?:kofn|[0-9]{1,9}(?:oo|[\s\-]*(?:out[\s\-]*)?of[\s\-]*)[0-9]{1,9})\s*\()`,
    String.raw`(?<series>[*·⋅∙×∧∩]|&&?)|(?<parallel>[+∨∪∥]|\|\|?)`,
    String.raw`(?<open>[(\[])|(?<close>[)\]])|(?<comma>,)`,
    String.raw`(?<name>[\p{L}\p{N}_][\p{L}\p{N}\p{M}_.]*)|(?<quoted>"[^"]+"|'[^']+')|(?<other>\S)`,
  ].join("|"),
  "iuy",
);
// Before a bracket these are meant as functions, and would be misread as blocks in series with it.
const FUNCTION = /^(?:not|and|or|xor|nand|nor|series|parallel|min|max|exp)$/i;
const LOGICAL_WORD = /^(?:and|or|not)$/i;
const NUMBER = /^\p{Nd}+$/u;
const FACTOR_STARTS = ["name", "quoted", "open", "vote"];
const CLOSERS = { "(": ")", "[": "]" };
const DEEPEST = 200;

/**
 * Return the tree of a formula, or throw a ReadError. With `letters`, a run of capital letters is
 * their product, as in `AD + BE`; with `smallLetters` as well, so is a run of small ones.
 */
export function parseFormula(text, { letters = false, smallLetters = false } = {}) {
  const reader = Object.assign(new FormulaReader(text, TOKEN, "formula"), {
    letters,
    smallLetters,
  });
  refuseFalseProducts(reader);
  const tree = reader.sum(0);
  if (reader.next.kind !== "end") throw reader.expectedSign();
  return tree;
}

/** Refuse `pump(1)` and `A x B`, which would be read with the blocks 1 and x. */
function refuseFalseProducts(reader) {
  const tokens = reader.remaining;
  const names = tokens.filter(({ kind }) => kind === "name").map(({ text }) => text);
  const hasCapitals = !hasNoCapitals(names);
  for (let i = 0; i + 4 <= tokens.length; i++) {
    const four = tokens.slice(i, i + 4);
    const [first, second, third, fourth] = four;
    const isCall = first.kind === "name" && second.kind === "open" && fourth.kind === "close";
    if (isCall && NUMBER.test(third.text) && !NUMBER.test(first.text)) {
      const whole = quoted(four.map(({ text }) => text).join(""));
      throw reader.error(
        `put ${whole} in quotes if it is one block, or else write a *`,
        first.place,
      );
    }
    const isBetween = ["name", "close"].includes(first.kind) && FACTOR_STARTS.includes(third.kind);
    if (second.text === "x" && isBetween && hasCapitals) {
      throw reader.error(
        "write * for a product, or on both sides of a block called x",
        second.place,
      );
    }
  }
}

class FormulaReader extends Tokens {
  #last;

  take() {
    return (this.#last = super.take());
  }

  sum(depth) {
    const terms = [this.#product(depth)];
    while (this.next.kind === "parallel") {
      this.take();
      terms.push(this.#product(depth));
    }
    return joined("parallel", terms);
  }

  expectedSign() {
    const isStray = ["close", "comma"].includes(this.next.kind);
    return this.#expected("* or +", isStray ? "" : "; put a name with spaces or signs in quotes");
  }

  #expected(wanted, hint = "") {
    const { kind, text } = this.next;
    return this.error(
      `expected ${wanted}${kind === "end" ? "" : `, found ${quoted(text)}${hint}`}`,
    );
  }

  #product(depth) {
    const factors = [this.#factor(depth)];
    while (this.next.kind === "series" || this.#atUnsignedFactor()) {
      if (this.next.kind === "series") this.take();
      factors.push(this.#factor(depth));
    }
    return joined("series", factors);
  }

  /** Return whether the next token starts a factor, though no sign stands before it. */
  #atUnsignedFactor() {
    const [last, { kind, text, place }] = [this.#last, this.next];
    if (kind === "open" && FUNCTION.test(last.text)) {
      const advice = "write * for AND, + for OR, or kofn";
      throw this.error(`there is no function ${quoted(last.text)}; ${advice}`, last.place);
    }
    // In (A+B)'(C+D)' the apostrophes are complements.
    if (kind === "quoted")
      return last.kind === "close" && !(text[0] === "'" && place === last.place + 1);
    if (kind !== "name") return kind === "open" || kind === "vote";
    const [first] = this.#nextNames();
    if (LOGICAL_WORD.test(first)) return false;
    return last.kind === "close" || (this.letters && isOneSymbol(last.text) && isOneSymbol(first));
  }

  /** `OR` is left whole, to be refused, in `A OR B` and `OR(A, B)`, but is two blocks in `OR + E`. */
  #nextNames() {
    const { text } = this.next;
    const isOperator = FUNCTION.test(text) && FACTOR_STARTS.includes(this.afterNext.kind);
    return this.letters && !isOperator ? factorsOf(text, this.smallLetters) : [text];
  }

  #factor(depth) {
    const { kind } = this.next;
    if (kind === "quoted") return block(this.take().text.slice(1, -1));
    if (kind === "name") {
      const names = this.#nextNames();
      this.#last = { ...this.take(), text: names.at(-1) };
      return joined("series", names.map(block));
    }
    if (kind !== "open" && kind !== "vote") throw this.#expected("a block's name or (");
    if (depth === DEEPEST) throw this.error(`brackets may nest ${DEEPEST} deep`);
    const opener = this.take();
    if (kind === "vote") return this.#vote(opener, depth + 1);
    const inside = this.sum(depth + 1);
    this.#close(opener);
    return inside;
  }

  #vote(opener, depth) {
    const [needed, inputs] = opener.text.match(/[0-9]+/g)?.map(Number) ?? [this.#needed()];
    if (!needed) throw this.error("a vote needs 1 input or more", opener.place);
    const parts = [this.sum(depth)];
    while (this.next.kind === "comma") {
      this.take();
      parts.push(this.sum(depth));
    }
    this.#close(opener);
    const name = opener.text.slice(0, -1).trim().toLowerCase();
    const wrongCount = (wanted) =>
      this.error(`${name} ${wanted} inputs but has ${parts.length}`, opener.place);
    if (inputs !== undefined && inputs !== parts.length) throw wrongCount(`takes ${inputs}`);
    if (needed > parts.length) throw wrongCount(`needs ${needed}`);
    return { kind: "vote", needed, parts };
  }

  #needed() {
    if (!/^0{0,11}[1-9][0-9]{0,8}$/.test(this.next.text)) {
      throw this.#expected("the number of inputs needed, 1 or more");
    }
    const needed = Number(this.take().text);
    if (this.next.kind !== "comma") throw this.#expected("a comma");
    this.take();
    return needed;
  }

  #close(opener) {
    const closer = CLOSERS[opener.text.at(-1)];
    if (this.next.kind === "end") throw this.error("this bracket is never closed", opener.place);
    if (this.next.kind !== "close") throw this.expectedSign();
    if (this.next.text !== closer) throw this.#expected(closer);
    this.take();
  }
}
