import { formatCount } from "../trace/format";
import { sizeOf, type Shape, type ShapeNode } from "../trace/shape";
import { describeValue, isList, isRecord } from "./describe-value";
import { BadReturnError } from "./objective";

type Builder = (x: Float64Array) => unknown;

function toPackedDoubles(length: number): number[] {
  const array: number[] = [];
  for (let i = 0; i < length; i++) array.push(0.5);
  return array;
}

function vectorBuilder(length: number, offset: number): Builder {
  // Copying an array of fractions gives V8's unboxed, hole-free kind of array at once.
  let template: number[] | undefined;
  return (x) => {
    template ??= toPackedDoubles(length);
    const vector = template.slice();
    for (let i = 0; i < length; i++) vector[i] = x[offset + i];
    return vector;
  };
}

function builderOf(node: ShapeNode, offset: number, like: unknown): Builder {
  if (node.kind === "number") return (x) => x[offset];
  if (node.kind === "vector") {
    if (node.container === "Array") return vectorBuilder(node.length, offset);
    return (x) => x.slice(offset, offset + node.length);
  }
  let next = offset;
  const parts = (node.kind === "list" ? [...node.items.entries()] : node.fields).map(([key, part]) => {
    const build = builderOf(part, next, Object(like)[key]);
    next += sizeOf(part);
    return build;
  });
  if (node.kind === "list") return (x) => parts.map((build) => build(x));
  const keys = node.fields.map(([key]) => key);
  const prototype: object | null = isRecord(like) ? Object.getPrototypeOf(like) : null;
  const isInstance = prototype !== null && prototype !== Object.prototype;
  return (x) => {
    const object: Record<string, unknown> = isInstance ? Object.create(prototype) : {};
    for (let i = 0; i < keys.length; i++) object[keys[i]] = parts[i](x);
    return object;
  };
}

/**
 * Makes argument lists that share nothing with `x` or with each other, so user code may keep or change them.
 * Objects get the classes that they have in `like`.
 */
export function argumentBuilder(shape: Shape, like?: unknown): (x: Float64Array) => unknown[] {
  const build = builderOf(shape.root, 0, like);
  return shape.spread ? (x) => Array.from(build(x) as ArrayLike<unknown>) : (x) => [build(x)];
}

export function asNumber(returned: unknown, functionName: string): number {
  if (typeof returned === "number") return returned;
  const message = `${functionName} returned ${describeValue(returned)}, not a number.`;
  throw new BadReturnError(message, "objective", returned);
}

/** Flattens what a hand-written gradient returns, or throws `BadReturnError` when its shape is wrong. */
export function gradientFlattener(
  shape: Shape,
  name: string,
  verb = "returned",
): (returned: unknown, into: Float64Array) => void {
  return (returned, into) => {
    let next = 0;
    const fail = (value: unknown, path: string, expected: string): never => {
      const place = path === "" ? "" : ` at \`${path}\``;
      const message = `${name} ${verb} ${describeValue(value)}${place}, but the variables need ${expected}.`;
      throw new BadReturnError(message, "gradient", returned);
    };
    const flatten = (node: ShapeNode, value: unknown, path: string): void => {
      if (node.kind === "number") {
        into[next++] = typeof value === "number" ? value : fail(value, path, "a number");
      } else if (node.kind === "object") {
        if (typeof value !== "object" || value === null || isList(value) || value instanceof Promise) {
          return fail(value, path, `an object with ${node.fields.map(([key]) => key).join(", ")}`);
        }
        for (const [key, field] of node.fields)
          flatten(field, Reflect.get(value, key), path ? `${path}.${key}` : key);
      } else {
        const length = node.kind === "vector" ? node.length : node.items.length;
        if (!isList(value) || value.length !== length) {
          return fail(
            value,
            path,
            `an array of length ${length}, for ${formatCount(sizeOf(node), "variable")}`,
          );
        }
        if (node.kind === "vector" && value instanceof Float64Array) {
          into.set(value, next);
          next += length;
          return;
        }
        for (let i = 0; i < length; i++) {
          const item = value[i];
          if (node.kind === "list") flatten(node.items[i], item, `${path}[${i}]`);
          else into[next++] = typeof item === "number" ? item : fail(item, `${path}[${i}]`, "a number");
        }
      }
    };
    flatten(shape.root, respell(shape.root, returned), "");
  };
}

/** Named positions may come back by name, and a lone variable with or without its brackets. */
function respell(root: ShapeNode, returned: unknown): unknown {
  if (root.kind === "number") return isList(returned) && returned.length === 1 ? returned[0] : returned;
  if (root.kind === "object" || isList(returned)) return returned;
  if (typeof returned === "number") return sizeOf(root) === 1 ? [returned] : returned;
  const byName = root.names?.map((name) => (returned as Record<string, unknown> | undefined)?.[name ?? ""]);
  return byName?.every((value) => value !== undefined) ? byName : returned;
}
