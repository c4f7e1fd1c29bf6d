import { formatCount } from "../../trace/format";
import { describeValue, isList } from "../describe-value";
import { BadReturnError, type Measure } from "../objective";

/** Calls the user's function at a point. A model that is not curried also gets its x. */
export type Invoke = (point: Float64Array, x?: unknown) => unknown;

export function sumOfSquares(residuals: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < residuals.length; i++) sum += residuals[i] * residuals[i];
  return sum;
}

function refuse(message: string, returned: unknown, advice: string): never {
  throw new BadReturnError(message, "objective", returned, { advice });
}

function listed(name: string, measure: Measure & { kind: "residuals" }, returned: unknown): Float64Array {
  if (!isList(returned) || (returned.length === 0 && measure.count === undefined)) {
    const advice =
      typeof returned === "number"
        ? "A function that returns f itself has no residuals."
        : "Return one miss for each point.";
    return refuse(
      `${name} returned ${describeValue(returned)}, but its residuals must be an array of numbers.`,
      returned,
      advice,
    );
  }
  const residuals = new Float64Array(returned.length);
  for (let i = 0; i < residuals.length; i++) {
    const item = returned[i];
    if (typeof item === "number") residuals[i] = item;
    else
      refuse(
        `${name} returned ${describeValue(item)} as residual ${i}, not a number.`,
        returned,
        "Return one flat array of numbers.",
      );
  }
  if ((measure.count ??= residuals.length) === residuals.length) return residuals;
  return refuse(
    `${name} returned ${formatCount(residuals.length, "residual")}, where it had returned ${measure.count}.`,
    returned,
    "Their number must not change, or leaving a point out would pass for fitting it. Return 0 for a term that does not apply.",
  );
}

function misses(
  name: string,
  { data, isCurried }: Measure & { kind: "data" },
  invoke: Invoke,
  point: Float64Array,
): Float64Array {
  const { x, y, sigma } = data;
  const curve = isCurried ? invoke(point) : (at: unknown) => invoke(point, at);
  const forms = "A model is `(x, p) => y` or `(p) => (x) => y`.";
  if (typeof curve !== "function")
    return refuse(`${name} returned ${describeValue(curve)}, not a function of x.`, curve, forms);
  const residuals = new Float64Array(y.length);
  for (let i = 0; i < y.length; i++) {
    const predicted: unknown = curve(x[i]);
    if (typeof predicted !== "number")
      refuse(`${name} returned ${describeValue(predicted)} for x[${i}], not a number.`, predicted, forms);
    residuals[i] = sigma ? (predicted - y[i]) / sigma[i] : predicted - y[i];
  }
  return residuals;
}

/** The terms whose squares add up to f. */
export function residualsOf(
  name: string,
  measure: Exclude<Measure, { kind: "value" }>,
  invoke: Invoke,
): (point: Float64Array) => Float64Array {
  return (point) =>
    measure.kind === "data" ? misses(name, measure, invoke, point) : listed(name, measure, invoke(point));
}
