// A log can hold anything, so every field is read through one of these.

const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const record = (value) => (isRecord(value) ? value : {});
const list = (value) => (Array.isArray(value) ? value : []);
const records = (value) => list(value).filter(isRecord);
const text = (value) => (typeof value === "string" || typeof value === "number" ? `${value}` : "");
const texts = (value) => list(value).map(text).filter(Boolean);
const own = (table, key) => (Object.hasOwn(table, key) ? table[key] : undefined);

function number(value) {
  if (typeof value === "number") return value;
  if (value === "inf") return Infinity;
  return value === "-inf" ? -Infinity : NaN;
}

const numbers = (value, length) => Array.from({ length }, (_, i) => number(list(value)[i]));
const vectors = (value) => list(value).map((each) => numbers(each, 4));
const isFiniteVector = (vector) => vector.every(Number.isFinite);

function formatNumber(value, digits = 4) {
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  return `${Number.isSafeInteger(value) ? value : Number(value.toPrecision(digits))}`;
}

const formatVector = (vector) => `(${vector.map((each) => formatNumber(each)).join(", ")})`;
const formatCount = (value) => (Number.isFinite(value) ? value.toLocaleString("en-US") : "?");
const plural = (count, one, many = `${one}s`) =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

// An argument or a compared value: a name, a number, or an array of them.
function formatValue(value) {
  if (Array.isArray(value)) return `{${value.map(formatValue).join(", ")}}`;
  if (typeof value === "number") return formatNumber(value, 7);
  return typeof value === "string" ? value : JSON.stringify(value);
}

// "frame 3", or nothing when the field is absent.
const labelled = (label, value) => text(value) && `${label} ${text(value)}`;
const joined = (parts, separator = " · ") => parts.filter(Boolean).join(separator);

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}
