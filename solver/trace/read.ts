import type { ZodMiniType } from "zod/mini";
import { formatCount } from "./format";
import { parse } from "./json";
import { traceFormatVersion, type HeaderRecord, type Trace } from "./records";
import { headerSchema, iterationSchema, resultSchema } from "./schema";

/** The file cannot be opened as a run. The message says why. */
export class TraceError extends Error {}

export interface OpenedTrace {
  trace: Trace;
  /** Says what is missing, when the run opened only in part. */
  warning?: string;
}

function parseLine(line: string): Record<string, unknown> {
  try {
    const value = parse(line);
    if (typeof value === "object" && value !== null) return value as Record<string, unknown>;
  } catch {
    // Reported below, as for any other line that is no record.
  }
  throw new TraceError("it is not a whole record");
}

function validate<T>(schema: ZodMiniType<T>, record: unknown): T {
  const parsed = schema.safeParse(record);
  if (parsed.success) return parsed.data;
  throw new TraceError(`its field "${parsed.error.issues[0].path.join(".")}" is missing or wrong`);
}

function readHeader(line: string): HeaderRecord {
  if (!line.includes('"downhill-trace"')) {
    throw new TraceError("This is not a saved Downhill run: its first line is no trace header.");
  }
  let version: unknown;
  try {
    const record = parseLine(line);
    version = record.version;
    if (!(Number(version) > traceFormatVersion)) return validate(headerSchema, record);
  } catch (error) {
    throw new TraceError(`The header of this run is damaged: ${(error as Error).message}.`);
  }
  throw new TraceError(
    `This run was saved by a newer Downhill, in format ${String(version)}. ` +
      `This one reads up to format ${traceFormatVersion}: update it to open the run.`,
  );
}

function addRecord(trace: Trace, record: Record<string, unknown>): void {
  if (trace.result) throw new TraceError("it comes after the result");
  if (record.type === "result") {
    const result = validate(resultSchema, record);
    if (result.x.length !== trace.header.n) throw new TraceError("its point does not have the header's size");
    trace.result = result;
    return;
  }
  const iteration = validate(iterationSchema, record);
  if (iteration.k !== trace.iterations.length) throw new TraceError("its iteration is out of order");
  trace.iterations.push(iteration);
}

/** Reads a trace as far as it is sound. Throws `TraceError` when not even its header is. */
export function readTrace(text: string): OpenedTrace {
  const lines = text.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
  const first = lines.findIndex((line) => line.trim() !== "");
  if (first < 0) throw new TraceError("This is not a saved Downhill run: the file is empty.");
  const trace: Trace = { header: readHeader(lines[first]), iterations: [] };
  const opened = (): string => formatCount(trace.iterations.length, "iteration");

  for (let i = first + 1; i < lines.length; i++) {
    if (lines[i].trim() === "") continue;
    try {
      addRecord(trace, parseLine(lines[i]));
    } catch (error) {
      const cause = (error as Error).message;
      return { trace, warning: `The run is cut short at line ${i + 1}: ${cause}. Opened ${opened()}.` };
    }
  }
  if (!trace.result) return { trace, warning: `The run is cut short: it has no result. Opened ${opened()}.` };
  if (trace.iterations.length < trace.result.iterations) {
    return { trace, warning: `The file holds only the first ${opened()} of the run.` };
  }
  return { trace };
}
