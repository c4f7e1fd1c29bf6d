import type { AnyNode, Function as FunctionNode, MethodDefinition, Node, Property } from "acorn";
import type MagicString from "magic-string";
import { ancestorsOf, functionNodesIn, isFunctionNode, returnsOf } from "../definition";
import type { ObjectiveDeclaration } from "../find";
import type { Instrumenter, ParsedModule } from "../program";
import { codeOf, needsReceiver } from "./locate";
import type { Trap } from "./trap";

const trap = "$downhillTrap";
/** Evaluates code in the scope where it stands. */
const scope = "($downhillCode) => eval($downhillCode)";

/** The statements of the block that a function declaration is hoisted to the top of. */
function blockAround(ancestors: AnyNode[]): Node[] {
  const block = ancestors.findLast(({ type }) => !type.startsWith("Export"));
  if (block?.type === "SwitchCase") return block.consequent;
  return block && "body" in block && Array.isArray(block.body) ? block.body : [];
}

/** Whether `name` is a function that `outer` declares in its own body. */
function declaresFunction({ body }: FunctionNode, name: string): boolean {
  const isNamed = (id?: AnyNode | null): boolean => id?.type === "Identifier" && id.name === name;
  return (body.type === "BlockStatement" ? body.body : []).some((node) =>
    node.type === "VariableDeclaration"
      ? node.declarations.some(({ id, init }) => isNamed(id) && init && isFunctionNode(init))
      : node.type === "FunctionDeclaration" && isNamed(node.id),
  );
}

/** Rewrites the place where the program makes the objective, so that it gets the trap's stand-in. */
export class TrapSetter implements Instrumenter {
  readonly runtimeName = trap;
  readonly runtime: Trap["runtime"];
  /** The objective's code, once the entry has been rewritten. */
  code?: AnyNode;

  /** Without `catches` the objective stays as it is. With `notesScopes`, returned functions leave their scope. */
  constructor(
    { runtime }: Trap,
    private readonly declaration: ObjectiveDeclaration,
    private readonly options: { catches: boolean; notesScopes: boolean },
  ) {
    this.runtime = runtime;
  }

  instrument(module: ParsedModule, edits: MagicString): void {
    if (this.options.notesScopes) noteScopes(module, edits);
    if (!this.options.catches || module.path !== this.declaration.span.file) return;
    const code = (this.code = codeOf(module, this.declaration));
    if (!code) return;
    const ancestors = ancestorsOf(module.ast, code);
    const [owner, parent] = ancestors.slice(-2);
    if (code.type === "FunctionDeclaration" && code.id) {
      const first = blockAround(ancestors).find((statement) => !("directive" in statement));
      if (first) edits.appendLeft(first.start, `;${code.id.name} = ${trap}.made(${code.id.name}, ${scope});`);
    } else if (parent?.type === "Property" && owner.type === "ObjectExpression") {
      wrap(edits, owner, "member", keyArgument(edits, parent));
    } else if (parent?.type === "MethodDefinition") {
      trapMethod(edits, owner, parent);
    } else {
      if (parent?.type === "AssignmentExpression") dropPageTarget(module, edits, parent);
      wrap(edits, code, "made", `, ${JSON.stringify(this.declaration.path.at(-1)?.replace(/^<.*/, ""))}`);
    }
  }
}

function wrap(edits: MagicString, node: Node, hook: keyof Trap["runtime"], more = ""): void {
  edits.prependRight(node.start, ` ${trap}.${hook}(`).appendLeft(node.end, `, ${scope}${more})`);
}

/** A member's key as a last argument. A computed one is noted as it is evaluated, and needs none. */
function keyArgument(
  edits: MagicString,
  { key, computed }: Pick<Property | MethodDefinition, "key" | "computed">,
): string {
  if (!computed) return `, ${JSON.stringify("name" in key ? key.name : "value" in key && String(key.value))}`;
  edits.prependRight(key.start, `${trap}.key(`).appendLeft(key.end, ")");
  return "";
}

function trapMethod(edits: MagicString, classBody: Node, method: MethodDefinition): void {
  const { key, value } = method;
  let members: string;
  if (key.type === "PrivateIdentifier") {
    edits.appendLeft(key.end, trap);
    const call = `${trap}.forward(this.#${key.name}${trap}, ${scope}).apply(this, $downhillArguments)`;
    members = `${method.static ? "static " : ""}#${key.name}(...$downhillArguments) { return ${call}; }`;
  } else if (method.static) {
    members = `static { ${trap}.member(this, ${scope}${keyArgument(edits, method)}); }`;
  } else {
    const more = `${needsReceiver(value)}${keyArgument(edits, method)}`;
    members = `static { ${trap}.method(this.prototype, ${scope}, ${more}); } #${trap} = ${trap}.instance(this);`;
  }
  edits.appendLeft(classBody.start + 1, members);
}

/** `window.cost = function` would fail before it made the function, so the target goes, unless the file may have a `window` of its own. */
function dropPageTarget({ code }: ParsedModule, edits: MagicString, { start }: Node): void {
  const target = /^(window|self)\.[\w$]+\s*=/.exec(code.slice(start, start + 200));
  if (target && !new RegExp(`[(,]\\s*${target[1]}\\s*[,)]|\\b${target[1]}\\s*=[^=]`).test(code))
    edits.appendRight(start, "/*").appendLeft(start + target[0].length, "*/");
}

function noteScopes(module: ParsedModule, edits: MagicString): void {
  // Inner functions come first, since each wrapper goes around those before it.
  for (const outer of functionNodesIn(module.ast).reverse()) {
    for (const { value } of returnsOf(outer)) {
      const isOwn = value.type === "Identifier" ? declaresFunction(outer, value.name) : isFunctionNode(value);
      if (isOwn) wrap(edits, value, "returned");
    }
  }
}
