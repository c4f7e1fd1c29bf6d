// JSON has no NaN or Infinity, so they are written as strings. Text that would be read as one gains a quote.
const nonFiniteText = /^'*(NaN|-?Infinity)$/;

function encode(value: unknown): unknown {
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (typeof value === "string") return nonFiniteText.test(value) ? `'${value}` : value;
  if (typeof value !== "object" || value === null) return value;
  // A point of a million numbers is passed on as it is, where a replacer would box each of them.
  if (Array.isArray(value)) return value.every(Number.isFinite) ? value : value.map(encode);
  const fields: Record<string, unknown> = { ...value };
  for (const key of Object.keys(fields)) fields[key] = encode(fields[key]);
  return fields;
}

function decode(value: unknown): unknown {
  if (typeof value === "string") {
    if (!nonFiniteText.test(value)) return value;
    return value.startsWith("'") ? value.slice(1) : Number(value);
  }
  if (typeof value === "object" && value !== null) {
    const fields = value as Record<string, unknown>;
    for (const key of Object.keys(fields)) {
      if (typeof fields[key] !== "number") fields[key] = decode(fields[key]);
    }
  }
  return value;
}

/** JSON in which NaN and ±Infinity survive. */
export function stringify(value: unknown): string {
  return JSON.stringify(encode(value));
}

export function parse(text: string): unknown {
  const value: unknown = JSON.parse(text);
  return /(NaN|Infinity)"/.test(text) ? decode(value) : value;
}
