import type { AnyNode, Function as FunctionNode } from "acorn";
import type MagicString from "magic-string";
import type { ModuleRewrites, ParsedModule } from "../../objective/program";
import { runtimeName } from "../sites";
import { assignmentRules } from "./assignments";
import { chainRules } from "./chains";
import { expressionRules } from "./expressions";
import { functionRules, isDirective, writeBody } from "./functions";
import { statementRules } from "./statements";
import { boundNames, childrenOf, isFunction, mayBeIndex, walkPattern } from "./syntax";
import { TwinWriter, UnsupportedSyntax, type Rules } from "./twin-writer";

const rules: Rules = {
  ...expressionRules,
  ...chainRules,
  ...assignmentRules,
  ...statementRules,
  ...functionRules,
};
/** A package's function of more characters than this is a bundle's wrapper, not worth the time of a twin. */
const longestPackageFunction = 40_000;
const needsNoTwin = /^(Literal|Identifier|ClassExpression|(Arrow)?FunctionExpression)$/;

/** While `condition` holds, `twin` is evaluated in place of the original. */
interface Diversion {
  condition: string;
  twin: string;
}

/**
 * Gives each function a prologue that, while a tape is on, runs an instrumented twin in place of its body.
 * The twin is an inner function with its own copy of every parameter and local, so the plain body keeps its
 * variables in registers and stays small enough to be inlined.
 */
export function instrument(module: ParsedModule, edits: MagicString, rewrites: ModuleRewrites): void {
  function diversion(node: AnyNode, write: (writer: TwinWriter) => string): Diversion {
    const writer = new TwinWriter(module, rewrites, rules);
    const condition = `${runtimeName}.on`;
    try {
      if (module.inPackage && node.end - node.start > longestPackageFunction) {
        throw new UnsupportedSyntax("a function too long to instrument");
      }
      return { condition, twin: write(writer) };
    } catch (error) {
      // Whatever went wrong, even a stack overflow on a huge expression, the plain code must still run.
      const reason = error instanceof UnsupportedSyntax ? error.message : "syntax that is nested too deeply";
      return {
        condition: `${condition}&&${writer.hook("unsupported", node, JSON.stringify(reason))}`,
        twin: "0",
      };
    }
  }

  function divertExpression(node: AnyNode, { condition, twin }: Diversion): void {
    const isSequence = node.type === "SequenceExpression";
    edits.appendLeft(node.start, ` ${condition}?${twin}:${isSequence ? "(" : ""}`);
    if (isSequence) edits.appendLeft(node.end, ")");
  }

  /** Default values and field initializers run before any prologue, so each is diverted by itself. */
  function divertInitializer(node: AnyNode | null | undefined): void {
    if (!node || needsNoTwin.test(node.type)) return;
    divertExpression(
      node,
      diversion(node, (writer) => writer.selfContained(() => writer.write(node))),
    );
  }

  function divertFunction(node: AnyNode & FunctionNode, constructing: boolean): void {
    for (const param of node.params) {
      walkPattern(param, (part) => part.type === "AssignmentPattern" && divertInitializer(part.right));
    }
    const { body } = node;
    const call = diversion(node, (writer) => writeTwinCall(node, writer, constructing));
    if (body.type !== "BlockStatement") return divertExpression(body, call);
    const position = body.body.findLast(isDirective)?.end ?? body.start + 1;
    edits.appendLeft(position, `;if(${call.condition})return ${call.twin};`);
  }

  const constructors = new Set<AnyNode>();
  const pending: AnyNode[] = [module.ast];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === "MethodDefinition" && node.kind === "constructor") constructors.add(node.value);
    else if (node.type === "PropertyDefinition" && !node.static) divertInitializer(node.value);
    else if (isFunction(node)) divertFunction(node, constructors.has(node));
    for (const child of childrenOf(node)) pending.push(child);
  }
}

/** The twin of a function, called on the parameters as the plain function has bound them. */
function writeTwinCall(node: FunctionNode, writer: TwinWriter, constructing: boolean): string {
  for (const param of node.params) {
    walkPattern(param, (part) => {
      if (part.type !== "ObjectPattern") return;
      if (part.properties.some((item) => item.type === "Property" && mayBeIndex(item))) {
        throw new UnsupportedSyntax("a numeric or computed key in a parameter");
      }
    });
  }
  writer.frame.constructing = constructing;
  const body = `{${runtimeName}.twins.entered++;${writeBody(node, writer)}}`;
  const names = boundNames(node.params).join();
  const { uses } = writer.frame;
  const async = node.async ? "async " : "";
  const hasPatterns = node.params.some(({ type }) => type !== "Identifier");
  const needsArrow =
    node.type === "ArrowFunctionExpression" || uses.has("super") || (uses.has("arguments") && hasPatterns);
  if (needsArrow) {
    if (node.generator) throw new UnsupportedSyntax("a generator that uses super or arguments");
    return `(${async}(${names})=>${body})(${names})`;
  }
  // An arrow would capture `this` and `arguments`, and so make each plain call allocate a context.
  const twin = `${node.generator ? "yield*" : ""}${async}function${node.generator ? "*" : ""}(${names})${body}`;
  if (uses.has("arguments")) return `${twin}.apply(this,arguments)`;
  return uses.has("this") ? `${twin}.call(this,${names})` : `${twin}(${names})`;
}
