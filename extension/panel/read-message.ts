import * as z from "zod/mini";
import { glossaryTerms } from "../../solver/trace/explanations";
import { diagnosticCodes } from "../../solver/trace/finding";
import { parse } from "../../solver/trace/json";
import { fixSchema, spanSchema } from "../../solver/trace/schema";
import type { PanelMessage } from "../../webview/messages";

// z.number() refuses NaN and Infinity, which a trial step may be.
const number = z.custom<number>((value) => typeof value === "number");
const numbers = z.array(number);
const index = z.int().check(z.nonnegative());
const runId = z.string();
const overrides = z.record(z.string(), z.string());
const term = z.object({ of: z.enum(["series", "parts"]), group: index, index });

const query = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("line"), k: index, alphas: numbers }),
  z.object({ kind: z.literal("slice"), i: index, j: z.optional(index), us: numbers, vs: numbers }),
  z.object({ kind: z.literal("profile"), index }),
  z.object({ kind: z.literal("fit") }),
  z.object({ kind: z.literal("term"), term }),
  z.object({ kind: z.literal("path"), variables: z.array(index) }),
  z.object({ kind: z.literal("point"), k: index, alpha: number, trial: z.optional(index) }),
]);
const point = z.union([
  z.object({ k: index, alpha: number, trial: z.optional(index) }),
  z.object({ x: numbers }),
  z.object({ term }),
]);
const methods = z.array(z.string()).check(z.minLength(1));

const schema: z.ZodMiniType<PanelMessage> = z.union([
  z.object({ type: z.literal("ready") }),
  z.object({ type: z.enum(["minimize-at-cursor", "open-run"]) }),
  z.object({ type: z.literal("follow"), runId }),
  z.object({ type: z.literal("stop"), runId }),
  z.object({ type: z.literal("check-gradient"), runId }),
  z.object({ type: z.enum(["write-start", "copy-result", "save-run", "export-csv"]), runId }),
  z.object({
    type: z.literal("write-limits"),
    runId,
    tags: z.partialRecord(z.enum(["start", "lower", "upper", "fixed"]), z.string()),
  }),
  z.object({ type: z.literal("run"), runId, overrides }),
  z.object({ type: z.literal("compare"), runId, methods, overrides }),
  z.object({ type: z.literal("set-rerun-on-save"), enabled: z.boolean() }),
  z.object({ type: z.literal("inspect"), runId, requestId: z.number(), query }),
  z.object({ type: z.literal("debug"), runId, point }),
  z.object({
    type: z.literal("select"),
    focus: z.optional(z.object({ runId, point: z.optional(point), place: z.string() })),
  }),
  z.object({ type: z.literal("reveal"), span: spanSchema, keepsFocus: z.optional(z.boolean()) }),
  z.object({ type: z.literal("apply-fix"), file: z.string(), function: z.string(), fix: fixSchema }),
  z.object({ type: z.literal("open-docs"), code: z.enum(diagnosticCodes) }),
  z.object({ type: z.literal("define"), term: z.enum(glossaryTerms) }),
]);

/** The panel shows the user's text and saved files, so what it sends is checked like any other input. */
export function readMessage(data: unknown): PanelMessage {
  try {
    return schema.parse(parse(z.string().parse(data)));
  } catch (error) {
    throw new Error("Downhill's panel sent a message that makes no sense. Close it and open it again.", {
      cause: error,
    });
  }
}
