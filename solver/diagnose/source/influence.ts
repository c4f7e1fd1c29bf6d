import type { AnyNode, Node } from "acorn";
import { full } from "acorn-walk";
import type { Site } from "../../autodiff/recording";
import type { Examined } from "../subject";

/** The name that a write changes or a call is made on: `b` for `a.b[i] = 0` and for `a.b.push(1)`. */
function targetsOf(node: AnyNode | null | undefined): string[] {
  switch (node?.type) {
    case "Identifier":
    case "PrivateIdentifier":
      return [node.name];
    case "MemberExpression":
      return targetsOf(node.computed ? node.object : node.property);
    case "ExpressionStatement":
      return targetsOf(node.expression);
    case "AssignmentExpression":
      return targetsOf(node.left);
    case "UpdateExpression":
    case "UnaryExpression":
      return targetsOf(node.argument);
    case "CallExpression":
      return node.callee.type === "MemberExpression" ? targetsOf(node.callee.object) : [];
    case "ArrayPattern":
      return node.elements.flatMap(targetsOf);
    case "ObjectPattern":
      return node.properties.flatMap((field) =>
        targetsOf(field.type === "Property" ? field.value : field.argument),
      );
    default:
      return [];
  }
}

/** The names that a node gives a value to, and the code that the value comes from. */
function definitionIn(node: AnyNode): { names: string[]; source: Node } | undefined {
  switch (node.type) {
    case "VariableDeclarator":
      return { names: targetsOf(node.id), source: node };
    case "FunctionDeclaration":
      return { names: targetsOf(node.id), source: node.body };
    case "MethodDefinition":
    case "PropertyDefinition":
    case "Property":
      return { names: targetsOf(node.key), source: node };
    case "ForOfStatement":
      return {
        names: node.left.type === "VariableDeclaration" ? targetsOf(node.left.declarations[0].id) : [],
        source: node.right,
      };
    case "AssignmentExpression":
    case "UpdateExpression":
      return { names: targetsOf(node), source: node };
    case "ExpressionStatement":
      return node.expression.type === "CallExpression" ? { names: targetsOf(node), source: node } : undefined;
    default:
      return undefined;
  }
}

function definitionsIn(program: Examined["program"]): Map<string, Site[]> {
  const definitions = new Map<string, Site[]>();
  for (const module of program.modules.filter(({ inPackage }) => !inPackage)) {
    full(module.ast, (node) => {
      const { names = [], source = node } = definitionIn(node) ?? {};
      for (const name of names)
        definitions.set(name, [...(definitions.get(name) ?? []), { module, node: source }]);
    });
  }
  return definitions;
}

function namesIn(root: Node): string[] {
  const names: string[] = [];
  full(root, (node) => {
    if (node.type === "Identifier" || node.type === "MemberExpression") names.push(...targetsOf(node));
  });
  return names;
}

const contains = (outer: Site, inner: Site): boolean =>
  outer.module.path === inner.module.path &&
  outer.node.start <= inner.node.start &&
  inner.node.end <= outer.node.end;

/**
 * The candidate that feeds an expression in the fewest steps. It follows names and ignores their scopes,
 * which is enough to tell a counter or a log from the state that the result is computed from.
 */
export function nearestInfluence(
  program: Examined["program"],
  expression: Site,
  candidates: readonly Site[],
): Site | undefined {
  const definitions = definitionsIn(program);
  const seen = new Set<string>();
  for (let sources = [expression]; sources.length > 0;) {
    const names = new Set(sources.flatMap(({ node }) => namesIn(node)).filter((name) => !seen.has(name)));
    const found =
      candidates.find((site) => targetsOf(site.node as AnyNode).some((name) => names.has(name))) ??
      candidates.find((site) => sources.some((source) => contains(source, site)));
    if (found) return found;
    for (const name of names) seen.add(name);
    sources = [...names].flatMap((name) => definitions.get(name) ?? []);
  }
  return undefined;
}
