import type { AnyNode, Function as FunctionNode, Program as Syntax } from "acorn";
import { isFunctionNode } from "../../../objective/definition";
import { lastMark } from "../../../objective/generated-code";
import {
  defaultBinding,
  namesBoundBy,
  ownNameOfDefault,
  readModuleSyntax,
  withoutExport,
} from "../../../objective/modules/module-syntax";
import type { LoadedModule } from "../../../objective/program";
import { twinSitesIn } from "../../general/deferred-twins";
import { siteIdOf } from "../../sites";
import { namesOf } from "./syntax";

export interface TopLevel {
  /** How the module declares each of its top-level names. */
  readonly declared: Map<string, "const" | "variable" | "import" | "namespace">;
  readonly exported: ReadonlySet<string>;
  /** Its functions and methods, each under a path that reaches it, such as `Model.prototype.predict`. */
  readonly functions: Map<string, AnyNode & FunctionNode>;
}

const surveyed = new WeakMap<Syntax, TopLevel>();

export function topLevelOf({ ast }: LoadedModule): TopLevel {
  const known = surveyed.get(ast);
  if (known) return known;
  const { requests, exports } = readModuleSyntax(ast);
  const top: TopLevel = { declared: new Map(), exported: new Set(exports.values()), functions: new Map() };
  for (const { local, imported } of requests.flatMap(({ bindings }) => bindings)) {
    top.declared.set(local, imported === "*" ? "namespace" : "import");
  }
  for (const statement of ast.body) {
    const node = withoutExport(statement) as AnyNode;
    if (statement.type === "ExportDefaultDeclaration" && !ownNameOfDefault(statement)) {
      addFunctions(top, defaultBinding, node);
    } else {
      addDeclaration(top, node);
    }
  }
  surveyed.set(ast, top);
  return top;
}

function addDeclaration(top: TopLevel, node: AnyNode): void {
  if (node.type === "FunctionDeclaration" || node.type === "ClassDeclaration") {
    top.declared.set(node.id!.name, "variable");
    addFunctions(top, node.id!.name, node);
  } else if (node.type === "VariableDeclaration") {
    for (const { id, init } of node.declarations) {
      if (id.type === "Identifier" && init) addFunctions(top, id.name, init);
      for (const name of namesBoundBy(id))
        top.declared.set(name, node.kind === "const" ? "const" : "variable");
    }
  } else if (node.type === "ExpressionStatement" && node.expression.type === "AssignmentExpression") {
    const path = pathOf(node.expression.left);
    if (path?.includes(".")) addFunctions(top, path, node.expression.right);
  }
}

/** The text of a target such as `module.exports.square`. */
function pathOf(node: AnyNode): string | undefined {
  if (node.type === "Identifier") return node.name;
  if (node.type !== "MemberExpression" || node.computed || node.property.type !== "Identifier")
    return undefined;
  const owner = pathOf(node.object);
  return owner && `${owner}.${node.property.name}`;
}

function addFunctions(top: TopLevel, path: string, node: AnyNode): void {
  if (isFunctionNode(node)) {
    top.functions.set(path, node);
  } else if (node.type === "ObjectExpression" || node.type === "ClassDeclaration") {
    for (const entry of node.type === "ObjectExpression" ? node.properties : node.body.body) {
      if (entry.type !== "Property" && entry.type !== "MethodDefinition") continue;
      if (entry.computed || entry.key.type !== "Identifier" || !["init", "method"].includes(entry.kind))
        continue;
      const owner = entry.type === "MethodDefinition" && !entry.static ? `${path}.prototype` : path;
      addFunctions(top, `${owner}.${entry.key.name}`, entry.value);
    }
  }
}

/** The module's live functions, with their source. One that may have been replaced is left out. */
export function liveFunctionsOf(module: LoadedModule): Map<unknown, FunctionNode> {
  const { functions, declared } = topLevelOf(module);
  const isSettled = (name: string): boolean =>
    declared.get(name) === "const" || !namesOf(module.ast).assigned.has(name);
  const trusted = [...functions.keys()]
    .map((path) => path.split("."))
    .filter((path) => path.length > 1 || isSettled(path[0]));
  const readers = module.evaluate(`[${trusted.map((path) => `() => ${path.join("?.")}`).join(", ")}]`);
  const values = (readers as (() => unknown)[]).map((read) => {
    try {
      return read();
    } catch {
      // The program is held above its declaration, or that was skipped.
      return undefined;
    }
  });
  const found = new Map<unknown, FunctionNode>();
  trusted.forEach((path, index) => {
    const node = functions.get(path.join("."))!;
    if (path.length === 1 || comesFrom(values[index], module, node)) found.set(values[index], node);
  });
  return found;
}

/**
 * Another module, a spread or `Object.assign` may have put a different function in a member's place. The
 * right one has the node's own text, or instrumentation that points to the node.
 */
function comesFrom(live: unknown, module: LoadedModule, node: AnyNode & FunctionNode): boolean {
  if (typeof live !== "function") return false;
  const text = Function.prototype.toString.call(live);
  if (twinSitesIn(text).includes(siteIdOf(module, node))) return true;
  const marked = lastMark(text, 0, text.length);
  if (marked)
    return marked.module.ast === module.ast && marked.offset >= node.start && marked.offset < node.end;
  // The text of a method begins with its name, which is no part of its node.
  return [text, text.replace(live.name, "")].includes(module.code.slice(node.start, node.end));
}
