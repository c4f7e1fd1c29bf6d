import type { AnyNode, Node, Pattern } from "acorn";
import { recursive } from "acorn-walk";
import type MagicString from "magic-string";
import type { Finding, SourceSpan } from "../../trace/finding";
import { awaits, isFunctionNode } from "../definition";
import type { Instrumenter, ParsedModule } from "../program";
import { SetupError } from "../setup-error";
import { missingHostGlobal } from "./host-globals";
import { namesBoundBy, withoutExport } from "./module-syntax";
import { testedVariables } from "./tested-variables";

/** A top-level statement that may be skipped. */
interface Guarded {
  module: ParsedModule;
  node: Node;
  /** The variables that it declares, and the expression for them. */
  pattern?: Pattern;
  value?: Node;
}

/** One that was, for want of `global`. */
export interface Skipped extends Guarded {
  global: string;
  span: SourceSpan;
}

/** Thrown by any use of a variable whose declaration was skipped. */
class MissingValueError extends ReferenceError {
  override readonly name = "ReferenceError";

  constructor(
    variable: string,
    readonly skipped: Skipped,
  ) {
    super(
      `\`${variable}\` has no value, because line ${skipped.span.line} needs \`${skipped.global}\` and was skipped`,
    );
  }
}

const wantedGlobal = (error: unknown): string | undefined =>
  error instanceof MissingValueError ? error.skipped.global : missingHostGlobal(error);

/** What the file's variables miss without it, as a sentence to append. */
function lossOf({ node, pattern }: Guarded): string {
  const list = (names: Iterable<string>): string => `\`${[...names].join("`, `")}\``;
  if (pattern) return ` That leaves ${list(namesBoundBy(pattern))} without a value.`;
  const assigned = new Set<string>();
  recursive(node, undefined, {
    Function() {},
    AssignmentExpression: ({ left }) => namesBoundBy(left).forEach((name) => assigned.add(name)),
  });
  return assigned.size > 0 ? ` It would have set ${list(assigned)}.` : "";
}

/**
 * Lets a file go on past a top-level statement that fails only for want of a host's global, such as
 * `document`. What such a statement declares throws when it is used, so that it cannot pass for data.
 */
export class Skipper implements Instrumenter {
  readonly runtimeName = "$downhillSkip";
  readonly skipped: Skipped[] = [];
  private readonly guarded: Guarded[] = [];
  private readonly missingValues = new WeakMap<object, MissingValueError>();

  readonly runtime = {
    enter: (id: number): void => this.enter(id),
    statement: (id: number, error: unknown): void => void this.skip(id, error),
    value: (id: number, compute: () => unknown): unknown => {
      try {
        this.enter(id);
        return this.present(compute());
      } catch (error) {
        return this.standIn(this.skip(id, error));
      }
    },
    /** In an array, since `await` would look into a missing value. */
    awaited: (id: number, compute: () => Promise<unknown[]>): Promise<unknown[]> =>
      compute().catch((error) => [this.standIn(this.skip(id, error))]),
  };

  constructor(private readonly warn: (finding: Finding) => void) {}

  /** True, after a warning at `span`, when a callback failed for the same reason as a skipped statement. */
  excuses(error: unknown, span: SourceSpan): boolean {
    const global = wantedGlobal(error);
    if (global !== undefined) this.report(span, "The code from here on", global);
    return global !== undefined;
  }

  /** Refuses an objective that would silently take a missing value for true. */
  checkUse(module: ParsedModule, code: Node): void {
    const found = this.testOfMissing(module, code);
    if (found) throw new SetupError(`${found.error.message}.`, module.spanOf(found.use));
  }

