import type MagicString from "magic-string";
import { declarationOf, isFunctionNode } from "../../objective/definition";
import type { Instrumenter, ParsedModule } from "../../objective/program";

/** Makes the debugger stop on entering the objective, and changes nothing else in the user's code. */
export class EntryPause implements Instrumenter {
  readonly runtimeName = "$downhillPause";
  /** Armed only for our own call, since the file's top-level code may call the objective too. */
  readonly runtime = { armed: false };
  private target?: { path: string; reference: string };
  private inserted = false;

  aimAt(path: string, reference: string): void {
    this.target = { path, reference };
  }

  instrument(module: ParsedModule, edits: MagicString): void {
    const node = module.path === this.target?.path && declarationOf(module, this.target.reference)?.value;
    if (!node || !isFunctionNode(node)) return;
    const pause = ` if (${this.runtimeName}.armed) { ${this.runtimeName}.armed = false; debugger; } `;
    if (node.body.type === "BlockStatement") {
      edits.appendLeft(node.body.start + 1, pause);
    } else {
      edits.appendLeft(module.code.lastIndexOf("=>", node.body.start) + 2, ` {${pause}return (`);
      edits.appendLeft(node.end, "); }");
    }
    this.inserted = true;
  }

  call(objective: (...parameters: unknown[]) => unknown, parameters: unknown[]): unknown {
    this.runtime.armed = true;
    // A computed objective has no body of its own to stop in. Stepping in from here reaches it.
    // eslint-disable-next-line no-debugger
    if (!this.inserted) debugger;
    return objective(...parameters);
  }
}
