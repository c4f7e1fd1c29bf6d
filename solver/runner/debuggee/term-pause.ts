import type { AnyNode } from "acorn";
import { ancestor } from "acorn-walk";
import type MagicString from "magic-string";
import type { Instrumenter, ParsedModule } from "../../objective/program";
import type { Stop } from "../../trace/fit";

/** The statement or the arrow of which the stop's expression is the whole. */
function holderOf({ ast }: ParsedModule, { start, end }: Stop): AnyNode | undefined {
  let holder: AnyNode | undefined;
  ancestor(ast, {
    Expression(node, _state, around) {
      if (node.start !== start || node.end !== end) return;
      const [outer, parent] = around.slice(-3, -1) as AnyNode[];
      if (parent.type !== "VariableDeclarator") holder = parent;
      // The head of a loop has no room for a statement, so the stop comes before the loop.
      else holder = (around.at(-4) as AnyNode).type === "ForStatement" ? (around.at(-4) as AnyNode) : outer;
    },
  });
  return holder;
}

/** Makes the debugger stop before one execution of one statement, and changes nothing else in the user's code. */
export class TermPause implements Instrumenter {
  readonly runtimeName = "$downhillPause";
  /** Counts down only during our own call, since the program may run the statement too. */
  readonly runtime = { visitsLeft: 0 };

  constructor(private readonly stop: Stop) {}

  instrument(module: ParsedModule, edits: MagicString): void {
    const holder = module.path === this.stop.file ? holderOf(module, this.stop) : undefined;
    if (!holder) return;
    const pause = `if (--${this.runtimeName}.visitsLeft === 0) debugger; `;
    if (holder.type === "ArrowFunctionExpression") {
      edits.appendLeft(module.code.lastIndexOf("=>", holder.body.start) + 2, ` { ${pause}return (`);
      edits.appendLeft(holder.end, "); }");
    } else if (holder.type === "VariableDeclaration" && holder.kind !== "var") {
      edits.appendLeft(holder.start, `;${pause}`);
    } else {
      edits.appendLeft(holder.start, `{ ${pause}`);
      edits.appendLeft(holder.end, " }");
    }
  }

  during<T>(call: () => T): T {
    this.runtime.visitsLeft = this.stop.visit;
    try {
      return call();
    } finally {
      this.runtime.visitsLeft = 0;
    }
  }
}
