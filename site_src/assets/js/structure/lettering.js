// Whether two lists of minimal paths are one structure function, and which block is then which.

/** Minimal paths, with what stays the same about them when their blocks are renamed. */
export class Shape {
  constructor(paths) {
    this.paths = paths;
    this.names = [...new Set(paths.flat())];
    /** For each block, the lengths of the paths through it. */
    this.roles = new Map(this.names.map((name) => [name, String(lengthsThrough(name, paths))]));
    this.key = [...this.roles.values()].sort().join(" ");
  }
}

function lengthsThrough(name, paths) {
  return paths
    .filter((path) => path.includes(name))
    .map((path) => path.length)
    .sort();
}

/**
 * Return the block of `given` that stands for each of `letters`, the blocks of `lettered`, or null
 * if no renaming turns the one into the other.
 *
 * Letters are placed in turn. A path's trace is its length and which of the placed blocks it holds.
 * A choice is followed up only while both lists have the same traces.
 */
export function lettering(lettered, letters, given) {
  if (lettered.key !== given.key) return null;
  const traces = ({ paths }, placed) =>
    String(
      paths
        .map((path) => placed.reduce((bits, name) => 2 * bits + path.includes(name), path.length))
        .sort(),
    );

  function completed(chosen) {
    if (chosen.length === letters.length) return chosen;
    const role = lettered.roles.get(letters[chosen.length]);
    const wanted = traces(lettered, letters.slice(0, chosen.length + 1));
    // A block that already has this letter is tried first, so that it keeps it if it can.
    for (const name of new Set([letters[chosen.length], ...given.names])) {
      if (chosen.includes(name) || given.roles.get(name) !== role) continue;
      const longer = [...chosen, name];
      const found = traces(given, longer) === wanted && completed(longer);
      if (found) return found;
    }
    return null;
  }

  return completed([]);
}
