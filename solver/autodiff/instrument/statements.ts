import type { AnyNode } from "acorn";
import { runtimeName } from "../sites";
import { writeTarget } from "./assignments";
import { writeCondition, writeOperator } from "./expressions";
import { boundNames, declaredNames, restVariables, type NodeOf } from "./syntax";
import { helper, UnsupportedSyntax, type Rules, type TwinWriter } from "./twin-writer";

type Loop = NodeOf<
  "ForStatement" | "ForOfStatement" | "ForInStatement" | "WhileStatement" | "DoWhileStatement"
>;

/** A twin's statement may start with a parenthesis, so the one before it cannot rely on a line break. */
export function terminated(text: string): string {
  return text.endsWith(";") ? text : `${text};`;
}

const writeTerminated = (node: AnyNode, writer: TwinWriter): string => terminated(writer.splice(node));

function headOf(loop: Loop): AnyNode | null | undefined {
  if (loop.type === "ForStatement") return loop.init;
  return "left" in loop ? loop.left : undefined;
}

/** The variables that tell one pass of the loop from another. */
function countersOf(loop: Loop): string[] {
  const head = headOf(loop);
  if (head?.type === "VariableDeclaration") return declaredNames([head]);
  const test = loop.type === "ForStatement" || loop.type === "WhileStatement" ? loop.test : undefined;
  return test?.type === "BinaryExpression" && test.left.type === "Identifier" ? [test.left.name] : [];
}

function restsOf({ declarations }: NodeOf<"VariableDeclaration">, writer: TwinWriter): string[] {
  return restVariables(declarations.map(({ id }) => id)).map((node) => writer.hook("rest", node, node.name));
}

function writeLoopPart(part: AnyNode, loop: Loop, writer: TwinWriter): string | undefined {
  if (part === loop.body) {
    const note = writer.hook("loop", loop, `{${countersOf(loop).join()}}`);
    const head = "left" in loop && loop.left.type === "VariableDeclaration" ? restsOf(loop.left, writer) : [];
    const declared = headOf(loop);
    if (declared?.type === "VariableDeclaration")
      head.push(...writer.tapsOf(declared.declarations.map(({ id }) => id)));
    return `{${head.join()};if(${runtimeName}.detailed)${note};${writer.write(part)}}`;
  }
  if (part.type === "VariableDeclaration") return writer.splice(part);
  if ("test" in loop && part === loop.test) return writeCondition(part, writer);
  if ("left" in loop && part === loop.left) return writeTarget(part, part, writer);
  if (!("right" in loop)) return undefined;
  return helper(loop.type === "ForInStatement" ? "plain" : "iterable", writer.write(part));
}

function writeLoop(loop: Loop, writer: TwinWriter): string {
  return writer.inScope(declaredNames([headOf(loop)]), () =>
    writer.splice(loop, (part) => writeLoopPart(part, loop, writer)),
  );
}

function writeSwitch(node: NodeOf<"SwitchStatement">, writer: TwinWriter): string {
  const subject = writer.temporary();
  const head = `switch(${subject}=${writer.write(node.discriminant)},true)`;
  const writeCase = ({ test, consequent }: NodeOf<"SwitchCase">): string => {
    const label = test
      ? `case ${writeOperator(writer, test, "===", subject, writer.write(test))}`
      : "default";
    return `${label}:${consequent.map((statement) => writer.write(statement)).join("")}`;
  };
  const names = declaredNames(node.cases.flatMap(({ consequent }) => consequent));
  return writer.inScope(names, () => `${head}{${node.cases.map(writeCase).join("")}}`);
}

function writeDeclaration(node: NodeOf<"VariableDeclaration">, writer: TwinWriter): string {
  const declarators = node.declarations.map((declarator) => writer.write(declarator));
  const rests = restsOf(node, writer).map((note) => `{}=${note}`);
  // `using` takes no pattern.
  const bound = node.kind.endsWith("using") ? [] : node.declarations.filter(({ init }) => init);
  const taps = writer.tapsOf(bound.map(({ id }) => id));
  if (taps.length > 0) rests.push(`{}=(${taps.join()},0)`);
  return `${node.kind} ${[...declarators, ...rests].join()};`;
}

export const statementRules: Rules = {
  ExpressionStatement: writeTerminated,
  ThrowStatement: writeTerminated,
  BreakStatement: writeTerminated,
  ContinueStatement: writeTerminated,
  DebuggerStatement: () => ";",
  VariableDeclaration: writeDeclaration,
  ReturnStatement: (node, writer) =>
    `return ${writer.hook("leave", node, node.argument ? writer.write(node.argument) : "void 0")};`,
  BlockStatement: (node, writer) =>
    writer.inScope(
      declaredNames(node.body),
      () => `{${node.body.map((item) => writer.write(item)).join("")}}`,
    ),
  CatchClause: (node, writer) =>
    writer.inScope(boundNames(node.param ? [node.param] : []), () => writer.splice(node)),
  IfStatement: (node, writer) =>
    writer.splice(node, (child) => (child === node.test ? writeCondition(child, writer) : undefined)),
  SwitchStatement: writeSwitch,
  ForStatement: writeLoop,
  ForOfStatement: writeLoop,
  ForInStatement: writeLoop,
  WhileStatement: writeLoop,
  DoWhileStatement: (node, writer) => terminated(writeLoop(node, writer)),
  WithStatement() {
    throw new UnsupportedSyntax("a with statement");
  },
};
