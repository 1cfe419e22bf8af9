// The tokeniser that the readers of names, polynomials and formulas share.

import { quoted, unreadable } from "./errors.js";

/** Reads a text token by token. `pattern` is sticky and has a named group for each kind. */
export class Tokens {
  #tokens = [];

  constructor(text, pattern, what) {
    this.text = text;
    this.what = what;
    for (let place = 0; place < text.length; place = pattern.lastIndex) {
      pattern.lastIndex = place;
      const match = pattern.exec(text);
      if (!match) throw this.stray(place);
      const kind = Object.keys(match.groups).find((name) => match.groups[name] !== undefined);
      if (kind !== "skip") this.#tokens.push({ kind, text: match[0], place });
    }
    this.#tokens.push({ kind: "end", text: "", place: text.length });
    this.#tokens.reverse();
  }

  get next() {
    return this.#tokens.at(-1);
  }

  get afterNext() {
    return this.#tokens.at(-2);
  }

  /** The tokens still to be read, in order. */
  get remaining() {
    return this.#tokens.toReversed();
  }

  take() {
    return this.#tokens.pop();
  }

  finish() {
    if (this.next.kind !== "end") throw this.error(`${quoted(this.next.text)} is out of place`);
  }

  stray(place) {
    const character = String.fromCodePoint(this.text.codePointAt(place));
    return this.error(`${quoted(character)} is out of place`, place);
  }

  error(cause, place = this.next.place) {
    return unreadable(this.what, this.text, place, cause);
  }
}

/** Return the digits in a text, subscripts and superscripts included. */
export function digitsOf(text) {
  return text.normalize("NFKC").replace(/[^0-9]/g, "");
}
