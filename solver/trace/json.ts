// JSON has no NaN or Infinity, so they are written as strings. Text that would be read as one gains a quote.
const nonFiniteText = /^'*(NaN|-?Infinity)$/;

function encode(_key: string, value: unknown): unknown {
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  return typeof value === "string" && nonFiniteText.test(value) ? `'${value}` : value;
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
  return JSON.stringify(value, encode);
}

export function parse(text: string): unknown {
  const value: unknown = JSON.parse(text);
  return /(NaN|Infinity)"/.test(text) ? decode(value) : value;
}
