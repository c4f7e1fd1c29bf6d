import type { AnyNode, Function as FunctionNode } from "acorn";
import { ancestorsOf } from "../../../objective/definition";
import type { FunctionSource, Scope as LiveScope } from "../../../objective/program";
import { boundNames, declaredNames, hoistedNames, isFunction } from "../../instrument/syntax";
import type { Binding } from "./scope";
import { Scope } from "./scope";
import { namesOf } from "./syntax";

/** The names that a node binds for the code inside it. */
function namesBoundIn(node: AnyNode): string[] {
  if (isFunction(node)) {
    const own = node.type === "ArrowFunctionExpression" ? [] : ["this"];
    const name = node.type === "FunctionExpression" && node.id ? [node.id.name] : [];
    return [...own, ...name, ...boundNames(node.params), ...hoistedNames(node.body)];
  }
  switch (node.type) {
    case "BlockStatement":
      return lexicalNames(node.body);
    case "StaticBlock":
      return [...lexicalNames(node.body), ...hoistedNames(node)];
    case "SwitchStatement":
      return lexicalNames(node.cases.flatMap(({ consequent }) => consequent));
    case "ForStatement":
      return lexicalNames([node.init]);
    case "ForInStatement":
    case "ForOfStatement":
      return lexicalNames([node.left]);
    case "CatchClause":
      return node.param ? boundNames([node.param]) : [];
    case "ClassExpression":
      return node.id ? [node.id.name] : [];
    default:
      return node.type === "ClassBody" ? ["this"] : [];
  }
}

const lexicalNames = (statements: (AnyNode | null | undefined)[]): string[] =>
  declaredNames(statements.filter((node) => node?.type !== "VariableDeclaration" || node.kind !== "var"));

/** The nodes around a function that bind names, outermost first. */
export const scopesAround = ({ module, node }: FunctionSource): AnyNode[] =>
  ancestorsOf(module.ast, node).filter((around) => namesBoundIn(around).length > 0);

/** Whether a function can use nothing from around it but the module's own names. */
export const standsAlone = (source: FunctionSource): boolean =>
  scopesAround(source).every(
    ({ type }) => type === "ClassBody" && source.node.type !== "ArrowFunctionExpression",
  );

/** A variable of a scope around the objective. */
export interface Captured {
  name: string;
  /** Undefined when a variable further in has the same name, and hides this one. */
  evaluate?: LiveScope;
  isAssigned: boolean;
  /** The scope of a function that this variable is declared to be. */
  scopeOf(node: FunctionNode): Scope | undefined;
}

/** Gives its names their meaning on first use, since most of them the objective never reads. */
class CapturedScope extends Scope {
  constructor(
    parent: Scope,
    private readonly names: readonly string[],
    private readonly bind: (name: string) => Binding,
  ) {
    super(parent.module, parent);
  }

  override find(name: string): Binding | undefined {
    if (this.names.includes(name) && !this.bindings.has(name)) this.bindings.set(name, this.bind(name));
    return super.find(name);
  }
}

/** The scopes around a nested function, whose variables `live` reads from the running program. */
export function capturedScope(
  source: FunctionSource,
  live: LiveScope,
  bind: (variable: Captured) => Binding,
): Scope {
  const { module } = source;
  const levels = scopesAround(source);
  const names = levels.map(namesBoundIn);
  const scopes: Scope[] = [];
  levels.forEach((level, depth) => {
    const capture = (name: string): Captured => ({
      name,
      evaluate: names.slice(depth + 1).some((inner) => inner.includes(name)) ? undefined : live,
      isAssigned: namesOf(level).assigned.has(name),
      scopeOf(node) {
        // Under the name that its declaration gives it, it is the one made by this very call.
        const parent = ancestorsOf(level, node).at(-1);
        const id =
          node.type === "FunctionDeclaration" ? node.id : parent?.type === "VariableDeclarator" && parent.id;
        const isDeclared = id && id.type === "Identifier" && id.name === name;
        return isDeclared
          ? scopes[levels.indexOf(scopesAround({ module, node }).at(-1) ?? level)]
          : undefined;
      },
    });
    scopes.push(
      new CapturedScope(scopes.at(-1) ?? new Scope(module), names[depth], (name) => bind(capture(name))),
    );
  });
  return scopes.at(-1) ?? new Scope(module);
}
