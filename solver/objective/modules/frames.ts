import { TraceMap, traceSegment } from "@jridgewell/trace-mapping";
import { findNodeAround } from "acorn-walk";
import type MagicString from "magic-string";
import type { SourceSpan } from "../../trace/finding";
import { lastMark, type Frame } from "../generated-code";
import type { ParsedModule } from "../program";
import { LineIndex, scriptLineBreak } from "../source-text";

/** Leads stack frames from a module's wrapped and instrumented script back to its own code. */
export class FrameMap {
  private readonly script: string;
  private readonly map: TraceMap;
  /** Stack traces and the map count lines differently. */
  private readonly lines: Record<"trace" | "script" | "code", LineIndex>;

  constructor(
    private readonly module: ParsedModule,
    edits: MagicString,
  ) {
    this.script = edits.toString();
    this.map = new TraceMap(edits.generateMap({ hires: "boundary", source: module.path }).toString());
    this.lines = {
      trace: new LineIndex(this.script, scriptLineBreak),
      script: new LineIndex(this.script, /\n/g),
      code: new LineIndex(module.code, /\n/g),
    };
  }

  frameAt(traceLine: number, traceColumn: number): Frame | undefined {
    return this.frameAtOffset(this.lines.trace.offsetAt(traceLine - 1, traceColumn - 1));
  }

  frameAtOffset(at: number): Frame | undefined {
    const { line, column } = this.lines.script.positionAt(at);
    const segment = traceSegment(this.map, line, column);
    if (!segment || segment.length === 1) return lastMark(this.script, 0, at);
    // A mark since the last original token means that the frame is in inserted code.
    const inserted = lastMark(this.script, this.lines.script.offsetAt(line, segment[0]), at);
    return inserted ?? { module: this.module, offset: this.lines.code.offsetAt(segment[2], segment[3]) };
  }
}

/** A frame points at one token. People look for the call or the access that it belongs to. */
export function spanOfFrame({ module, offset }: Frame): SourceSpan {
  const isWhole = (type: string): boolean =>
    /^(Call|New|Assignment)Expression$|Statement$|Declaration$/.test(type);
  const node = findNodeAround(
    module.ast,
    offset + 1,
    (type, { start }) => start <= offset && isWhole(type),
  )?.node;
  const span = node && module.spanOf(node);
  if (span && span.line === span.endLine) return span;
  const lineEnd = module.code.indexOf("\n", offset);
  return module.spanOf({
    start: offset,
    end: Math.min(node?.end ?? Infinity, lineEnd < 0 ? module.code.length : lineEnd),
  });
}
