// The errors that a user's text raises, as `rket.errors` words them.

/** Text that cannot be read. `place` counts from 0, and `problem` is the message's bare cause. */
export class ReadError extends Error {
  constructor(message, place = 0, problem = message) {
    super(message);
    this.place = place;
    this.problem = problem;
  }
}

/** Text that asks for more blocks than the site can look up. */
export class LimitError extends Error {}

/** The most blocks that a name, a vote or a polynomial may ask for. */
export const NETWORK_BLOCKS = 200;

/** Return the error for a user's text that goes wrong at `place`. */
export function unreadable(what, text, place, problem) {
  const where = place >= text.length ? "at the end" : `at character ${place + 1}`;
  return new ReadError(
    `cannot read the ${what} ${quoted(text)} ${where}: ${problem}`,
    place,
    problem,
  );
}

/** Return a number of blocks, or refuse it if it is past the limit. */
export function checkSize(blocks) {
  if (blocks > NETWORK_BLOCKS) throw new LimitError(`more than ${NETWORK_BLOCKS} blocks`);
  return blocks;
}

/** Return a user's text in quotes for a message, shortened if it is long. */
export function quoted(text) {
  return `'${shortened(text)}'`;
}

export function shortened(text, longest = 60) {
  return text.length <= longest ? text : `${text.slice(0, longest - 3)}...`;
}
