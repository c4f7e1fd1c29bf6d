import type { AnyNode, Function as FunctionNode } from "acorn";
import { runtimeName } from "../sites";
import { terminated } from "./statements";
import { boundNames, declaredNames, hoistedNames, restVariables } from "./syntax";
import { type Frame, type Rules, type TwinWriter } from "./twin-writer";

/** Its presence in a function's text tells the runtime that the function is instrumented. */
const marker = `/*${runtimeName}*/`;

export function isDirective(statement: AnyNode): boolean {
  return statement.type === "ExpressionStatement" && statement.directive !== undefined;
}

/** The statements between a pair of braces that has temporaries of its own. */
function writeStatements(writer: TwinWriter, write: () => string): string {
  const temporaries = new Set<string>();
  const text = writer.inFrame({ ...writer.frame, temporaries }, write);
  return temporaries.size > 0 ? `${text}var ${[...temporaries].join()};` : text;
}

/** A function's body, without its braces. */
export function writeBody({ params, body }: FunctionNode, writer: TwinWriter): string {
  const statements = body.type === "BlockStatement" ? body.body : [];
  const names = [...boundNames(params), ...hoistedNames(body), ...declaredNames(statements)];
  const writeAll = (nodes: AnyNode[]): string => nodes.map((node) => writer.write(node)).join("");
  const write = (): string => {
    const rests = restVariables(params).map((node) => `${writer.hook("rest", node, node.name)};`);
    const taps = writer.tapsOf(params).map(terminated);
    const rest =
      body.type === "BlockStatement"
        ? writeAll(statements.filter((statement) => !isDirective(statement)))
        : `return ${writer.hook("leave", body, writer.write(body))};`;
    return writeAll(statements.filter(isDirective)) + rests.join("") + taps.join("") + rest;
  };
  return writer.inScope(names, () => writeStatements(writer, write));
}

/** A function inside a twin. It exists in instrumented form alone, which also runs with no tape. */
function writeFunction(node: AnyNode & FunctionNode, writer: TwinWriter, constructing = false): string {
  const isArrow = node.type === "ArrowFunctionExpression";
  const frame: Frame = { constructing, uses: isArrow ? writer.frame.uses : new Set() };
  const body = (): string => `{${marker}${writeBody(node, writer)}}`;
  const write = (): string => {
    if (!isArrow) return writer.splice(node, (child) => (child === node.body ? body() : undefined));
    return `${node.async ? "async" : ""}(${node.params.map((param) => writer.write(param)).join()})=>${body()}`;
  };
  return writer.inFrame(frame, () => writer.inScope(boundNames(node.params), write));
}

export const functionRules: Rules = {
  FunctionDeclaration: writeFunction,
  FunctionExpression: writeFunction,
  ArrowFunctionExpression: writeFunction,
  MethodDefinition: (node, writer) =>
    writer.splice(node, (child) =>
      child === node.value ? writeFunction(node.value, writer, node.kind === "constructor") : undefined,
    ),
  PropertyDefinition: (node, writer) =>
    terminated(
      writer.splice(node, (child) =>
        child === node.value ? writer.selfContained(() => writer.write(child)) : undefined,
      ),
    ),
  StaticBlock(node, writer) {
    const write = (): string => node.body.map((statement) => writer.write(statement)).join("");
    const names = [...hoistedNames(node), ...declaredNames(node.body)];
    return `static{${writer.inScope(names, () => writeStatements(writer, write))}}`;
  },
};
