import type { AnyNode, Class, Function as FunctionNode } from "acorn";
import type MagicString from "magic-string";
import { mark, nameGenerated } from "../../objective/generated-code";
import type { ModuleRewrites, ParsedModule } from "../../objective/program";
import { deferTwin, writeTwinTag } from "../general/deferred-twins";
import { runtimeName, siteIdOf } from "../sites";
import { isDirective } from "./functions";
import { forEachChild, isFunction, walkPattern } from "./syntax";
import { UnsupportedSyntax, type TwinWriter } from "./twin-writer";
import { tryWriting, writeContinuation, writeHandOver, writeInnerTwin, writeStandIn } from "./twins";

/** A package's function of more characters than this is a bundle's wrapper, not worth the time of a twin. */
const longestPackageFunction = 40_000;
const needsNoTwin = /^(Literal|Identifier|ClassExpression|(Arrow)?FunctionExpression)$/;
const opensScope = /^(Block|For|ForIn|ForOf|Switch|With)Statement$|^StaticBlock$/;
/** What a function has from where it stands, and would lack at the top of its module. */
const needsItsPlace = /\b(super|arguments|new\s*\.)|#/;
const isOn = `${runtimeName}.on`;

/** While `condition` holds, `twin` is evaluated in place of the original. */
interface Diversion {
  condition: string;
  twin: string;
}

interface Position {
  /** Whether the code here sees no variables but the module's own. */
  atTop: boolean;
  /** The classes around it, outermost first. */
  classes: Class[];
  isConstructor: boolean;
}

/**
 * Gives each function a prologue that, while a tape is on, goes on in an instrumented twin of its body. The
 * twin of a top-level function is written on first use and evaluated in the module's scope. That of any other
 * has to stand inside the function, to share its closure.
 */
class ModuleInstrumenter {
  constructor(
    private readonly module: ParsedModule,
    private readonly edits: MagicString,
    private readonly rewrites: ModuleRewrites,
  ) {}

  run(): void {
    const { module } = this;
    const first = module.ast.body.find((statement) => !isDirective(statement));
    if (!first) return;
    const evaluator = `${runtimeName}_=>eval(${runtimeName}_)`;
    this.edits.appendLeft(
      first.start,
      `;${runtimeName}.addScope(${siteIdOf(module, module.ast)},${evaluator});`,
    );
    // No recursion, so that no depth of nesting can overflow the stack.
    const pending: [AnyNode, Position][] = [[module.ast, { atTop: true, classes: [], isConstructor: false }]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, position] = next;
      if (node.type === "PropertyDefinition" && !node.static) this.divertInitializer(node.value);
      else if (isFunction(node)) this.divertFunction(node, position);
      const inner = positionInside(node, position);
      forEachChild(node, (child) => pending.push([child, inner]));
    }
  }

  private divertFunction(node: AnyNode & FunctionNode, position: Position): void {
    for (const param of node.params) {
      walkPattern(param, (part) => part.type === "AssignmentPattern" && this.divertInitializer(part.right));
    }
    const diversion =
      this.deferred(node, position) ??
      this.inPlace(node, (writer) => {
        writer.frame.constructing = position.isConstructor;
        return writeInnerTwin(node, writer);
      });
    const { body } = node;
    if (body.type !== "BlockStatement") return this.divertExpression(body, diversion);
    const start = body.body.findLast(isDirective)?.end ?? body.start + 1;
    this.edits.appendLeft(start, `;if(${diversion.condition})return ${diversion.twin};`);
  }

  /** Default values and field initializers run before any prologue, so each is diverted by itself. */
  private divertInitializer(node: AnyNode | null | undefined): void {
    if (!node || needsNoTwin.test(node.type)) return;
    this.divertExpression(
      node,
      this.inPlace(node, (writer) => writer.selfContained(() => writer.write(node))),
    );
  }

  private divertExpression(node: AnyNode, { condition, twin }: Diversion): void {
    const isSequence = node.type === "SequenceExpression";
    this.edits.appendLeft(node.start, ` ${condition}?${twin}:${isSequence ? "(" : ""}`);
    if (isSequence) this.edits.appendLeft(node.end, ")");
  }

  private inPlace(node: AnyNode, write: (writer: TwinWriter) => string): Diversion {
    const { module } = this;
    // There is room for one twin here, so it is the tapped one. Its taps do nothing while no log is kept.
    const written = tryWriting(module, this.rewrites, true, (writer) => {
      const isTooLong = module.inPackage && node.end - node.start > longestPackageFunction;
      if (isTooLong) throw new UnsupportedSyntax("a function too long to instrument");
      return write(writer);
    });
    if (written.unsupported === undefined) return { condition: isOn, twin: written.code };
    const report = `${runtimeName}.unsupported(${siteIdOf(module, node)},${JSON.stringify(written.unsupported)})`;
    return { condition: `${isOn}&&${report}`, twin: "0" };
  }

  private deferred(node: AnyNode & FunctionNode, position: Position): Diversion | undefined {
    if (!position.atTop) return undefined;
    const { module, rewrites } = this;
    const source = module.code.slice(node.start, node.end);
    const usesThis = /\bthis\b/.test(source);
    const borrowsThis = usesThis && node.type === "ArrowFunctionExpression";
    const ownName = node.type === "FunctionExpression" ? node.id : undefined;
    const namesItself = ownName && source.includes(ownName.name, ownName.end - node.start);
    if (borrowsThis || namesItself || needsItsPlace.test(source)) return undefined;
    const site = siteIdOf(module, node);
    // A class's text leads to its constructor's twin, so that of a class inside another would mislead.
    const built = position.isConstructor && position.classes.length === 1 ? position.classes[0] : undefined;
    deferTwin(site, built !== undefined, (kind, isTapped, evaluate) =>
      tryWriting(module, rewrites, isTapped, (writer) => {
        writer.frame.constructing = position.isConstructor;
        const twin = kind === "standIn" ? writeStandIn(node, writer, built) : writeContinuation(node, writer);
        return evaluate(
          nameGenerated(
            `${position.classes.length > 0 ? '"use strict";' : ""}${mark(module, node)}(${twin})`,
          ),
        );
      }),
    );
    return {
      condition: `${writeTwinTag(site)}${isOn}&&${runtimeName}.hasTwin(${site})`,
      twin: writeHandOver(node, `${runtimeName}.twinAt(${site})`, usesThis),
    };
  }
}

function positionInside(node: AnyNode, position: Position): Position {
  if (node.type === "MethodDefinition") return { ...position, isConstructor: node.kind === "constructor" };
  if (node.type === "ClassDeclaration" || node.type === "ClassExpression") {
    const hasScope = node.type === "ClassExpression" && node.id;
    return { ...position, atTop: position.atTop && !hasScope, classes: [...position.classes, node] };
  }
  if (!position.atTop && !position.isConstructor) return position;
  const hasScope = isFunction(node) || opensScope.test(node.type);
  return hasScope ? { ...position, atTop: false, isConstructor: false } : position;
}

export function instrument(module: ParsedModule, edits: MagicString, rewrites: ModuleRewrites): void {
  new ModuleInstrumenter(module, edits, rewrites).run();
}
