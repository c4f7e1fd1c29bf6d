import type { AnyNode } from "acorn";
import { runtimeName } from "../sites";
import { writeElement } from "./chains";
import { writeLogical, writeOperator, writePatternKey } from "./expressions";
import type { NodeOf } from "./syntax";
import { helper, isNumber, UnsupportedSyntax, type Rules, type TwinWriter } from "./twin-writer";

/** Somewhere to assign to. `setup` evaluates its parts once, before it is read or written. */
interface Place {
  setup: string[];
  read: string;
  write(value: string): string;
}

const parameter = `${runtimeName}_`;

function variablePlace(name: string, assignment: AnyNode, writer: TwinWriter): Place {
  if (writer.isLocal(name)) return { setup: [], read: name, write: (value) => `${name}=${value}` };
  const { mutableExports, publish } = writer.rewrites;
  const assign = (value: string): string =>
    mutableExports.has(name) ? `${publish}(${name}=${value})` : `${name}=${value}`;
  const restore = `()=>${assign(helper("plain", name))}`;
  return {
    setup: [],
    read: name,
    write: (value) => assign(writer.hook("keep", assignment, name, value, restore)),
  };
}

function memberPlace(target: NodeOf<"MemberExpression">, assignment: AnyNode, writer: TwinWriter): Place {
  if (target.object.type === "Super") {
    if (target.computed) throw new UnsupportedSyntax("an assignment to super[…]");
    const read = writer.write(target);
    return { setup: [], read, write: (value) => `${read}=${writer.hook("put", assignment, "this", value)}` };
  }
  const object = writer.temporary();
  const setup = [`${object}=${writer.write(target.object)}`];
  if (target.computed) {
    const key = writer.temporary();
    return {
      setup: [...setup, `${key}=${writer.write(target.property)}`],
      read: writeElement(target, object, key, writer),
      write: (value) => writer.hook("set", assignment, object, key, value),
    };
  }
  const name = writer.source(target.property);
  const read = `${object}.${name}`;
  const noted = (value: string): string => {
    if (target.property.type !== "PrivateIdentifier") {
      // An object under construction lasts only if it is stored, which is noted then.
      const isNew = writer.frame.constructing && target.object.type === "ThisExpression";
      return isNew ? value : writer.hook("put", assignment, object, value);
    }
    const field = `${parameter}.${name}`;
    return writer.hook(
      "keep",
      assignment,
      read,
      value,
      `${parameter}=>${field}=${helper("plain", field)}`,
      object,
    );
  };
  return { setup, read, write: (value) => `${read}=${noted(value)}` };
}

function placeOf(target: AnyNode, assignment: AnyNode, writer: TwinWriter): Place {
  if (target.type === "Identifier") return variablePlace(target.name, assignment, writer);
  if (target.type === "MemberExpression") return memberPlace(target, assignment, writer);
  throw new UnsupportedSyntax("an assignment to a call");
}

const inOrder = (...expressions: string[]): string => `(${expressions.join()})`;

/** A target that evaluates `assignment`, with the value in `parameter`. */
const writeSink = (assignment: string): string => `${helper("sink", `${parameter}=>${assignment}`)}.value`;

/** The target of a destructuring assignment or of a `for…of` that declares nothing. */
export function writeTarget(target: AnyNode, assignment: AnyNode, writer: TwinWriter): string {
  const inner = (node: AnyNode): string => writeTarget(node, assignment, writer);
  switch (target.type) {
    case "ArrayPattern":
      return writer.splice(target, inner);
    case "RestElement":
      return `...${writeSink(`(${inner(target.argument)}=${writer.hook("rest", target.argument, parameter)})`)}`;
    case "ObjectPattern":
      return `{${target.properties.map(inner).join()}}`;
    case "Property":
      return `${writePatternKey(target, writer)}:${inner(target.value)}`;
    case "AssignmentPattern":
      return `${inner(target.left)}=${writer.write(target.right)}`;
  }
  if (target.type === "Identifier" && writer.isLocal(target.name)) return target.name;
  if (/\b(yield|await)\b/.test(writer.source(target)))
    throw new UnsupportedSyntax("a pause inside a pattern");
  const { setup, write } = placeOf(target, assignment, writer);
  return writeSink(inOrder(...setup, write(parameter)));
}

function writeAssignment(node: NodeOf<"AssignmentExpression">, writer: TwinWriter): string {
  const { left, right } = node;
  if (left.type.endsWith("Pattern")) return `(${writeTarget(left, node, writer)}=${writer.write(right)})`;
  const { setup, read, write } = placeOf(left, node, writer);
  const operator = node.operator.slice(0, -1);
  const value = writer.write(right);
  if (["&&", "||", "??"].includes(operator)) {
    return inOrder(...setup, writeLogical(writer, left, operator, read, write(value)));
  }
  return inOrder(...setup, write(operator ? writeOperator(writer, node, operator, read, value) : value));
}

function writeUpdate(node: NodeOf<"UpdateExpression">, writer: TwinWriter): string {
  const { setup, read, write } = placeOf(node.argument, node, writer);
  const before = writer.temporary();
  const [sign] = node.operator;
  const traced = writer.hook("step", node, `"${sign}"`, `${before}=${writer.hook("numeric", node, before)}`);
  const update = write(`${isNumber(before)}?${before}${sign}1:${traced}`);
  return inOrder(...setup, `${before}=${read}`, update, ...(node.prefix ? [] : [before]));
}

export const assignmentRules: Rules = {
  AssignmentExpression: writeAssignment,
  UpdateExpression: writeUpdate,
};
