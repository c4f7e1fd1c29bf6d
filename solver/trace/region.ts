import { isIdentifier, sizeOf, type Shape, type ShapeNode } from "./shape";

/** A variable that is on a bound. `multiplier` is what loosening the bound would gain for each unit. */
export interface ActiveBound {
  variable: string;
  /** Its place in the flat x. */
  index: number;
  bound: "lower" | "upper";
  multiplier: number;
}

/**
 * How a point stands with one comparison, or with one `entry` of a comparison of arrays. `multiplier` is what
 * loosening it would gain for each unit. For an equation, that is raising its right side.
 */
export interface ConstraintState {
  text: string;
  entry?: number;
  violation: number;
  multiplier: number;
}

/** What holds a result back. A multiplier is NaN when the run ended before its point was judged. */
export interface Holding {
  atBounds?: ActiveBound[];
  constraints?: ConstraintState[];
}

/** Where a run's variables could go. */
export interface LimitsRecord {
  /** Flat, with ±Infinity for none. Absent when there are none, and above `maxListedBounds` variables. */
  lower?: number[];
  upper?: number[];
  /** The variables that were fixed by name. */
  fixed: number[];
  constraints: string[];
}

export const maxListedBounds = 10_000;

function written(node: ShapeNode, bounds: ArrayLike<number>, offset: number): string | undefined {
  const own = Array.from({ length: sizeOf(node) }, (_, i) => bounds[offset + i]);
  if (!own.some(Number.isFinite)) return undefined;
  if (node.kind === "number" || own.every((bound) => bound === own[0])) return String(own[0]);
  let next = offset;
  const children: [string | null | undefined, ShapeNode][] =
    node.kind === "object"
      ? node.fields
      : own
          .slice(0, node.kind === "list" ? node.items.length : undefined)
          .map((_, i) => [node.names?.[i], node.kind === "list" ? node.items[i] : { kind: "number" }]);
  const parts = children.map(([name, child], i) => {
    const start = next;
    next += sizeOf(child);
    return {
      key: name ?? String(i),
      isNamed: Boolean(name),
      text: written(child, bounds, start),
      none: String(bounds[start]),
    };
  });
  const bounded = parts.filter(({ text }) => text !== undefined);
  if (!bounded.every(({ isNamed }) => isNamed) && parts.length <= 3 * bounded.length + 4)
    return `[${parts.map(({ text, none }) => text ?? none).join(", ")}]`;
  const keyOf = (key: string): string => (isIdentifier(key) || /^\d+$/.test(key) ? key : JSON.stringify(key));
  return `{ ${bounded.map(({ key, text }) => `${keyOf(key)}: ${text}`).join(", ")} }`;
}

/** Flat bounds as `@lower` or `@upper` would have them, in the fewest words. Empty for none. */
export function writeBounds({ root }: Shape, bounds: ArrayLike<number>): string {
  return written(root, bounds, 0) ?? "";
}
