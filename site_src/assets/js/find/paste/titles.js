// What a column's title means, read as `rket.analysis.formats.meanings.titles` reads it and from
// the same table. A title that is not understood whole is never taken for the part of it that is.

import { quoted } from "../../errors.js";
import { fetchJson, once } from "../../site.js";
import { tidy } from "../model/graph.js";
import { fits, NO_UNIT, plainDigits, Units } from "./units.js";

/** The keys of titles that cannot change a result, that hold data of no use, and of all others. */
export const [HARMLESS, FOREIGN, UNKNOWN] = ["(harmless)", "(foreign)", "(unknown)"];

/** Added to the rank of a confidence bound, so that an estimate beside it is preferred. */
const BOUND_RANK = 10;
const [LONGEST_TITLE, MOST_WORDS] = [200, 12];
const WORD = /[\p{L}\p{N}]+/gu;
const PHRASE = /[^()[\],;]+/g;
const PROSE = /^\p{L}{2,}([ -]\p{L}+)*$/u;
const CAMEL = /(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{3})(?=[A-Z][a-z]{2})/g;
const BRACKET = /[([{]/;
/** A phrase this short, beside an unknown word, is as likely to be something else: "Rate A". */
const COMMON = ["rate", "scale", "shape", "location", "failures", "repairs", "median", "fr"];

export const loadTitles = once(async () => new Titles(await fetchJson("assets/index/titles.json")));

class Titles {
  #table;
  #known = new Map();
  #ends;
  #lists = {};

  constructor(table) {
    this.#table = table;
    this.units = new Units(table);
    const own = Object.keys(table.MEASURES).map((key) => [key, key]);
    for (const [key, ranks] of Object.entries({ ...Object.fromEntries(own), ...table.TITLES })) {
      ranks.split(";").forEach((phrases, rank) => {
        for (const phrase of phrasesIn(phrases)) this.#known.set(phrase, { key, rank });
      });
    }
    this.#ends = Object.entries(table.ENDS).flatMap(([key, patterns]) =>
      patterns.map((pattern, rank) => {
        const whole = `^(?:${pattern.replaceAll("NOUN", `(?:${table.END_NOUNS})`)})$`;
        return { key, rank, pattern: new RegExp(whole) };
      }),
    );
  }

  /** Return "time", "rate", "chance" and the like for the key of a number, or else undefined. */
  dimensionOf(key) {
    return this.#table.MEASURES[key];
  }

  /**
   * Return `{ key, unit, rank }`; of two titles with one key, the lower rank is used. There may
   * also be `badUnit`, the text of a unit that cannot be read; `subject`, the key that a column of
   * units is about; and `doubt`, what a warning says of the title if it is used.
   */
  meaningOf(title) {
    const spaced = plainDigits(tidy(title.slice(0, LONGEST_TITLE))).replace(CAMEL, " ");
    const text = folded(spaced.replaceAll("_", " "))
      .replace(/^# (?=of|req|need|inst)/, "no ")
      .replace(/^[ #*:]+|[ #*:]+$/g, "");
    return { unit: NO_UNIT, rank: 0, ...this.#meaning(text) };
  }

  #meaning(text) {
    const head = text.split(BRACKET)[0] || text;
    const phrase = squashed(head);
    const end = this.#ends.find(({ pattern }) => pattern.test(phrase));
    if (end) return { key: end.key, rank: end.rank };
    const known = this.#known.get(phrase);
    if (known && !this.dimensionOf(known.key)) return known;
    if (this.#isIn("FOREIGN", phrase)) return { key: FOREIGN };
    const last = wordsIn(head).at(-1);
    const isHarmless =
      !last || this.#isIn("HARMLESS", phrase) || this.#isIn("HARMLESS_LAST_WORDS", last);
    return !known && isHarmless ? { key: HARMLESS } : (this.#measure(text) ?? { key: UNKNOWN });
  }

  /** Read the title of a number: a phrase, and around it a unit and remarks. */
  #measure(title) {
    let text = blanked(title, this.#table.CONFIDENCE_LEVEL);
    const hasLevel = text !== title;
    if (hasLevel) text = blanked(text, this.#table.CONFIDENCE_WORDS);
    const isBound = hasLevel || wordsIn(text).some((word) => this.#isIn("BOUNDS", word));
    const { before, phrase, after, key, rank } = this.#split(text) ?? {};
    if (!phrase) return null;
    if (["unit", "units", "uom"].includes(squashed(after))) return { key: "unit", subject: key };
    // A phrase such as "FIT" is its own unit.
    const around = `${before} ${["fit", "fits", "fpmh"].includes(phrase) ? phrase : ""} ${after}`;
    const meaning = this.#withUnit(key, phrase, after, this.#withoutRemarks(around, key));
    return meaning && { ...meaning, rank: rank + BOUND_RANK * isBound };
  }

  /** Return the longest phrase of a measure in a title, with the text on either side. */
  #split(text) {
    const words = [...text.matchAll(WORD)].slice(0, MOST_WORDS);
    const bracket = text.search(BRACKET);
    const splits = words.flatMap((start, first) =>
      words.slice(first).map((end) => {
        const stop = end.index + end[0].length;
        const phrase = squashed(text.slice(start.index, stop));
        const sides = { before: text.slice(0, start.index), after: text.slice(stop) };
        return { phrase, ...sides, ...this.#known.get(phrase) };
      }),
    );
    return splits
      .filter(
        ({ key, before }) => this.dimensionOf(key) && (bracket < 1 || before.length < bracket),
      )
      .sort((a, b) => b.phrase.length - a.phrase.length)
      .find(({ key, before, phrase }) => {
        const unit = this.units.of(this.#withoutRemarks(before, key));
        // "Annual rate" is a failure rate, and "data rate" is not.
        const isBare = unit && !unit.exponent && !unit.clock;
        return unit && !(COMMON.includes(phrase) && isBare && wordsIn(before).length);
      });
  }

  #withoutRemarks(around, key) {
    const unlessSynonym = (phrase) =>
      this.#known.get(squashed(phrase))?.key === key && !this.units.of(phrase) ? " " : phrase;
    const isRemark = (word) => this.#isIn("REMARK_WORDS", word) || this.#isIn("BOUNDS", word);
    const { REMARKS, MISSION } = this.#table;
    const remarks = this.dimensionOf(key) === "chance" ? [...REMARKS, MISSION] : REMARKS;
    const text = remarks.reduce(blanked, around.replace(PHRASE, unlessSynonym));
    const kept = text.replace(WORD, (word) => (isRemark(word) ? " " : unlessSynonym(word)));
    return tidy(kept.replace(/[:;=*†#]+(?![0-9*-])/g, " "));
  }

  /** Return the meaning of a phrase with `rest` as its unit, or null if it is no measure at all. */
  #withUnit(key, phrase, after, rest) {
    const dimension = this.dimensionOf(key);
    const { unit, doubt } = this.#unitIn(rest, dimension, key);
    if (["failures", "repairs"].includes(phrase) && unit?.power !== -1) {
      return /\/|per/.test(after) ? { key: FOREIGN } : null;
    }
    if (dimension === "chance" && unit?.power < 0) {
      // A chance "per year" or "per demand" is still a chance.
      const period = unit.clock !== "demand";
      if (!period || unit.exponent === (rest.includes("%") ? -2 : 0)) {
        const doubt = period && "is read as a chance, and not as a rate";
        return { key, unit: { ...NO_UNIT, exponent: unit.exponent }, doubt };
      }
    }
    if (key === "mu" && unit?.power < 0) return this.#withUnit("repair_rate", phrase, after, rest);
    if (unit && fits(unit, dimension)) return { key, unit, doubt };
    const words = wordsIn(after.split(BRACKET)[0]);
    if (!words.length || /^ *(\/|per\b|in\b|x ?1|[×*0-9])/.test(after)) {
      return { key, badUnit: rest.replace(/^[ ()[\]{},]+|[ ()[\]{},]+$/g, "") };
    }
    const isOther = (word) =>
      ["HARMLESS_LAST_WORDS", "OTHER_QUANTITIES"].some((list) => this.#isIn(list, word));
    return COMMON.includes(phrase) || phrase.length < 3 || words.some(isOther)
      ? null
      : { key: FOREIGN };
  }

  /** Return the `unit` in what is left of a title, and a `doubt` if words were passed over. */
  #unitIn(text, dimension, key) {
    let unit = this.units.of(text);
    // Physicists write a quantity over its unit: "MTBF/h".
    if (text.startsWith("/") && !(unit && fits(unit, dimension)))
      unit = this.units.of(text.slice(1));
    if (unit) return { unit };
    const pieces = (text.match(PHRASE) ?? []).map((piece) => piece.trim());
    const prose = pieces.filter((piece) => this.#isProse(piece));
    unit = this.units.of(pieces.filter((piece) => !prose.includes(piece)).join(" "));
    // A reliability in any unit but the plain one would be refused for being above 1.
    const isAside = text.search(BRACKET) === 0 || prose.every((piece) => piece.includes(" "));
    const isSafe = key === "reliability" && isAside && !prose.includes("nines");
    if (!prose.length || !unit || !(unit.clock || isSafe)) return {};
    return { unit, doubt: `is read without its words ${quoted(prose[0])}` };
  }

  /** Tell whether text is words that are not known, none of which could be part of a unit. */
  #isProse(text) {
    const isUnit = (word) => {
      const { exponent, clock } = this.units.of(word) ?? NO_UNIT;
      return word === "per" || exponent || clock;
    };
    return PROSE.test(text) && !this.units.of(text) && !wordsIn(text).some(isUnit);
  }

  #isIn(list, phrase) {
    return (this.#lists[list] ??= new Set(phrasesIn(this.#table[list]))).has(phrase);
  }
}

function folded(text) {
  return text.normalize("NFKC").toLowerCase();
}

function wordsIn(text) {
  return text.match(WORD) ?? [];
}

function squashed(text) {
  return wordsIn(folded(text)).join("");
}

function phrasesIn(text) {
  return text.split(",").map(squashed).filter(Boolean);
}

function blanked(text, pattern) {
  return text.replace(new RegExp(pattern, "g"), " ");
}
