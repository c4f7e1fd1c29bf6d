import { sizeOf, variableNames, type Shape, type ShapeNode } from "../../trace/shape";

/** A part of the variables: flat variables `offset` up to `offset + sizeOf(node)`. */
export interface Part {
  node: ShapeNode;
  offset: number;
}

const number: ShapeNode = { kind: "number" };

/** The parts of an array or an object in order, each with its name if it has one. */
export function childrenOf({ node, offset }: Part): (Part & { name?: string })[] {
  if (node.kind === "number") return [];
  const named: [string | null | undefined, ShapeNode][] =
    node.kind === "object"
      ? node.fields
      : Array.from({ length: node.kind === "vector" ? node.length : node.items.length }, (_, i) => [
          node.names?.[i],
          node.kind === "vector" ? number : node.items[i],
        ]);
  let next = offset;
  return named.map(([name, child]) => ({
    name: name ?? undefined,
    node: child,
    offset: (next += sizeOf(child)) - sizeOf(child),
  }));
}

function childAt(part: Part, key: string): Part | undefined {
  const { node, offset } = part;
  const isIndex = node.kind !== "object" && /^\d+$/.test(key);
  if (node.kind === "vector") {
    const index = isIndex ? Number(key) : (node.names?.indexOf(key) ?? -1);
    return index >= 0 && index < node.length ? { node: number, offset: offset + index } : undefined;
  }
  const children = childrenOf(part);
  return isIndex ? children[Number(key)] : children.find(({ name }) => name === key);
}

/** A name that a pattern binds stands for its part at any depth. */
function boundAnywhere(part: Part, name: string): Part | undefined {
  const own = childAt(part, name);
  if (own || part.node.kind === "vector") return own;
  const found = childrenOf(part).flatMap((child) => boundAnywhere(child, name) ?? []);
  return found.length === 1 ? found[0] : undefined;
}

const step = /^(?:\.?([\p{ID_Continue}$]+)|\[\s*(\d+)\s*\]|\[\s*"([^"]*)"\s*\]|\[\s*'([^']*)'\s*\])/u;

function keysOf(path: string): string[] | undefined {
  const keys: string[] = [];
  for (let rest = path; rest !== "";) {
    const match = step.exec(rest);
    if (!match) return undefined;
    keys.push(match.slice(1).join(""));
    rest = rest.slice(match[0].length);
  }
  return keys;
}

/** The part that a path such as `w[0]` or `camera.focal` leads to from `part`. */
export function partWithin(part: Part, path: string): Part | undefined {
  return (
    childAt(part, path) ?? keysOf(path)?.reduce<Part | undefined>((at, key) => at && childAt(at, key), part)
  );
}

/** The part that a name stands for, as the function's own code or a result would write it. */
export function partNamed(shape: Shape, path: string): Part | undefined {
  const root = { node: shape.root, offset: 0 };
  const [first = "", ...rest] = keysOf(path) ?? [];
  const from = (part: Part | undefined): Part | undefined =>
    rest.reduce<Part | undefined>((at, key) => at && childAt(at, key), part);
  return (
    partWithin(root, path) ??
    (first === (shape.name || "x") ? from(root) : undefined) ??
    from(boundAnywhere(root, first))
  );
}

/** The names to suggest in place of an unknown one. */
export const knownNames = (shape: Shape): string[] => variableNames(shape, 200);
