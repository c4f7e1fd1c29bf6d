import ts from "typescript";
import { isFunctionSyntax, type FunctionSyntax } from "./signature";
import { outermostWrapper, unwrap } from "./syntax";

/** A place in the source that holds a function, or a constant that may. */
export interface Candidate {
  /** The names around it, outermost first, and then its own. */
  path: string[];
  nameNode: ts.Node;
  /** The function, or the expression that computes it. */
  node: FunctionSyntax | ts.Expression;
  /** Absent when the value is computed. */
  fn?: FunctionSyntax;
  /** What declares it, and so what its comment stands above. */
  holder: ts.Node;
  /** False when it is a variable or an export of the file, which is there once the file has run. */
  isNested: boolean;
  /** The expression that names a top-level one. Absent for an anonymous default export. */
  reference?: string;
  /** For a callback: the name of what it is passed to, and the statement of that call. */
  passedTo?: { callee: string; statement?: ts.Statement };
}

type Declaration = Pick<Candidate, "nameNode" | "holder" | "reference" | "passedTo"> & { name: string };

/** These call a function once for each item, so it is a part of the code around it. */
const iterates =
  /^(map|flatMap|reduce|reduceRight|forEach|each|filter|find(Last)?(Index)?|some|every|sort|toSorted|from|replace(All)?|sum|mean|(sum|mean|min|max|sort|group)By)$/;

function lastNameOf(expression: ts.Expression): string | undefined {
  const inner = unwrap(expression);
  if (ts.isPropertyAccessExpression(inner)) return inner.name.text;
  return ts.isIdentifier(inner) ? inner.text : undefined;
}

const keyText = (name: ts.Node): string =>
  ts.isMemberName(name) || ts.isLiteralExpression(name) ? name.text : name.getText();

const isAssignment = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && /^(\?\?|\|\|)?=$/.test(node.operatorToken.getText());

/** `Line.prototype.cost` is `Line.cost`, and `exports.cost` and `this.cost` are `cost`. */
const targetName = (target: ts.Expression): string =>
  target
    .getText()
    .replace(/^(module\.exports|exports|this|window|globalThis)(\.|$)/, "")
    .replace(".prototype", "");

/** The statement that is little more than this call: it stands alone, is returned, or is given a name. */
function statementOf(call: ts.Node): ts.Statement | undefined {
  let node = call.parent;
  while (ts.isAwaitExpression(node) || ts.isVariableDeclaration(node) || ts.isVariableDeclarationList(node))
    node = node.parent;
  return ts.isExpressionStatement(node) || ts.isReturnStatement(node) || ts.isVariableStatement(node)
    ? node
    : undefined;
}

/** The name that an expression gets from where it stands: a variable, a property or an assignment. */
function bindingOf(expression: ts.Node): Declaration | undefined {
  const whole = outermostWrapper(expression);
  const { parent } = whole;
  if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) {
    const { name, parent: list } = parent;
    return { name: name.text, nameNode: name, holder: list.parent, reference: name.text };
  }
  if (ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent))
    return { name: keyText(parent.name), nameNode: parent.name, holder: parent };
  if (ts.isExportAssignment(parent)) {
    const reference = parent.isExportEquals ? "module.exports" : undefined;
    return { name: "default", nameNode: parent.getFirstToken() ?? parent, holder: parent, reference };
  }
  if (!isAssignment(parent) || parent.right !== whole) return undefined;
  const { left } = parent;
  return {
    name: targetName(left),
    nameNode: ts.isPropertyAccessExpression(left) ? left.name : left,
    holder: ts.isExpressionStatement(parent.parent) ? parent.parent : whole,
    reference: /^(module\.exports|exports)(\.[\w$]+)?$/.test(left.getText()) ? left.getText() : undefined,
  };
}

/** Undefined for a function that can never be an objective. */
function declarationOf(fn: FunctionSyntax): Declaration | undefined {
  const own = fn.name && keyText(fn.name);
  const nameNode = fn.name ?? fn.getFirstToken() ?? fn;
  if (ts.isFunctionDeclaration(fn)) return { name: own ?? "default", nameNode, holder: fn, reference: own };
  if (ts.isMethodDeclaration(fn)) return { name: keyText(fn.name), nameNode, holder: fn };
  const binding = bindingOf(fn);
  if (binding) return { ...binding, name: binding.name || (own ?? "default") };
  const holder = outermostWrapper(fn);
  const { parent } = holder;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
    const callee = lastNameOf(parent.expression);
    if (parent.expression === holder || iterates.test(callee ?? "")) return undefined;
    const passedTo = { callee: callee ?? "", statement: statementOf(parent) };
    return { name: own ?? `<${callee ? `${callee} ` : ""}callback>`, nameNode, holder, passedTo };
  }
  if (ts.isReturnStatement(parent)) return { name: own ?? "<returned>", nameNode, holder: parent };
  return { name: own ?? (ts.isArrowFunction(parent) ? "<returned>" : "<anonymous>"), nameNode, holder };
}

function isTopLevel(node: ts.Node, { holder, reference }: Declaration): boolean {
  if (!ts.isSourceFile(holder.parent)) return false;
  return reference !== undefined || ts.isExportAssignment(holder) || holder === node;
}

/** The name that a class, an object or a namespace lends to the functions in it. */
function ownerName(node: ts.Node): string | undefined {
  if (ts.isModuleDeclaration(node) || ts.isAccessor(node)) return keyText(node.name);
  if (ts.isClassLike(node)) return bindingOf(node)?.name || node.name?.text;
  const name = ts.isObjectLiteralExpression(node) ? bindingOf(node)?.name : undefined;
  return name === "default" ? undefined : name;
}

/** The value of a variable or a default export, which may turn out to be a function. */
function computedValue(node: ts.Node): ts.Expression | undefined {
  const isHolder = ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node);
  const value = isHolder ? node.initializer : ts.isExportAssignment(node) ? node.expression : undefined;
  return value && !isFunctionSyntax(unwrap(value)) ? value : undefined;
}

/** Every function of a file at any depth, and every computed value, in order. */
export function candidatesIn(file: ts.SourceFile): Candidate[] {
  const found: Candidate[] = [];
  // No recursion, so that no depth of nesting can overflow the stack.
  const pending: [ts.Node, string[]][] = [[file, []]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, around] = next;
    const fn = isFunctionSyntax(node) && node.body ? node : undefined;
    const value = fn ?? computedValue(node);
    const declaration = fn ? declarationOf(fn) : value && bindingOf(value);
    if (value && declaration) {
      const { name, ...rest } = declaration;
      const path = [...around, ...name.split(".")];
      found.push({ ...rest, path, node: value, fn, isNested: !isTopLevel(value, declaration) });
    }
    const name = fn ? declaration?.name : ownerName(node);
    const inside = name && !name.startsWith("<") ? [...around, ...name.split(".")] : around;
    const children: ts.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (const child of children.reverse()) pending.push([child, inside]);
  }
  return found;
}
