import type { AnyNode, Node, Pattern } from "acorn";
import { mark } from "../../objective/generated-code";
import type { ModuleRewrites, ParsedModule } from "../../objective/program";
import type { Runtime } from "../general/runtime";
import { runtimeName, siteIdOf } from "../sites";
import { childrenOf, walkPattern, type NodeOf } from "./syntax";
import type { TappedNodes } from "./tapped";

/** How to write each kind of node. A node with no rule keeps its text, around its rewritten children. */
export type Rules = { [Type in AnyNode["type"]]?: (node: NodeOf<Type>, writer: TwinWriter) => string };

/** The nodes at which a hang, a crash or an error inside a twin is reported. */
const inStackTraces = /(?<!Block)Statement$|^VariableDeclaration$/;

/** Syntax that a twin cannot hold. The message names it. */
export class UnsupportedSyntax extends Error {}

/** The function being written. */
export interface Frame {
  /** Absent in a parameter list, which has no place to declare them. */
  temporaries?: Set<string>;
  /** Whether `this` is an object still under construction. */
  constructing: boolean;
  /** What it takes from the nearest function that is no arrow. */
  uses: Set<"this" | "arguments" | "super">;
}

/** Writes the instrumented twin of one function or initializer. */
export class TwinWriter {
  frame: Frame = { constructing: false, uses: new Set() };
  private readonly scopes: string[][] = [];
  private temporaryCount = 0;

  constructor(
    private readonly module: ParsedModule,
    readonly rewrites: ModuleRewrites,
    private readonly rules: Rules,
    /** Present for a twin that shows its values to a log. */
    private readonly tapped?: TappedNodes,
  ) {}

  write(node: AnyNode): string {
    const rule = this.rules[node.type] as ((node: AnyNode, writer: TwinWriter) => string) | undefined;
    const { temporaryCount } = this;
    const text = rule ? rule(node, this) : this.splice(node);
    if (this.tapped?.roots.has(node)) return helper("see", `${this.hook("enter", node)},${text}`);
    if (this.tapped?.parents.has(node)) return this.hook("see", node, text);
    if (!inStackTraces.test(node.type)) return text;
    // The next statement can use the same temporaries, which keeps stack frames small.
    this.temporaryCount = temporaryCount;
    return mark(this.module, node) + text;
  }

  source(node: Pick<Node, "start" | "end">): string {
    return this.module.code.slice(node.start, node.end);
  }

  /** The node's own text, with each child replaced by `writeChild`, or else by its twin. */
  splice(node: AnyNode, writeChild?: (child: AnyNode) => string | undefined): string {
    const { code } = this.module;
    let text = "";
    let position = node.start;
    for (const child of childrenOf(node)) {
      // The space keeps a keyword apart from a rewritten operand, as in `return-x`.
      const gap = child.type === "TemplateElement" ? "" : " ";
      text += code.slice(position, child.start) + gap + (writeChild?.(child) ?? this.write(child));
      position = child.end;
    }
    return text + code.slice(position, node.end);
  }

  /** A call of the runtime on behalf of `node`. */
  hook(name: keyof Runtime, node: Node, ...operands: string[]): string {
    const place = name === "call" || name === "construct" ? mark(this.module, node) : "";
    return `${place}${runtimeName}.${name}(${[siteIdOf(this.module, node), ...operands].join()})`;
  }

  /** Calls that show the log the variables which these patterns have just bound. */
  tapsOf(patterns: readonly Pattern[]): string[] {
    const taps: string[] = [];
    for (const pattern of this.tapped ? patterns : []) {
      walkPattern(
        pattern,
        (part) => part.type === "Identifier" && taps.push(this.hook("see", part, part.name)),
      );
    }
    return taps;
  }

  temporary(): string {
    const name = `${runtimeName}${this.temporaryCount++}`;
    if (!this.frame.temporaries) throw new UnsupportedSyntax("an expression in a parameter list");
    this.frame.temporaries.add(name);
    return name;
  }

  /** Whether the variable is born inside the twin, and so cannot be older than the evaluation. */
  isLocal(name: string): boolean {
    return this.scopes.some((scope) => scope.includes(name));
  }

  inScope(names: string[], write: () => string): string {
    this.scopes.push(names);
    const text = write();
    this.scopes.pop();
    return text;
  }

  inFrame(frame: Frame, write: () => string): string {
    const outer = this.frame;
    this.frame = frame;
    const text = write();
    this.frame = outer;
    return text;
  }

  /** An expression that brings its own temporaries, for a place that cannot declare any. */
  selfContained(write: () => string): string {
    const temporaries = new Set<string>();
    const text = this.inFrame({ ...this.frame, temporaries }, write);
    return temporaries.size > 0 ? `((${[...temporaries].join()})=>(${text}))()` : text;
  }

  /** An expression inside a pattern, which may be part of a parameter list. */
  inPattern(write: () => string): string {
    return this.frame.temporaries ? write() : this.selfContained(write);
  }
}

/** A test that the variable holds a plain number. */
export const isNumber = (name: string): string => `typeof ${name}=="number"`;

/** A call of the runtime that needs no site. */
export function helper(name: keyof Runtime, operand: string): string {
  return `${runtimeName}.${name}(${operand})`;
}
