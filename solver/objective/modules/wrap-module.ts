import { tokenizer, type AnyNode, type ExportDefaultDeclaration, type Node, type Pattern } from "acorn";
import { recursive, simple } from "acorn-walk";
import MagicString from "magic-string";
import type { Instrumenter, ModuleRewrites, ParsedModule } from "../program";
import {
  defaultBinding,
  namesBoundBy,
  ownNameOfDefault,
  withoutExport,
  type ModuleSyntax,
} from "./module-syntax";

/** What a wrapped module hands to the loader before its own code runs. */
export interface ModuleScope {
  getters: [exported: string, read: () => unknown][];
  /** For each request, a setter for each of its bindings. */
  setters: ((value: unknown) => void)[][];
  evaluate(expression: string): unknown;
}

export interface WrappedModule {
  /**
   * A function of `wrapperParameters` that returns the module's body. The body of a module with imports or
   * top-level `await` is a generator that yields once its scope is linked.
   */
  edits: MagicString;
  isGenerator: boolean;
  isAsync: boolean;
}

const names = { importMeta: "$downhillMeta", dynamicImport: "$downhillImport", publish: "$downhillPublish" };
const commonJsNames = ["exports", "require", "module", "__filename", "__dirname"];
const wrapperParameters = [
  ...commonJsNames,
  "$downhillLink",
  names.importMeta,
  names.dynamicImport,
  names.publish,
];

function hasTopLevelAwait({ ast, code }: ParsedModule): boolean {
  let found = false;
  if (!code.includes("await")) return found;
  recursive(ast, undefined, {
    Function: () => undefined,
    AwaitExpression: () => (found = true),
    ForOfStatement: (node, state, visit) => {
      found ||= node.await;
      visit(node.right, state);
      visit(node.body, state);
    },
  });
  return found;
}

function mutableExportsOf({ ast }: ParsedModule, syntax: ModuleSyntax): Set<string> {
  const exported = new Set(syntax.exports.values());
  const mutable = (ast.body.map(withoutExport) as AnyNode[]).flatMap((node) =>
    node.type === "VariableDeclaration" && node.kind !== "const"
      ? node.declarations.flatMap(({ id }) => namesBoundBy(id))
      : [],
  );
  return new Set(mutable.filter((name) => exported.has(name)));
}

function rewriteDefaultExport(code: string, edits: MagicString, statement: ExportDefaultDeclaration): void {
  const tokens = tokenizer(code.slice(statement.start, statement.end), { ecmaVersion: "latest" });
  tokens.getToken();
  const keywordsEnd = statement.start + tokens.getToken().end;
  if (ownNameOfDefault(statement)) {
    edits.update(statement.start, keywordsEnd, ";");
    return;
  }
  edits.update(statement.start, keywordsEnd, `const ${defaultBinding} =`);
  edits.appendRight(statement.end, ";");
}

function removeModuleStatements({ ast, code }: ParsedModule, edits: MagicString): void {
  if (code.startsWith("#!")) edits.update(0, 2, "//");
  for (const statement of ast.body) {
    if (statement.type === "ExportDefaultDeclaration") rewriteDefaultExport(code, edits, statement);
    else if (/^(Import|Export)/.test(statement.type)) {
      const declaration = withoutExport(statement);
      edits.update(statement.start, declaration === statement ? statement.end : declaration.start, ";");
    }
  }
}

function rewriteExpressions(
  { ast, code }: ParsedModule,
  edits: MagicString,
  mutable: ReadonlySet<string>,
): void {
  if (mutable.size === 0 && !/\bimport\s*[(./]/.test(code)) return;
  const publish = (node: Node, target: AnyNode): void => {
    if (!namesBoundBy(target as Pattern).some((name) => mutable.has(name))) return;
    edits.appendRight(node.start, ` ${names.publish}(`).prependLeft(node.end, ")");
  };
  simple(ast, {
    MetaProperty: (node) =>
      node.meta.name === "import" && edits.update(node.start, node.end, names.importMeta),
    ImportExpression: (node) => edits.update(node.start, node.start + "import".length, names.dynamicImport),
    AssignmentExpression: (node) => publish(node, node.left),
    UpdateExpression: (node) => publish(node, node.argument),
  });
}

/** Declares the imports as plain variables, which cost nothing to read and which `evaluate` can see. */
function linkingCode({ requests, exports }: ModuleSyntax): string {
  const locals = requests.flatMap(({ bindings }) => bindings.map(({ local }) => local));
  const getters = [...exports].map(([exported, local]) => `[${JSON.stringify(exported)}, () => ${local}]`);
  const setters = requests.map(
    ({ bindings }) => `[${bindings.map(({ local }) => `($downhill) => { ${local} = $downhill; }`)}]`,
  );
  const scope = `{ getters: [${getters}], setters: [${setters}], evaluate: ($downhill) => eval($downhill) }`;
  return `${locals.length > 0 ? `let ${locals.join(", ")}; ` : ""}$downhillLink(${scope});`;
}

/** Turns a module of either kind into a script that the loader can link and run. */
export function wrapModule(
  module: ParsedModule,
  syntax: ModuleSyntax,
  instrumenters: readonly Instrumenter[],
): WrappedModule {
  const edits = new MagicString(module.code);
  const rewrites: ModuleRewrites = { ...names, mutableExports: mutableExportsOf(module, syntax) };
  for (const instrumenter of instrumenters) instrumenter.instrument(module, edits, rewrites);
  removeModuleStatements(module, edits);
  rewriteExpressions(module, edits, rewrites.mutableExports);

  const isAsync = hasTopLevelAwait(module);
  const isGenerator = syntax.isEsm || isAsync;
  const isStrict =
    isGenerator || module.ast.body.some((node) => "directive" in node && node.directive === "use strict");
  const parameters = [...wrapperParameters, ...instrumenters.map(({ runtimeName }) => runtimeName)];
  const body = `${isAsync ? "async " : ""}function${isGenerator ? "*" : ""} ()`;
  const prologue = `${isStrict ? '"use strict"; ' : ""}${linkingCode(syntax)}${isGenerator ? " yield;" : ""}`;
  edits.prepend(`(function (${parameters.join(", ")}) { return ${body} { ${prologue}\n`).append("\n}; })");
  return { edits, isGenerator, isAsync };
}
