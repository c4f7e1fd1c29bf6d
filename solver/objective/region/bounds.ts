import { indicesWhere } from "../../core/linear/directions";
import { Box } from "../../core/model/region/box";
import { didYouMean } from "../../core/terms/nearest";
import { formatCount, formatNumber } from "../../trace/format";
import { sizeOf, variableNames, type Shape } from "../../trace/shape";
import { describeValue, isList, isRecord } from "../describe-value";
import { childrenOf, knownNames, partNamed, partWithin, type Part } from "./names";

/** The value of one tag or option, with the way to refuse it. */
export interface Statement<Value = unknown> {
  /** To begin a sentence: "@lower". */
  label: string;
  value: Value;
  refuse(message: string): never;
}

/** Later statements add to earlier ones. */
export interface StatedBounds {
  lower: Statement[];
  upper: Statement[];
  fixed: Statement<readonly string[]>[];
}

function unknownName(shape: Shape, { label, refuse }: Statement, name: string): never {
  return refuse(`${label} names \`${name}\`, which is no variable.${didYouMean(name, knownNames(shape))}`);
}

/** Calls `set` with each bound that a statement gives. */
function readBound(shape: Shape, statement: Statement, set: (index: number, bound: number) => void): void {
  const { label, refuse } = statement;
  const read = (value: unknown, part: Part, path: string): void => {
    const place = path === "" ? label : `In ${label}, \`${path}\``;
    const { node, offset } = part;
    if (typeof value === "number" && !Number.isNaN(value)) {
      for (let i = offset, end = offset + sizeOf(node); i < end; i++) set(i, value);
    } else if (isList(value)) {
      const parts = node.kind === "number" && path === "" ? [part] : childrenOf(part);
      if (value.length !== parts.length) {
        const has = parts.length === 0 ? "is one number" : `has ${parts.length.toLocaleString("en-US")}`;
        refuse(
          `${place} has ${formatCount(value.length, "value")}, but the start ${has}${path && " there"}. ` +
            "Write -Infinity or Infinity for a variable with no bound.",
        );
      }
      // A gap is no bound, but `undefined` is more likely a slip.
      parts.forEach((child, i) => i in value && value[i] !== null && read(value[i], child, `${path}[${i}]`));
    } else if (isRecord(value)) {
      for (const [key, field] of Object.entries(value)) {
        const name = path ? `${path}.${key}` : key;
        const child = path ? partWithin(part, key) : partNamed(shape, key);
        if (field !== null) read(field, child ?? unknownName(shape, statement, name), name);
      }
    } else {
      refuse(`${place} is ${describeValue(value)}, but a bound is a number, or ±Infinity for none.`);
    }
  };
  read(statement.value, { node: shape.root, offset: 0 }, "");
}

/** The names in `room, w[0]`, also with brackets or quotes around them. */
export function splitNames(text: string): string[] {
  const list = /^\s*[[{]([^]*)[\]}]\s*$/.exec(text)?.[1] ?? text;
  const names = list.match(/(?:\[[^\]]*\]|[^\s,;])+/g) ?? [];
  return names.map((name) => name.replace(/^(["'`])(.*)\1$/, "$2"));
}

/** The box that the statements describe, with the variables that were fixed by name, and the bounds without those. */
export function readBounds(
  shape: Shape,
  start: Float64Array,
  stated: StatedBounds,
): { box: Box; fixed: number[]; bounds?: Box } {
  const box = Box.unlimited(start.length);
  const { lower, upper } = box;
  const nameOf = (i: number): string => `\`${variableNames(shape, i + 1)[i]}\``;
  const show = (value: number): string => formatNumber(value, 15);
  for (const statement of stated.upper) {
    readBound(shape, statement, (i, bound) => {
      if (bound === -Infinity)
        statement.refuse(`The upper bound of ${nameOf(i)} is -Infinity. Write Infinity for none.`);
      upper[i] = bound;
    });
  }
  for (const statement of stated.lower) {
    readBound(shape, statement, (i, bound) => {
      if (bound === Infinity)
        statement.refuse(`The lower bound of ${nameOf(i)} is Infinity. Write -Infinity for none.`);
      if (bound > upper[i])
        statement.refuse(
          `The lower bound of ${nameOf(i)}, ${show(bound)}, is above its upper bound, ${show(upper[i])}.`,
        );
      lower[i] = bound;
    });
  }
  const hasBounds = lower.some((bound, i) => bound > -Infinity || upper[i] < Infinity);
  const bounds = stated.fixed.length > 0 ? new Box(lower.slice(), upper.slice()) : box;
  const isNamed = new Uint8Array(start.length);
  for (const statement of stated.fixed) {
    for (const name of statement.value) {
      const { node, offset } = partNamed(shape, name) ?? unknownName(shape, statement, name);
      for (let i = offset, end = offset + sizeOf(node); i < end; i++) {
        if (start[i] < lower[i] || start[i] > upper[i]) {
          const bound =
            start[i] < lower[i]
              ? `below its lower bound, ${show(lower[i])}`
              : `above its upper bound, ${show(upper[i])}`;
          statement.refuse(`${nameOf(i)} is fixed at its start, ${show(start[i])}, which is ${bound}.`);
        }
        lower[i] = upper[i] = start[i];
        isNamed[i] = 1;
      }
    }
  }
  if (start.every((_, i) => box.isFixed(i))) {
    const byName = stated.fixed.at(-1);
    const cause = byName ? "Every variable is fixed" : "Every lower bound equals its upper bound";
    (byName ?? stated.lower[0]).refuse(`${cause}, which leaves nothing to vary.`);
  }
  return {
    box,
    fixed: indicesWhere(start.length, (i) => isNamed[i] === 1),
    bounds: hasBounds ? bounds : undefined,
  };
}

/** The share of a variable's range, or of its size, by which a start keeps away from a bound where f has no value. */
const CLEARANCE = 0.1;

/** The point with each variable that is on a bound moved a little way in. Undefined when there is none. */
export function clearOfBounds(box: Box, x: Float64Array): Float64Array | undefined {
  const cleared = x.map((value, i) => {
    const room = Math.min(box.upper[i] - box.lower[i], Math.abs(value) || 1);
    return value + box.inwards(i, value) * CLEARANCE * room;
  });
  return cleared.some((value, i) => value !== x[i]) ? cleared : undefined;
}
