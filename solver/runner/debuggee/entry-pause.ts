import type { Function as FunctionNode } from "acorn";
import type MagicString from "magic-string";
import { functionNodesIn, isFunctionNode } from "../../objective/definition";
import type { ObjectiveDeclaration } from "../../objective/find";
import type { Instrumenter, ParsedModule } from "../../objective/program";
import { codeOf } from "../../objective/reach/locate";

/** Makes the debugger stop on entering the objective, and changes nothing else in the user's code. */
export class EntryPause implements Instrumenter {
  readonly runtimeName = "$downhillPause";
  /** Armed only for our own call, since the program may call the objective too. */
  readonly runtime = { armed: false };
  private target?: ObjectiveDeclaration;

  aimAt(declaration: ObjectiveDeclaration): void {
    this.target = declaration;
  }

  instrument(module: ParsedModule, edits: MagicString): void {
    // Any function may turn out to be a computed objective, so the first that our call enters stops.
    if (!this.target?.fn)
      return functionNodesIn(module.ast)
        .reverse()
        .forEach((node) => this.insert(node, module, edits));
    const node = module.path === this.target.span.file && codeOf(module, this.target);
    if (node && isFunctionNode(node)) this.insert(node, module, edits);
  }

  during<T>(call: () => T): T {
    this.runtime.armed = true;
    return call();
  }

  private insert({ body, end }: FunctionNode, { code }: ParsedModule, edits: MagicString): void {
    const pause = ` if (${this.runtimeName}.armed) { ${this.runtimeName}.armed = false; debugger; } `;
    if (body.type === "BlockStatement") {
      const directive = body.body.findLast((statement) => "directive" in statement);
      edits.appendLeft(directive?.end ?? body.start + 1, directive ? `;${pause}` : pause);
    } else {
      edits.appendLeft(code.lastIndexOf("=>", body.start) + 2, ` {${pause}return (`);
      edits.appendLeft(end, "); }");
    }
  }
}
