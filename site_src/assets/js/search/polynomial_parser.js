// Reading a polynomial by recursive descent, as `rket.search.polynomial_parser` does.
// A polynomial is an array of BigInt from the constant up, without trailing zeros.

import { checkSize } from "../errors.js";
import { withoutTrailingZeros } from "../ket.js";
import { digitsOf, Tokens } from "../tokens.js";

export const LONGEST_NUMBER = 100;
const LARGEST = 10n ** BigInt(LONGEST_NUMBER);
const DEEPEST = 50;
const X = [0n, 1n];
const RATE = String.raw`-\s*[0-9]{0,9}[\s*]*(?:(?:λ|\\?lambda)[\s*]*)?t`;
const TOKEN = new RegExp(
  [
    String.raw`(?<skip>\s+|\$|\\(?:left|right|[,;! ]))`,
    String.raw`(?<decay>(?:e\s*(?:\^|\*\*)|\\?exp)\s*(?:[({]\s*${RATE}\s*[)}]|${RATE}))`,
    String.raw`(?<power>(?:\^|\*\*)\s*(?:[0-9]+|[({]\s*[0-9]+\s*[)}])`,
    String.raw`[⁰¹²³⁴-⁹]+|(?<=[xyzpqrXYZPQR])[0-9]+)`,
    String.raw`(?<number>[0-9]+(?:\.0*)?(?![0-9.]))`,
    String.raw`(?<letter>[xyzpqrXYZPQR])`,
    String.raw`(?<times>[*·⋅×]|\\cdot|\\times)`,
    String.raw`(?<sign>[-+])|(?<open>[([{])|(?<close>[)\]}])`,
  ].join("|"),
  "y",
);

export function readPolynomial(text) {
  const reader = new PolynomialReader(text, TOKEN, "polynomial");
  const polynomial = reader.sum(0);
  reader.finish();
  return polynomial;
}

class PolynomialReader extends Tokens {
  #variable = "";

  sum(depth) {
    let total = this.#product(depth);
    while (this.next.kind === "sign") total = plus(total, this.#product(depth));
    return total;
  }

  stray(place) {
    if (!/[0-9./]/.test(this.text[place])) return super.stray(place);
    return this.error("coefficients are whole numbers", place);
  }

  take() {
    if (this.next.text.length > LONGEST_NUMBER) throw this.error("the number is too large");
    return super.take();
  }

  #product(depth) {
    let sign = 1n;
    while (this.next.kind === "sign") sign *= this.take().text === "-" ? -1n : 1n;
    let product = this.#power(depth).map((coefficient) => sign * coefficient);
    while (["times", "letter", "decay", "open"].includes(this.next.kind)) {
      if (this.next.kind === "times") this.take();
      product = this.#times(product, this.#power(depth));
    }
    return product;
  }

  #power(depth) {
    const base = this.#atom(depth);
    return this.next.kind === "power" ? this.#raised(base, this.take()) : base;
  }

  #atom(depth) {
    if (!["number", "letter", "decay", "open"].includes(this.next.kind)) {
      throw this.error("expected a number, x or a bracket");
    }
    const token = this.take();
    if (token.kind === "number") return withoutTrailingZeros([BigInt(token.text.split(".")[0])]);
    if (token.kind === "decay") return this.#raised(X, token);
    if (token.kind === "letter") return this.#letter(token);
    if (depth === DEEPEST) throw this.error(`brackets may nest ${DEEPEST} deep`, token.place);
    const inside = this.sum(depth + 1);
    if (this.next.kind !== "close") throw this.error("expected a closing bracket");
    this.take();
    return inside;
  }

  #letter({ text, place }) {
    const letter = text.toLowerCase();
    if (letter === "q") return [1n, -1n];
    this.#variable ||= letter;
    if (letter === this.#variable) return X;
    throw this.error(`it has two variables, ${this.#variable} and ${letter}`, place);
  }

  #raised(base, token) {
    const exponent = Number(digitsOf(token.text) || 1);
    checkSize(exponent);
    let result = [1n];
    for (let i = 0; i < exponent; i++) result = this.#times(result, base);
    return result;
  }

  #times(first, second) {
    if (!first.length || !second.length) return [];
    checkSize(first.length + second.length - 2);
    const product = Array(first.length + second.length - 1).fill(0n);
    first.forEach((a, i) => a && second.forEach((b, j) => (product[i + j] += a * b)));
    if (product.some((c) => c >= LARGEST || -c >= LARGEST)) {
      throw this.error("a coefficient is too large");
    }
    return product;
  }
}

function plus(first, second) {
  const length = Math.max(first.length, second.length);
  return withoutTrailingZeros(
    Array.from({ length }, (_, i) => (first[i] ?? 0n) + (second[i] ?? 0n)),
  );
}
