import type { AnyNode, Identifier, Node, Pattern } from "acorn";
import { fullAncestor } from "acorn-walk";
import { declarationOf, isFunctionNode } from "../definition";
import type { ParsedModule } from "../program";
import { namesBoundBy } from "./module-syntax";

function isTested(node: AnyNode, parent: AnyNode | undefined): boolean {
  if (parent?.type === "UnaryExpression") return parent.operator === "!" || parent.operator === "typeof";
  if (parent?.type === "BinaryExpression") return /^[=!]==?$/.test(parent.operator);
  if (parent?.type === "LogicalExpression") return parent.left === node;
  if (parent?.type === "SwitchStatement") return true;
  return parent !== undefined && "test" in parent && parent.test === node;
}

/**
 * The outer variables whose truth or identity the code tests, itself or in the top-level functions that it
 * names. No stand-in for a value can notice such a use.
 */
export function testedVariables(module: ParsedModule, code: Node): Identifier[] {
  const tested: Identifier[] = [];
  const roots = new Set([code]);
  for (const root of roots) {
    const locals = new Set<string>();
    const uses: [Identifier, AnyNode | undefined][] = [];
    fullAncestor(root, (node, _state, ancestors) => {
      const patterns: Pattern[] = isFunctionNode(node)
        ? node.params
        : node.type === "VariableDeclarator"
          ? [node.id]
          : [];
      for (const name of patterns.flatMap(namesBoundBy)) locals.add(name);
      if (node.type === "Identifier") uses.push([node, ancestors.at(-2)]);
    });
    const outer = uses.filter(([{ name }]) => !locals.has(name));
    tested.push(...outer.filter(([use, parent]) => isTested(use, parent)).map(([use]) => use));
    for (const name of new Set(outer.map(([use]) => use.name))) {
      const value = declarationOf(module, name)?.value;
      if (value && isFunctionNode(value)) roots.add(value);
    }
  }
  return tested;
}
