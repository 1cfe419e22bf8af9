// Answering a query, as `rket.search.answers` does, which gives the reasoning behind each miss.

import { counted, ketText } from "../format.js";
import { signature, sum } from "../ket.js";
import { BAD_SUM, Missed, NETWORK_BLOCKS, NO_NETWORK, quoted, TOO_LARGE } from "./errors.js";
import { withoutTrailingZeros } from "./polynomials.js";
import { readItem } from "./reading.js";
import { itemsOf } from "./splitting.js";

const LONGEST_SHOWN = 20;

/**
 * Return `{ answers, exact, hits }`, with an answer `{ query, message, exact, partial, miss }`
 * for each item of the query. Networks are given by their rows in the catalogue.
 */
export function search(query, catalogue) {
  const answers = itemsOf(query, catalogue).map((text) => ({
    query: text,
    exact: [],
    partial: [],
    miss: null,
    ...answer(text, catalogue),
  }));
  for (const one of answers.length > 1 ? answers : []) {
    if (!one.message.includes(quoted(one.query)))
      one.message = `${quoted(one.query)}: ${one.message}`;
  }
  const exact = [...new Set(answers.flatMap((one) => one.exact))];
  const hits = [...new Set(exact.concat(answers.flatMap((one) => one.partial)))];
  return { answers, exact, hits };
}

function answer(text, catalogue) {
  try {
    const item = readItem(text, catalogue);
    if (item.values) return byCoefficients(item, catalogue);
    if (item.node) checkHeld(quoted(text), item.node.blocks, item.node.bridged, catalogue);
    const row = item.node ? item.node.row : byId(item.id, catalogue);
    return { exact: [row], message: `${quoted(text)} is the network ${catalogue.names[row]}` };
  } catch (error) {
    if (!(error instanceof Missed)) throw error;
    return {
      miss: error.miss,
      message: error.message || `${quoted(text)} is ${larger(catalogue)}`,
    };
  }
}

function extent({ maxBlocks }) {
  return maxBlocks === 1 ? "networks of 1 block" : `networks of up to ${maxBlocks} blocks`;
}

function larger(catalogue) {
  return `larger than this catalogue, which holds ${extent(catalogue)}`;
}

function checkHeld(subject, blocks, bridged, catalogue) {
  if (blocks <= catalogue.maxBlocks) return;
  const network = `${bridged ? "bridge" : "series-parallel"} network of ${counted(blocks, "block")}`;
  throw new Missed(TOO_LARGE, `${subject} asks for a ${network}, ${larger(catalogue)}`);
}

function byId({ blocks, letter, number }, catalogue) {
  const prefix = blocks + letter;
  const none = (reason) =>
    new Missed(NO_NETWORK, `there is no network ${prefix}${number}: ${reason}`);
  if (!blocks || !number) throw none("sizes and indices start at 1");
  checkHeld(prefix + number, blocks, letter === "b", catalogue);
  const total = catalogue.counts.get(prefix);
  if (!total) throw none(`no id begins with ${prefix}`);
  if (number > total) throw none(`the last is ${prefix}${total}`);
  return catalogue.rowOfId.get(prefix + number);
}

function byCoefficients(asked, catalogue) {
  const { values, constant, whole, start } = asked;
  if (constant && (!whole || constant + sum(values) === 1n)) {
    throw new Missed(
      NO_NETWORK,
      "no network has this polynomial: R has no constant term, as R(0) = 0",
    );
  }
  let exact = [];
  let missed = null;
  try {
    exact = withKet(asked, catalogue);
  } catch (error) {
    if (!(error instanceof Missed)) throw error;
    missed = error;
  }
  const begun = start && values.length ? catalogue.beginningWith(values) : [];
  const partial = begun.filter((row) => !exact.includes(row));
  if (missed && !partial.length) throw explained(missed, asked, catalogue);

  const clauses = [];
  if (exact.length) {
    const ket = ketText(withoutTrailingZeros(values));
    clauses.push(`${counted(exact.length, "network")} with the R-ket ${ket}`);
  } else if (whole && missed.miss !== BAD_SUM) {
    clauses.push(missed.message);
  }
  if (partial.length) {
    clauses.push(
      `${counted(partial.length, "network")} with a longer ket that begins ${written(values)}`,
    );
  }
  return { exact, partial, message: clauses.join("; ") };
}

/** Return the networks whose polynomial this is, or throw the reason for there being none. */
function withKet({ values, constant }, catalogue) {
  const total = constant + sum(values);
  if (total !== 1n) throw new Missed(BAD_SUM, `the coefficients do not sum to 1, but to ${total}`);
  const ket = withoutTrailingZeros(values);
  const subject = ket.length <= LONGEST_SHOWN ? `the R-ket ${ketText(ket)}` : "this R-ket";
  const none = (reason) => new Missed(NO_NETWORK, `no network has ${subject}: ${reason}`);
  if (ket.length <= NETWORK_BLOCKS && signature(ket).some(([top]) => top < 0n)) {
    throw none("its signature, a list of probabilities, would have a negative entry");
  }
  checkHeld(subject, ket.length, ket.at(-1) ** 2n > 1n, catalogue);
  const rows = catalogue.withKet(ket);
  if (rows.length) return rows;
  throw none(`it would have ${counted(ket.length, "block")}, and no network of that size has it`);
}

/** Add to the reason why no ket is exactly this that none begins with it. */
function explained(missed, { values, whole, start }, catalogue) {
  if (!start) return missed;
  const none = `among ${extent(catalogue)}, no ket begins`;
  if (whole) return new Missed(missed.miss, `${missed.message}; ${none} with these coefficients`);
  if (values.find(Boolean) < 0n) {
    const reason = "the first coefficient that is not 0 counts the shortest paths";
    return new Missed(NO_NETWORK, `no ket begins ${written(values)}: ${reason}`);
  }
  const maybe = "it may be that of a network larger than this catalogue";
  return new Missed(TOO_LARGE, `${none} ${written(values)}; ${maybe}`);
}

function written(start) {
  return ketText([...start, "…"]);
}
