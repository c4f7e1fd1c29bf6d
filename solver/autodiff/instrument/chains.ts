import type { AnyNode } from "acorn";
import type { NodeOf } from "./syntax";
import { helper, isNumber, UnsupportedSyntax, type Rules, type TwinWriter } from "./twin-writer";

/** The tests, in order, under which an optional chain ends early. */
type Exits = string[];

/** `holder[name]`, for two variables. A read made on the spot meets few kinds of array, and so is fast. */
export function writeElement(node: AnyNode, holder: string, name: string, writer: TwinWriter): string {
  const isDirect = `${isNumber(name)}&&!${helper("mayBeShadowed", holder)}`;
  return `(${isDirect}?${holder}[${name}]:${writer.hook("get", node, holder, name)})`;
}

/** A read of `node`'s property from `object`, which is already written. */
function writeRead(node: NodeOf<"MemberExpression">, object: string, writer: TwinWriter): string {
  const isSuper = node.object.type === "Super";
  if (!node.computed) return `${isSuper ? object : `(${object})`}.${writer.source(node.property)}`;
  const key = writer.write(node.property);
  if (isSuper) return `super[${key}]`;
  const [holder, name] = [writer.temporary(), writer.temporary()];
  return `(${holder}=${object},${name}=${key},${writeElement(node, holder, name, writer)})`;
}

function unlessMissing(value: string, optional: boolean, exits: Exits, writer: TwinWriter): string {
  if (!optional) return value;
  const kept = writer.temporary();
  exits.push(`(${kept}=${value})==null`);
  return kept;
}

function writeArguments(nodes: AnyNode[], writer: TwinWriter): string {
  return `[${nodes.map((node) => writer.write(node)).join()}]`;
}

/** The function to call, and its `this`. */
function writeCallee(callee: AnyNode, exits: Exits, writer: TwinWriter): [string, string] {
  if (callee.type === "ChainExpression") throw new UnsupportedSyntax("a call of (a?.b)");
  if (callee.type === "Identifier" && callee.name === "eval") throw new UnsupportedSyntax("eval");
  if (callee.type !== "MemberExpression") return [writeLink(callee, exits, writer), "void 0"];
  if (callee.object.type === "Super") return [writeLink(callee, exits, writer), "this"];
  const object = unlessMissing(writeLink(callee.object, exits, writer), callee.optional, exits, writer);
  const receiver = writer.temporary();
  return [writeRead(callee, `${receiver}=${object}`, writer), receiver];
}

function writeLink(node: AnyNode, exits: Exits, writer: TwinWriter): string {
  if (node.type === "MemberExpression") {
    const object = unlessMissing(writeLink(node.object, exits, writer), node.optional, exits, writer);
    return writeRead(node, object, writer);
  }
  if (node.type !== "CallExpression") return writer.write(node);
  if (node.callee.type === "Super") return writer.splice(node);
  const [callee, receiver] = writeCallee(node.callee, exits, writer);
  const present = unlessMissing(callee, node.optional, exits, writer);
  return writer.hook("call", node, present, receiver, writeArguments(node.arguments, writer));
}

/** Property reads and calls, with or without `?.`. */
export const chainRules: Rules = {
  MemberExpression: (node, writer) => writeLink(node, [], writer),
  CallExpression: (node, writer) => writeLink(node, [], writer),
  ChainExpression(node, writer) {
    const exits: Exits = [];
    const value = writeLink(node.expression, exits, writer);
    return `(${exits.join("||")}?void 0:${value})`;
  },
  NewExpression: (node, writer) =>
    writer.hook("construct", node, writer.write(node.callee), writeArguments(node.arguments, writer)),
};
