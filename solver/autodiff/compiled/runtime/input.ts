import type { Objective } from "../../../objective/objective";
import type { ShapeNode } from "../../../trace/shape";

type Holder = Record<string | number, unknown>;

/** The objective's argument for one evaluation, and its shadow. */
export interface Input {
  value: unknown;
  shadow: unknown;
  /** Moves the shadow's adjoints into the flat gradient. */
  collect(): void;
}

/** What the objective does with its argument. */
export interface InputUse {
  readonly writes: boolean;
  /** It only reads elements, so it cannot tell the solver's own vector from a copy. */
  readonly onlyReads: boolean;
}

export function inputAt(objective: Objective, use: InputUse, x: Float64Array, gradient: Float64Array): Input {
  const { root, spread } = objective.shape;
  const borrows = root.kind === "vector" && use.onlyReads;
  const value = borrows ? x : spread ? objective.argumentsAt(x) : objective.argumentsAt(x)[0];
  gradient.fill(0);
  if (root.kind === "vector" && !use.writes) return { value, shadow: gradient, collect() {} };

  // The objective may put other things in the argument's fields, so the leaves are noted now.
  const leaves: (() => void)[] = [];
  let size = 0;
  const addShadow = (node: ShapeNode, holder: Holder, key: string | number): void => {
    const offset = size;
    if (node.kind === "number") {
      size++;
      holder[key] = -0;
      leaves.push(() => (gradient[offset] += holder[key] as number));
    } else if (node.kind === "vector") {
      size += node.length;
      const adjoints =
        node.container === "Array" ? new Array<number>(node.length).fill(-0) : new Float64Array(node.length);
      holder[key] = adjoints;
      leaves.push(() => {
        for (let i = 0; i < node.length; i++) gradient[offset + i] += adjoints[i];
      });
    } else {
      const inner = (holder[key] = node.kind === "list" ? [] : {});
      for (const [name, part] of node.kind === "list" ? node.items.entries() : node.fields)
        addShadow(part, inner, name);
    }
  };
  const top: Holder = {};
  addShadow(root, top, "root");
  return { value, shadow: top.root, collect: () => leaves.forEach((leaf) => leaf()) };
}
