import type { AnyNode, Class, Function as FunctionNode } from "acorn";
import type { ModuleRewrites, ParsedModule } from "../../objective/program";
import { runtimeName } from "../sites";
import { assignmentRules } from "./assignments";
import { chainRules } from "./chains";
import { expressionRules } from "./expressions";
import { functionRules, writeBody } from "./functions";
import { statementRules } from "./statements";
import { boundNames, mayBeIndex, walkPattern, type NodeOf } from "./syntax";
import { tappedNodes } from "./tapped";
import { TwinWriter, UnsupportedSyntax, type Rules } from "./twin-writer";

const rules: Rules = {
  ...expressionRules,
  ...chainRules,
  ...assignmentRules,
  ...statementRules,
  ...functionRules,
};

/** Writes code with a new writer, or says what about the source stood in the way. A package is never tapped. */
export function tryWriting<Code>(
  module: ParsedModule,
  rewrites: ModuleRewrites,
  isTapped: boolean,
  write: (writer: TwinWriter) => Code,
): { code: Code; unsupported?: undefined } | { unsupported: string } {
  try {
    const tapped = isTapped && !module.inPackage ? tappedNodes(module) : undefined;
    return { code: write(new TwinWriter(module, rewrites, rules, tapped)) };
  } catch (error) {
    // Whatever went wrong, even a stack overflow on a huge expression, the plain code must still run.
    return {
      unsupported: error instanceof UnsupportedSyntax ? error.message : "syntax too involved to follow",
    };
  }
}

/** The engine binds the plain function's parameters, and would read a typed array's element without its shadow. */
function checkParameters({ params }: FunctionNode): void {
  for (const param of params) {
    walkPattern(param, (part) => {
      if (part.type !== "ObjectPattern") return;
      if (part.properties.some((item) => item.type === "Property" && mayBeIndex(item))) {
        throw new UnsupportedSyntax("a numeric or computed key in a parameter");
      }
    });
  }
}

function keywordOf(node: FunctionNode): string {
  return `${node.async ? "async " : ""}function${node.generator ? "*" : ""}`;
}

/** The assignments that give a new object the fields of a class that has no hidden parts. */
function writeFields(built: Class, writer: TwinWriter): string {
  if (built.superClass || writer.source(built).includes("#")) throw new UnsupportedSyntax("hidden members");
  const fields = built.body.body.filter((member) => member.type === "PropertyDefinition" && !member.static);
  const write = ({ key, computed, value }: NodeOf<"PropertyDefinition">): string => {
    if (computed || key.type !== "Identifier") throw new UnsupportedSyntax("a computed field");
    return `this.${key.name}=${value ? writer.selfContained(() => writer.write(value)) : "void 0"};`;
  };
  return (fields as NodeOf<"PropertyDefinition">[]).map(write).join("");
}

/** A twin that can be called in place of the function. That of a constructor also sets the fields of `built`. */
export function writeStandIn(node: FunctionNode, writer: TwinWriter, built?: Class): string {
  if (built) {
    return `function(){${writeFields(built, writer)}return ${writeStandIn(node, writer)}.apply(this,arguments)}`;
  }
  const params = writer.inScope(boundNames(node.params), () =>
    node.params.map((param) => writer.write(param)).join(),
  );
  return `${keywordOf(node)}(${params}){${writeBody(node, writer)}}`;
}

/** A twin that takes the variables which the plain function's parameters have bound. */
export function writeContinuation(node: FunctionNode, writer: TwinWriter): string {
  checkParameters(node);
  return `${keywordOf(node)}(${boundNames(node.params).join()}){${writeBody(node, writer)}}`;
}

/** What the plain function returns in order to go on in `twin`, a continuation. */
export function writeHandOver(node: FunctionNode, twin: string, usesThis: boolean): string {
  const names = boundNames(node.params).join();
  return `${node.generator ? "yield*" : ""}${twin}${usesThis ? `.call(this,${names})` : `(${names})`}`;
}

/**
 * A hand-over to a twin that stands inside the function. It has its own copy of every parameter and local,
 * so the plain body keeps its variables in registers.
 */
export function writeInnerTwin(node: AnyNode & FunctionNode, writer: TwinWriter): string {
  checkParameters(node);
  const rest = `(${boundNames(node.params).join()})`;
  const body = `{${runtimeName}.twins.entered++;${writeBody(node, writer)}}`;
  const { uses } = writer.frame;
  const hasPatterns = node.params.some(({ type }) => type !== "Identifier");
  if (
    node.type === "ArrowFunctionExpression" ||
    uses.has("super") ||
    (uses.has("arguments") && hasPatterns)
  ) {
    if (node.generator) throw new UnsupportedSyntax("a generator that uses super or arguments");
    return `(${node.async ? "async" : ""}${rest}=>${body})${rest}`;
  }
  // An arrow would capture `this` and `arguments`, and so make each plain call allocate a context.
  const twin = keywordOf(node) + rest + body;
  if (uses.has("arguments")) return `${node.generator ? "yield*" : ""}${twin}.apply(this,arguments)`;
  return writeHandOver(node, twin, uses.has("this"));
}
