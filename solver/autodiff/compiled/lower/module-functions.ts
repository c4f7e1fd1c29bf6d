import type { AnyNode, Function as FunctionNode, Program as Syntax } from "acorn";
import { isFunctionNode } from "../../../objective/definition";
import {
  defaultBinding,
  namesBoundBy,
  ownNameOfDefault,
  readModuleSyntax,
  withoutExport,
} from "../../../objective/modules/module-syntax";
import type { LoadedModule } from "../../../objective/program";
import { namesOf } from "./syntax";

export interface TopLevel {
  /** How the module declares each of its top-level names. */
  readonly declared: Map<string, "const" | "variable" | "import" | "namespace">;
  readonly exported: ReadonlySet<string>;
  /** Its functions and methods, each under a path that reaches it, such as `Model.prototype.predict`. */
  readonly functions: Map<string, FunctionNode>;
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
  }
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
  const isAssigned = (name: string): boolean => namesOf(module.ast).assigned.has(name);
  const trusted = [...functions.keys()]
    .map((path) => path.split("."))
    .filter(
      ([name, ...members]) =>
        (declared.get(name) === "const" || !isAssigned(name)) &&
        !members.some((member) => isAssigned(`.${member}`)),
    );
  const values = module.evaluate(`[${trusted.map((path) => path.join("?.")).join(", ")}]`) as unknown[];
  const found = new Map<unknown, FunctionNode>();
  trusted.forEach((path, index) => {
    const node = functions.get(path.join("."))!;
    const live = values[index];
    const isOriginal = (): boolean =>
      typeof live === "function" &&
      live.name === path.at(-1) &&
      grewFrom(String(live), module.code.slice(node.start, node.end));
    if (path.length === 1 || isOriginal()) found.set(live, node);
  });
  return found;
}

/**
 * Another module, a spread or `Object.assign` may have put a different function in a member's place.
 * Instrumentation only inserts, so the right one's text still holds the source's characters in order.
 */
function grewFrom(liveText: string, source: string): boolean {
  let next = 0;
  for (let i = 0; i < liveText.length; i++) if (liveText[i] === source[next]) next++;
  return next === source.length;
}
