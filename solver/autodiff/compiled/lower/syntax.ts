import type { AnyNode, Pattern } from "acorn";
import { namesBoundBy } from "../../../objective/modules/module-syntax";

export interface Names {
  /** Every name that is assigned in the node, whatever its scope. */
  readonly assigned: Set<string>;
  /** The node's own `var` declarations. */
  readonly hoisted: Set<string>;
}

const surveyed = new WeakMap<object, Names>();

/** Surveys a function or a module. */
export function namesOf(root: { type: string }): Names {
  let names = surveyed.get(root);
  if (!names) {
    names = { assigned: new Set(), hoisted: new Set() };
    survey(root, names, true);
    surveyed.set(root, names);
  }
  return names;
}

function survey(parent: object, names: Names, ownScope: boolean): void {
  for (const child of Object.values(parent)) {
    if (typeof child !== "object" || child === null || child.type === "Literal") continue;
    const node = child as AnyNode;
    const target = targetOf(node);
    for (const name of target ? namesBoundBy(target as Pattern) : []) names.assigned.add(name);
    if (ownScope && node.type === "VariableDeclaration" && node.kind === "var") {
      for (const name of node.declarations.flatMap(({ id }) => namesBoundBy(id))) {
        if (names.hoisted.has(name)) names.assigned.add(name);
        names.hoisted.add(name);
      }
    }
    survey(node, names, ownScope && !("params" in node));
  }
}

function targetOf(node: AnyNode): AnyNode | undefined {
  if (node.type === "UpdateExpression") return node.argument;
  const assigns = ["AssignmentExpression", "ForOfStatement", "ForInStatement"].includes(node.type);
  return assigns && "left" in node ? node.left : undefined;
}

/** "a throw statement" for a ThrowStatement. */
export function describe({ type }: { type: string }): string {
  const words = type.replace(/\B[A-Z]/g, " $&").toLowerCase();
  return `${/^[aeiou]/.test(words) ? "an" : "a"} ${words}`;
}
