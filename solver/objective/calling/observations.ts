import { didYouMean } from "../../core/terms/nearest";
import { formatCount } from "../../trace/format";
import { describeValue, isList, isRecord } from "../describe-value";
import type { Observations } from "../objective";

const columns = ["x", "y", "sigma"];

/** The path to a number in `value` that is not finite, or to a gap. An x may be a row or a record. */
function faultIn(value: unknown, depth = 0): { path: string; value: unknown } | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? undefined : { path: "", value };
  if (value === undefined || value === null) return depth === 0 ? { path: "", value } : undefined;
  if (depth > 2 || !(isList(value) || isRecord(value))) return undefined;
  for (const [key, item] of Object.entries(value)) {
    const fault = faultIn(item, depth + 1);
    if (fault) return { ...fault, path: (isList(value) ? `[${key}]` : `.${key}`) + fault.path };
  }
  return undefined;
}

/** Checks the points to fit. `label` is what the user calls them, and `fail` throws its message. */
export function readObservations(
  data: unknown,
  label: string,
  fail: (message: string) => never,
): Observations {
  if (!isRecord(data))
    return fail(`${label} is ${describeValue(data)}, but it must be { x, y } or { x, y, sigma }.`);
  const stray = Object.keys(data).find((key) => !columns.includes(key) && typeof data[key] !== "string");
  if (stray !== undefined) {
    const hint = didYouMean(
      stray,
      columns.filter((name) => !(name in data)),
    );
    fail(`${label} has \`${stray}\`, but it takes only x, y and sigma.${hint}`);
  }
  const column = (name: string): ArrayLike<unknown> => {
    const values = data[name];
    if (isList(values)) return values;
    return fail(
      name in data
        ? `In ${label}, \`${name}\` is ${describeValue(values)}, not an array.`
        : `${label} has no \`${name}\`.`,
    );
  };
  const x = column("x");
  const numbers = (
    name: string,
    values: ArrayLike<unknown>,
    mustBe: string,
    isFit: (value: number) => boolean,
  ): Float64Array => {
    if (values.length !== x.length)
      fail(
        `In ${label}, \`x\` has ${formatCount(x.length, "value")} and \`${name}\` has ${values.length}. Their lengths must be equal.`,
      );
    return Float64Array.from(values as ArrayLike<number>, (value, i) => {
      if (Number.isFinite(value) && isFit(value)) return value;
      const place = isList(data[name]) ? `${name}[${i}]` : name;
      return fail(
        `In ${label}, \`${place}\` is ${describeValue(value)}, and every ${name} must be ${mustBe}.`,
      );
    });
  };
  const y = numbers("y", column("y"), "a finite number", () => true);
  if (x.length === 0) fail(`${label} has no points: \`x\` and \`y\` are empty.`);
  for (let i = 0; i < x.length; i++) {
    const fault = faultIn(x[i]);
    if (fault)
      fail(
        `In ${label}, \`x[${i}]${fault.path}\` is ${describeValue(fault.value)}. Leave out the points that have no value.`,
      );
  }
  if (!("sigma" in data)) return { x, y };
  const sigmas =
    typeof data.sigma === "number" ? new Float64Array(x.length).fill(data.sigma) : column("sigma");
  return {
    x,
    y,
    sigma: numbers(
      "sigma",
      sigmas,
      "a finite number above 0, since each miss is divided by it",
      (value) => value > 0,
    ),
  };
}
