// Numbers and lists as text, and numbers from text.

const DECIMAL = /^[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?$/i;

/** Write a count with commas. The first call of `toLocaleString` would take several frames. */
export function grouped(number) {
  return String(number).replace(/\B(?=(?:[0-9]{3})+$)/g, ",");
}

export function counted(number, noun) {
  return `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;
}

export function ketText(coefficients) {
  return `|${coefficients.join(", ").replaceAll("-", "−")}⟩`;
}

/** Write a number to so many significant digits, as C's `%g` does. */
export function significant(value, digits = 6) {
  if (!Number.isFinite(value)) return String(value);
  const [mantissa, power] = value.toExponential(digits - 1).split("e");
  const exponent = Number(power);
  if (exponent >= -4 && exponent < digits) return String(Number(value.toPrecision(digits)));
  return `${Number(mantissa)}e${power[0]}${power.slice(1).padStart(2, "0")}`;
}

/** Write a column's value for reading. */
export function valueText(column, value) {
  if (value === null) return "none";
  if (column.key === "ket") return ketText(value);
  if (Array.isArray(value)) return value.join(", ");
  if (column.type === "string") return value;
  return (column.type === "number" ? significant(value) : String(value)).replace(/^-/, "−");
}

/** Read a decimal such as `1e-6` or a fraction such as `49/60`. Anything else is NaN. */
export function readNumber(text) {
  const parts = text
    .replaceAll("−", "-")
    .split("/")
    .map((part) => part.trim());
  if (parts.length > 2 || !parts.every((part) => DECIMAL.test(part))) return NaN;
  const value = Number(parts[0]) / Number(parts[1] ?? 1);
  return Number.isFinite(value) ? value : NaN;
}

export function sentence(message) {
  return `${message[0].toUpperCase()}${message.slice(1)}.`;
}
