// A structure as a tree over named blocks, which may repeat. A part is one of
//   { kind: "block", name }
//   { kind: "series" | "parallel", parts }
//   { kind: "vote", needed, parts }
//   { kind: "prime", edges, target, paths, parts }   part i lies on edge i, between 0 and `target`

const PLAIN_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_.]*$/u;

export function block(name) {
  return { kind: "block", name };
}

/** Return parts in series or in parallel, merging those so joined. One part stays as it is. */
export function joined(kind, parts) {
  const merged = parts.flatMap((part) => (part.kind === kind ? part.parts : [part]));
  return merged.length === 1 ? merged[0] : { kind, parts: merged };
}

/** Return the structure that works when some path does. Each path is a list of parts. */
export function anyPath(paths) {
  return joined(
    "parallel",
    paths.map((path) => joined("series", path)),
  );
}

/** Return the structure that fails when some cut does. Each cut is a list of parts. */
export function everyCut(cuts) {
  return joined(
    "series",
    cuts.map((cut) => joined("parallel", cut)),
  );
}

/** Write a prime as the sum of its minimal paths. */
export function expandedPrime({ paths, parts }) {
  return anyPath(paths.map((slots) => slots.map((slot) => parts[slot])));
}

/** Return the letter of the block with this number: A to Z, then AA, AB and so on. */
export function letter(number) {
  const higher = Math.floor(number / 26);
  return (higher ? letter(higher - 1) : "") + String.fromCharCode(65 + (number % 26));
}

/** Return the names of the blocks, each once, in the order of their first use. */
export function blockNames(tree) {
  const uses = (part) => (part.kind === "block" ? [part.name] : part.parts.flatMap(uses));
  return [...new Set(uses(tree))];
}

/** Write a formula that `parseFormula` and `rket analyse --expr` read back. */
export function formulaText(tree) {
  if (tree.kind === "block") return nameText(tree.name);
  if (tree.kind === "prime") return formulaText(expandedPrime(tree));
  if (tree.kind === "vote") return `kofn(${tree.needed},${tree.parts.map(formulaText)})`;
  if (tree.kind === "parallel") return tree.parts.map(formulaText).join("+");
  const isSum = (part) => part.kind === "parallel" || part.kind === "prime";
  return tree.parts
    .map((part) => (isSum(part) ? `(${formulaText(part)})` : formulaText(part)))
    .join("*");
}

function nameText(name) {
  if (PLAIN_NAME.test(name)) return name;
  return name.includes('"') ? `'${name}'` : `"${name}"`;
}
