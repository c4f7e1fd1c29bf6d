import type { Node } from "acorn";
import { recursive } from "acorn-walk";
import type { Site } from "../../autodiff/recording";
import type { ExaminedFunction } from "../subject";

/** A function's `return`, when it has just one, or the expression that is its whole body. */
export function onlyReturnOf({ module, node }: ExaminedFunction): Site | undefined {
  if (!module || !node) return undefined;
  if (node.body.type !== "BlockStatement") return { module, node: node.body };
  const returns: Node[] = [];
  recursive(node.body, undefined, {
    Function() {},
    ReturnStatement: (statement) => void returns.push(statement),
  });
  return returns.length === 1 ? { module, node: returns[0] } : undefined;
}
