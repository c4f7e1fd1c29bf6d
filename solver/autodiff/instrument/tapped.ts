import type { AnyNode, Node } from "acorn";
import type { ParsedModule } from "../../objective/program";
import { forEachChild } from "./syntax";

/** The expressions of a module whose values a recording can take down. */
export interface TappedNodes {
  /** Each with the node that uses its value. */
  readonly parents: ReadonlyMap<Node, AnyNode>;
  /** Those that are the whole of a statement, a declaration or an arrow's body. */
  readonly roots: ReadonlySet<Node>;
}

/** Its value is written in the source, or is no number. A function would also lose its name inside a call. */
function saysNothing(node: AnyNode): boolean {
  if (node.type === "UnaryExpression") return node.argument.type === "Literal";
  return /Literal$|^(Spread|Private|Array|Object|Class|This)|FunctionExpression$/.test(node.type);
}

function rootOf(node: AnyNode): AnyNode | null | undefined {
  if (node.type === "ExpressionStatement") return node.expression;
  if (node.type === "ReturnStatement") return node.argument;
  if (node.type === "VariableDeclarator") return node.init;
  return node.type === "ArrowFunctionExpression" && node.expression ? node.body : undefined;
}

/** The children that are only read: no target of an assignment, no callee and no key. */
function operandsOf(node: AnyNode): (AnyNode | null)[] {
  switch (node.type) {
    case "BinaryExpression":
    case "LogicalExpression":
      return [node.left, node.right];
    case "ConditionalExpression":
      return [node.test, node.consequent, node.alternate];
    case "IfStatement":
      return [node.test];
    case "UnaryExpression":
      return "+-!".includes(node.operator) ? [node.argument] : [];
    case "CallExpression":
    case "NewExpression":
      return node.arguments;
    case "ArrayExpression":
      return node.elements;
    case "ObjectExpression":
      return node.properties.map((item) => (item.type === "Property" && !item.shorthand ? item.value : null));
    case "AssignmentExpression":
      return [node.right];
    case "MemberExpression":
      return node.computed ? [node.property] : [];
    default:
      return [];
  }
}

const known = new WeakMap<ParsedModule, TappedNodes>();

export function tappedNodes(module: ParsedModule): TappedNodes {
  const found = known.get(module);
  if (found) return found;
  const [parents, roots] = [new Map<Node, AnyNode>(), new Set<Node>()];
  const pending: AnyNode[] = [module.ast];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const root = rootOf(node);
    // An array or an object is a root too, since the debugger may have to stop at a term inside it.
    if (root && (!saysNothing(root) || /^(Array|Object)Expression$/.test(root.type))) {
      roots.add(root);
      parents.set(root, node);
    }
    for (const operand of operandsOf(node)) if (operand && !saysNothing(operand)) parents.set(operand, node);
    forEachChild(node, (child) => pending.push(child));
  }
  known.set(module, { parents, roots });
  return { parents, roots };
}
