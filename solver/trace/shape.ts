/** The structure of one value of the user's argument. */
export type ShapeNode =
  | { kind: "number" }
  | { kind: "vector"; length: number; container: "Array" | "Float64Array"; names?: (string | null)[] }
  | { kind: "list"; items: ShapeNode[]; names?: (string | null)[] }
  | { kind: "object"; fields: [string, ShapeNode][] };

/** How the flat vector x maps to the objective's parameters. */
export interface Shape {
  root: ShapeNode;
  /** The parameter's name, or "" when it is destructured or there are several. */
  name: string;
  /** True when the root's entries are passed as separate arguments. */
  spread: boolean;
}

/** A point in the user's shape, as plain JSON-like data. */
export type Argument = number | Argument[] | { [key: string]: Argument };

export function sizeOf(node: ShapeNode): number {
  switch (node.kind) {
    case "number":
      return 1;
    case "vector":
      return node.length;
    case "list":
      return node.items.reduce((size, item) => size + sizeOf(item), 0);
    case "object":
      return node.fields.reduce((size, [, field]) => size + sizeOf(field), 0);
  }
}

export const isIdentifier = (key: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(key);

/** The label of each flat variable, such as `x`, `weights[3]` or `camera.focal`, up to `limit` of them. */
export function variableNames(shape: Shape, limit = Infinity): string[] {
  const names: string[] = [];
  const visit = (node: ShapeNode, path: string): void => {
    if (node.kind === "number") {
      if (names.length < limit) names.push(path || "x");
    } else if (node.kind === "object") {
      const prefix = node === shape.root ? "" : path;
      for (const [key, field] of node.fields) {
        if (!prefix) visit(field, key);
        else visit(field, isIdentifier(key) ? `${prefix}.${key}` : `${prefix}[${JSON.stringify(key)}]`);
      }
    } else {
      const length = node.kind === "vector" ? node.length : node.items.length;
      for (let i = 0; i < length && names.length < limit; i++) {
        const item: ShapeNode = node.kind === "vector" ? { kind: "number" } : node.items[i];
        visit(item, node.names?.[i] ?? `${path || "x"}[${i}]`);
      }
    }
  };
  visit(shape.root, shape.name);
  return names;
}

/** A plain array of `x[start]` up to `x[end]`. `Array.from` would box every number on the way. */
export function toArray(x: ArrayLike<number>, start = 0, end = x.length): number[] {
  const array = new Array<number>(end - start);
  for (let i = start; i < end; i++) array[i - start] = x[i];
  return array;
}

/** Gives the flat `x` the user's shape. */
export function toArgument(shape: Shape, x: ArrayLike<number>): Argument {
  let next = 0;
  const build = (node: ShapeNode): Argument => {
    switch (node.kind) {
      case "number":
        return x[next++];
      case "vector":
        return toArray(x, next, (next += node.length));
      case "list":
        return node.items.map(build);
      case "object":
        return Object.fromEntries(node.fields.map(([key, field]) => [key, build(field)]));
    }
  };
  return build(shape.root);
}

/** The point as a one-line TypeScript expression that `@start` accepts and that loses no digit. */
export function toLiteral(argument: Argument): string {
  if (typeof argument === "number") return String(argument);
  if (Array.isArray(argument)) return `[${argument.map(toLiteral).join(", ")}]`;
  // An escaped slash cannot close the comment that holds the tag.
  const quote = (key: string): string => JSON.stringify(key).replaceAll("*/", "*\\/");
  const fields = Object.entries(argument).map(
    ([key, value]) => `${isIdentifier(key) ? key : quote(key)}: ${toLiteral(value)}`,
  );
  return `{ ${fields.join(", ")} }`;
}
