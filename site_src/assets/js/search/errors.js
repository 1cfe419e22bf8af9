// Why a search finds nothing. The reasons are those of `rket.search.Miss`.

export const UNREADABLE = "unreadable";
export const BAD_SUM = "bad_sum";
export const TOO_LARGE = "too_large";
export const NO_NETWORK = "no_network";

/** The most blocks that a name or a polynomial may ask for. */
export const NETWORK_BLOCKS = 200;

export class Missed extends Error {
  constructor(miss, message = "") {
    super(message);
    this.miss = miss;
  }
}

/** Return a user's text for a message, shortened if it is long. */
export function quoted(text) {
  return `'${text.length <= 60 ? text : `${text.slice(0, 57)}...`}'`;
}
