import type { AnyNode } from "acorn";
import type { Runtime } from "../general/runtime";
import { runtimeName } from "../sites";
import { mayBeIndex, type NodeOf } from "./syntax";
import { helper, isNumber, UnsupportedSyntax, type Rules, type TwinWriter } from "./twin-writer";

const comparisons = new Set(["<", "<=", ">", ">=", "==", "!=", "===", "!=="]);
const arithmetic = new Set(["+", "-", "*", "/", "%", "**"]);
const ownHooks: Partial<Record<string, keyof Runtime>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "**": "power",
};

/** Plain numbers, such as indices, are computed on the spot, where V8 learns their types site by site. */
export function writeOperator(
  writer: TwinWriter,
  node: AnyNode,
  operator: string,
  left: string,
  right: string,
): string {
  const hook = arithmetic.has(operator) ? "arithmetic" : comparisons.has(operator) ? "compare" : "bitwise";
  const [a, b] = [writer.temporary(), writer.temporary()];
  // Diagnosis also wants to know where constants make NaN.
  const isPlain = `${isNumber(a)}&&${isNumber(b)}${hook === "arithmetic" ? `&&!${runtimeName}.detailed` : ""}`;
  const own = ownHooks[operator];
  const traced = own ? writer.hook(own, node, a, b) : writer.hook(hook, node, `"${operator}"`, a, b);
  return `(${a}=${left},${b}=${right},${isPlain}?${a}${operator}${b}:${traced})`;
}

function isBoolean(node: AnyNode): boolean {
  if (node.type === "LogicalExpression") return isBoolean(node.left) && isBoolean(node.right);
  if (node.type === "UnaryExpression") return node.operator === "!";
  return node.type === "BinaryExpression" && comparisons.has(node.operator);
}

/** An expression whose truth is tested. */
export function writeCondition(node: AnyNode, writer: TwinWriter): string {
  return isBoolean(node) ? writer.write(node) : writer.hook("test", node, writer.write(node));
}

/** `left && right` and its kin, where `site` stands for the left operand. */
export function writeLogical(
  writer: TwinWriter,
  site: AnyNode,
  operator: string,
  left: string,
  right: string,
): string {
  if (operator === "??" || isBoolean(site)) return `((${left})${operator}(${right}))`;
  const kept = writer.temporary();
  const test = writer.hook("test", site, `${kept}=${left}`);
  return operator === "&&" ? `(${test}?${right}:${kept})` : `(${test}?${kept}:${right})`;
}

/** A member expression that stays one, because it is deleted or is a template's tag. */
function writeReference(node: AnyNode, writer: TwinWriter): string {
  if (node.type === "ChainExpression") throw new UnsupportedSyntax("delete with ?.");
  if (node.type !== "MemberExpression") return writer.write(node);
  return writer.splice(node, (child) =>
    node.computed && child === node.property ? writer.hook("key", child, writer.write(child)) : undefined,
  );
}

function writeUnary(node: NodeOf<"UnaryExpression">, writer: TwinWriter): string {
  const { operator, argument } = node;
  if (operator === "delete") return `delete ${writeReference(argument, writer)}`;
  if (operator === "void" || argument.type === "Literal") return writer.splice(node);
  if (operator === "!") return `!(${writeCondition(argument, writer)})`;
  const operand = writer.write(argument);
  if (operator === "~") return writeOperator(writer, node, "^", operand, "-1");
  if (operator !== "typeof") return writer.hook(operator === "-" ? "negate" : "plus", node, operand);
  const typeOf = `typeof ${helper("plain", operand)}`;
  // An undeclared name may be read by typeof alone.
  return argument.type === "Identifier" ? `(typeof ${operand}=="undefined"?"undefined":${typeOf})` : typeOf;
}

function writeBinary(node: NodeOf<"BinaryExpression">, writer: TwinWriter): string {
  const [left, right] = [writer.write(node.left), writer.write(node.right)];
  if (node.operator === "instanceof") return `(${helper("plain", left)} instanceof (${right}))`;
  if (node.operator !== "in") return writeOperator(writer, node, node.operator, left, right);
  const key = node.left.type === "PrivateIdentifier" ? left : writer.hook("key", node.left, left);
  return `(${key} in (${right}))`;
}

/** The key of a property in a pattern, which is read by the engine and not by the runtime. */
export function writePatternKey(node: NodeOf<"Property">, writer: TwinWriter): string {
  if (!mayBeIndex(node)) return writer.source(node.key);
  return `[${writer.inPattern(() => writer.hook("patternKey", node.key, writer.write(node.key)))}]`;
}

function writeProperty(node: AnyNode, writer: TwinWriter): string {
  if (node.type === "SpreadElement") return `...${helper("spreadable", writer.write(node.argument))}`;
  if (node.type !== "Property" || node.shorthand)
    return writer.write(node.type === "Property" ? node.value : node);
  return writer.splice(node, (child) =>
    node.computed && child === node.key ? writer.hook("key", child, writer.write(child)) : undefined,
  );
}

export const expressionRules: Rules = {
  Literal: (node, writer) => writer.source(node),
  Identifier(node, writer) {
    if (node.name === "arguments") writer.frame.uses.add("arguments");
    return node.name;
  },
  ThisExpression(_node, writer) {
    writer.frame.uses.add("this");
    return "this";
  },
  Super(_node, writer) {
    writer.frame.uses.add("super");
    return "super";
  },
  MetaProperty(node, writer) {
    if (node.meta.name === "import") return writer.rewrites.importMeta;
    // Like super, new.target is seen only by an arrow.
    writer.frame.uses.add("super");
    return "new.target";
  },
  ImportExpression: (node, writer) =>
    writer.rewrites.dynamicImport + writer.splice(node).slice("import".length),
  SequenceExpression: (node, writer) => `(${node.expressions.map((item) => writer.write(item)).join()})`,
  YieldExpression: (node, writer) =>
    writer.splice(node, (child) => (node.delegate ? helper("iterable", writer.write(child)) : undefined)),
  UnaryExpression: writeUnary,
  BinaryExpression: writeBinary,
  LogicalExpression: ({ operator, left, right }, writer) =>
    writeLogical(writer, left, operator, writer.write(left), writer.write(right)),
  ConditionalExpression: ({ test, consequent, alternate }, writer) =>
    `((${writeCondition(test, writer)})?${writer.write(consequent)}:${writer.write(alternate)})`,
  ArrayExpression: (node, writer) => helper("made", writer.splice(node)),
  ObjectExpression: (node, writer) =>
    helper("made", `{${node.properties.map((item) => writeProperty(item, writer)).join()}}`),
  TemplateLiteral: (node, writer) =>
    writer.splice(node, (child) =>
      child.type === "TemplateElement" ? undefined : writer.hook("text", node, writer.write(child)),
    ),
  TaggedTemplateExpression: (node, writer) =>
    `(${writeReference(node.tag, writer)})${writer.splice(node.quasi)}`,
  ObjectPattern(node, writer) {
    const properties = node.properties.map((item) =>
      item.type === "Property"
        ? `${writePatternKey(item, writer)}:${writer.write(item.value)}`
        : writer.write(item),
    );
    return `{${properties.join()}}`;
  },
  AssignmentPattern: ({ left, right }, writer) =>
    `${writer.write(left)}=${writer.inPattern(() => writer.write(right))}`,
};
