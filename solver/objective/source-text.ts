import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { decodeText } from "../trace/decode";
import type { SourceSpan } from "../trace/finding";
import { formatMegabytes, limits } from "../trace/limits";
import { SetupError } from "./setup-error";
import { truePath } from "./true-path";

/** Converts between offsets and zero-based lines and columns. */
export class LineIndex {
  private readonly starts = [0];

  constructor(text: string, lineBreak: RegExp) {
    for (const match of text.matchAll(lineBreak)) this.starts.push(match.index + match[0].length);
  }

  offsetAt(line: number, column: number): number {
    return this.starts[Math.min(line, this.starts.length - 1)] + column;
  }

  positionAt(offset: number): { line: number; column: number } {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, column: offset - this.starts[low] };
  }
}

/** Compilers and stack traces also break lines at U+2028 and U+2029. Editors do not. */
export const scriptLineBreak = /\r\n|[\n\r\u2028\u2029]/g;
const editorLineBreak = /\r\n|[\n\r]/g;

/** A file as the user wrote it. */
export class SourceText {
  private lines?: LineIndex;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  span(start: number, end: number): SourceSpan {
    this.lines ??= new LineIndex(this.text, editorLineBreak);
    const from = this.lines.positionAt(start);
    const to = this.lines.positionAt(end);
    return {
      file: this.path,
      line: from.line + 1,
      column: from.column + 1,
      endLine: to.line + 1,
      endColumn: to.column + 1,
    };
  }
}

/** Windows paths ignore case, and editors lower the drive letter. */
export function pathKey(path: string): string {
  return process.platform === "win32" ? resolve(path).toLowerCase() : resolve(path);
}

/** Links, and disks that ignore case, give a file several paths. It must load once, and get its unsaved text. */
export function identityOf(path: string): string {
  return pathKey(truePath(path));
}

function checkSize(path: string, size: number, limit: number): void {
  if (size <= limit) return;
  throw new SetupError(
    `${path} is ${formatMegabytes(size)}, and the limit is ${formatMegabytes(limit)}. ` +
      "Move its data to a file that the code reads.",
  );
}

/** Reads a file from the editor's unsaved text when there is one, else from disk. */
export function readSource(path: string, overlay: string | undefined): SourceText {
  const limit = path.endsWith(".json") ? limits.jsonBytes : limits.sourceBytes;
  if (overlay !== undefined) {
    checkSize(path, overlay.length, limit);
    return new SourceText(path, overlay.replace(/^\uFEFF/, ""));
  }
  try {
    const stats = statSync(path);
    if (!stats.isFile())
      throw new SetupError(`${path} is not a file. Name the file that holds the function.`);
    checkSize(path, stats.size, limit);
    return new SourceText(path, decodeText(readFileSync(path)));
  } catch (error) {
    if (error instanceof SetupError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    throw new SetupError(code === "ENOENT" ? `There is no file ${path}.` : `Cannot read ${path}: ${message}`);
  }
}