  instrument(module: ParsedModule, edits: MagicString): void {
    for (const statement of module.ast.body) {
      const node = withoutExport(statement) as AnyNode;
      if (node.type === "VariableDeclaration") {
        for (const { id, init } of node.declarations)
          if (init) this.guardValue(module, edits, statement, init, id);
      } else if (node.type === "ClassDeclaration" && node.id) {
        if (!node.superClass) continue;
        this.guardValue(module, edits, statement, node, node.id);
        edits.prependRight(node.start, `let ${node.id.name} =`).appendLeft(node.end, ";");
      } else if (node === statement && !/Declaration$/.test(node.type) && !("directive" in node)) {
        const id = this.guarded.push({ module, node }) - 1;
        edits.prependRight(node.start, `try { ${this.runtimeName}.enter(${id}); `);
        edits.appendLeft(
          node.end,
          ` } catch ($downhillError) { ${this.runtimeName}.statement(${id}, $downhillError); }`,
        );
      }
    }
  }

  private guardValue(
    module: ParsedModule,
    edits: MagicString,
    node: Node,
    value: AnyNode,
    pattern: Pattern,
  ): void {
    const takesItsName = isFunctionNode(value) || (value.type === "ClassExpression" && !value.superClass);
    if (takesItsName || value.type === "Literal") return;
    const id = this.guarded.push({ module, node, pattern, value }) - 1;
    const [open, close] =
      module.code.slice(value.start, value.end).includes("await") && awaits(value)
        ? [`(await ${this.runtimeName}.awaited(${id}, async () => [(`, ")]))[0]"]
        : [`${this.runtimeName}.value(${id}, () => (`, "))"];
    edits.prependRight(value.start, ` ${open}`).appendLeft(value.end, close);
  }

  private enter(id: number): void {
    const { module, node, value = node } = this.guarded[id];
    const found = this.testOfMissing(module, value);
    if (found) throw found.error;
  }

  private testOfMissing(module: ParsedModule, code: Node): { use: Node; error: Error } | undefined {
    const declarations = this.skipped.filter((each) => each.pattern && each.module.path === module.path);
    for (const use of declarations.length > 0 ? testedVariables(module, code) : []) {
      const skipped = declarations.find(({ pattern = null }) => namesBoundBy(pattern).includes(use.name));
      if (skipped) return { use, error: new MissingValueError(use.name, skipped) };
    }
    return undefined;
  }

  private present(value: unknown): unknown {
    const error = this.missingValues.get(value as object);
    if (error) throw error;
    return value;
  }

  /** Throws the error again, unless a host's global is all that it lacks. */
  private skip(id: number, error: unknown): Skipped {
    const global = wantedGlobal(error);
    if (global === undefined) throw error;
    const guarded = this.guarded[id];
    const { module, node } = guarded;
    const lineEnd = module.code.indexOf("\n", node.start);
    const span = module.spanOf({
      start: node.start,
      end: lineEnd < 0 ? node.end : Math.min(node.end, lineEnd),
    });
    const skipped = { ...guarded, global, span };
    this.skipped.push(skipped);
    this.report(span, "This statement", global, lossOf(guarded));
    return skipped;
  }

  private report(span: SourceSpan, what: string, global: string, loss = ""): void {
    const message = `${what} was skipped: it needs \`${global}\`, which a run does not have.${loss}`;
    this.warn({ ...span, code: "skipped-statement", severity: "warning", message });
  }

  /** A value that the pattern takes apart into missing ones. */
  private standIn(skipped: Skipped, pattern: Pattern | null | undefined = skipped.pattern): unknown {
    if (pattern?.type === "AssignmentPattern") return this.standIn(skipped, pattern.left);
    if (pattern?.type === "ArrayPattern") return pattern.elements.map((item) => this.standIn(skipped, item));
    if (pattern?.type === "ObjectPattern") {
      const fields = pattern.properties.filter((field) => field.type === "Property");
      const keyOf = ({ key }: (typeof fields)[number]): unknown =>
        "name" in key ? key.name : "value" in key && key.value;
      return Object.fromEntries(fields.map((field) => [keyOf(field), this.standIn(skipped, field.value)]));
    }
    const variable = namesBoundBy(pattern ?? null).join();
    const fail = (): never => {
      throw new MissingValueError(variable, skipped);
    };
    // Every trap of the handler fails. The target is a class, so that calls and `new` reach their traps too.
    const missing = new Proxy(class {}, new Proxy({}, { get: () => fail }));
    this.missingValues.set(missing, new MissingValueError(variable, skipped));
    return missing;
  }
}
