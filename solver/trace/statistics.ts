import { formatNumber } from "./format";

/** How f rises as one variable is held at other values and the rest adjust. */
export interface ProfileRecord {
  /** Its place in the flat x. */
  index: number;
  /** The ends of its 95% interval. An end is ±Infinity when f never rises enough, and NaN when it was not reached. */
  interval: [number, number];
  /** The interval that its standard error alone would give. */
  symmetric: [number, number];
  /** In order. `rises` are in units of χ², and the interval ends where they reach `threshold`. */
  values: number[];
  rises: number[];
  threshold: number;
  /** What keeps the interval from meaning what it usually does. */
  caveat?: string;
}

/** How well a fit knows its variables. */
export interface Statistics {
  kind: "least-squares" | "likelihood";
  /** Flat, like x. Null for a variable that has none. */
  standardErrors: (number | null)[];
  correlation: (number | null)[][];
  /** Only for least squares. */
  observations?: number;
  degreesOfFreedom?: number;
  /** Only with `sigma`. */
  reducedChiSquare?: number;
  /** What the errors assume, in a line. */
  assumption: string;
  profile?: ProfileRecord;
}

/** The part of a result that says how sure it is. */
export interface Uncertainty {
  statistics?: Statistics;
  /** Why a fit has no statistics. */
  statisticsNote?: string;
}

/** The value rounded to two digits of its error, and that error: ["12.35", "0.21"] or ["2.31e-121", "0.45e-121"]. */
export function roundToError(value: number, error: number): [string, string] {
  const exponentOf = (number: number): number => Number(number.toExponential(1).split("e")[1]);
  const last = exponentOf(error) - 1;
  const first = Math.max(last + 1, Math.floor(Math.log10(Math.abs(value))));
  if (!(error > 0 && error < Infinity) || first - last > 15)
    return [formatNumber(value, 16), formatNumber(error, 2)];
  const shift = first < -4 || first > 6 || last > 3 ? first : 0;
  const write = (number: number): string => {
    const units = Math.round(
      Number(`${number.toExponential().replace(/e(.*)/, (_, power) => `e${power - last}`)}`),
    );
    const text = Number(`${units}e${last - shift}`).toFixed(Math.max(0, shift - last));
    return shift === 0 ? text : `${text}e${shift}`;
  };
  return [write(value), write(error)];
}

/** The pairs of variables whose errors go together most, strongest first. */
export function strongestCorrelations(
  { correlation }: Statistics,
  least: number,
): { i: number; j: number; value: number }[] {
  return correlation
    .flatMap((row, i) => row.slice(i + 1).map((value, k) => ({ i, j: i + 1 + k, value: value ?? 0 })))
    .filter(({ value }) => Math.abs(value) >= least)
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
}

/** With as many digits as show how near it is to ±1. */
export function formatCorrelation(value: number): string {
  const nines = Math.ceil(-Math.log10(1 - Math.abs(value)));
  return value.toFixed(Math.min(8, Math.max(2, nines + 1)));
}

/** "0.31 to 0.58", with the digits that tell the ends apart. */
export function formatInterval([low, high]: [number, number]): string {
  const width = high - low;
  const end = (value: number): string => {
    if (Number.isNaN(value)) return "unknown";
    const digits = width < Infinity ? Math.ceil(Math.log10(Math.abs(value) / width)) + 3 : 4;
    return formatNumber(value, Math.min(16, Math.max(3, digits || 3))).replace("Infinity", "∞");
  };
  return `${end(low)} to ${end(high)}`;
}
