import type { Node } from "acorn";
import type { ParsedModule } from "./program";
import { LineIndex, scriptLineBreak } from "./source-text";

// Differentiation runs rewritten copies of the user's code. Marks in a copy lead its stack frames back.

/** A place in the user's code. */
export interface Frame {
  module: ParsedModule;
  /** An offset in `module.code`. */
  offset: number;
}

const marked: Frame[] = [];
const scripts: string[] = [];
const markStart = "/*downhill:";

/** A comment for generated code. Frames from here to the next mark are reported at `node`. */
export function mark(module: ParsedModule, node: Pick<Node, "start">): string {
  return `${markStart}${marked.push({ module, offset: node.start }) - 1}*/`;
}

/** Gives code for `eval` a name, by which its frames are recognised. */
export function nameGenerated(code: string): string {
  return `${code}\n//# sourceURL=downhill-generated-${scripts.push(code) - 1}`;
}

/** The last mark between two offsets of a script. */
export function lastMark(script: string, from: number, to: number): Frame | undefined {
  const at = script.lastIndexOf(markStart, to);
  return at < from ? undefined : marked[parseInt(script.slice(at + markStart.length, at + 30))];
}

/** The place behind a stack frame, if it lies in named code. Lines and columns count from 1. */
export function frameInGenerated(scriptName: string, line: number, column: number): Frame | undefined {
  const script = scripts[Number(/downhill-generated-(\d+)$/.exec(scriptName)?.[1])] as string | undefined;
  if (script === undefined) return undefined;
  return lastMark(script, 0, new LineIndex(script, scriptLineBreak).offsetAt(line - 1, column - 1));
}

/** Stack traces show this name between an evaluation and the user's program that is held below it. */
export const heldFrame = "downhillHoldsProgram";
