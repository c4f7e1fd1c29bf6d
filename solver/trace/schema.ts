import * as z from "zod/mini";
import { diagnosticCodes, type Finding } from "./finding";
import { limits } from "./limits";
import { gradientSources, type HeaderRecord, type IterationRecord, type ResultRecord } from "./records";
import { sizeOf, type Argument, type ShapeNode } from "./shape";

// z.number() refuses NaN and Infinity, which a run may hold anywhere.
const number = z.custom<number>((value) => typeof value === "number");
const numbers = z.array(number);
const count = z.int().check(z.nonnegative());
const evaluations = z.object({ f: count, g: count, h: z.optional(count) });
const names = z.optional(z.array(z.nullable(z.string())));

const shapeNode: z.ZodMiniType<ShapeNode> = z.lazy(() =>
  z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("number") }),
    z.object({
      kind: z.literal("vector"),
      length: count,
      container: z.enum(["Array", "Float64Array"]),
      names,
    }),
    z.object({ kind: z.literal("list"), items: z.array(shapeNode), names }),
    z.object({ kind: z.literal("object"), fields: z.array(z.tuple([z.string(), shapeNode])) }),
  ]),
);

const argument: z.ZodMiniType<Argument> = z.lazy(() =>
  z.union([number, z.array(argument), z.record(z.string(), argument)]),
);

const span = { file: z.string(), line: count, column: count, endLine: count, endColumn: count };

export const spanSchema = z.object(span);
export const fixSchema = z.object({ title: z.string(), tags: z.record(z.string(), z.nullable(z.string())) });

const finding: z.ZodMiniType<Finding> = z.looseObject({
  ...span,
  code: z.enum(diagnosticCodes),
  severity: z.enum(["error", "warning", "info"]),
  message: z.string(),
  related: z.optional(z.array(z.object({ ...span, message: z.string() }))),
  fixes: z.optional(z.array(fixSchema)),
  iteration: z.optional(count),
  x: z.optional(numbers),
});

export const headerSchema: z.ZodMiniType<HeaderRecord> = z
  .looseObject({
    type: z.literal("header"),
    format: z.literal("downhill-trace"),
    version: count,
    file: z.string(),
    function: z.string(),
    startedAt: z.string(),
    n: count.check(z.maximum(limits.variables)),
    shape: z.object({ root: shapeNode, name: z.string(), spread: z.boolean() }),
    start: z.string(),
    maximize: z.optional(z.literal(true)),
    global: z.optional(z.literal(true)),
    reached: z.optional(z.string()),
    region: z.optional(
      z.object({
        lower: z.optional(numbers),
        upper: z.optional(numbers),
        fixed: z.array(count),
        constraints: z.array(z.string()),
      }),
    ),
    method: z.looseObject({
      method: z.string(),
      direction: z.string(),
      lineSearch: z.string(),
      parameters: z.record(z.string(), z.union([number, z.string()])),
      descentBound: z.nullable(number),
    }),
    gradientSource: z.enum(gradientSources),
    gradientDetail: z.string(),
  })
  .check(z.refine((header) => sizeOf(header.shape.root) === header.n, { path: ["shape"] }));

const trial = z.looseObject({
  alpha: number,
  phi: number,
  dphi: z.nullable(number),
  bracket: z.tuple([number, number]),
  origin: z.string(),
  conditions: z.array(
    z.looseObject({
      name: z.string(),
      left: number,
      relation: z.enum(["<", "<=", ">=", ">"]),
      right: number,
      holds: z.boolean(),
    }),
  ),
  accepted: z.boolean(),
  region: z.optional(
    z.looseObject({ radius: number, length: number, damping: number, predictedChange: number }),
  ),
  x: z.optional(numbers),
});

export const iterationSchema: z.ZodMiniType<IterationRecord> = z.looseObject({
  type: z.literal("iteration"),
  k: count,
  f: number,
  gradientNorm: number,
  gradientNorm2: number,
  penalty: z.optional(number),
  violation: z.optional(number),
  slope: number,
  searchSlope: number,
  directionNorm: number,
  beta: z.nullable(number),
  step: number,
  restart: z.boolean(),
  restartReason: z.nullable(
    z.enum([
      "ascent",
      "periodic",
      "powell",
      "stall",
      "breakdown",
      "better-point",
      "bound",
      "multipliers",
      "wall",
      "lower-point",
      "new-start",
    ]),
  ),
  rule: z.string(),
  search: z.string(),
  evaluations,
  trials: z.array(trial),
  x: z.optional(numbers),
  direction: z.optional(numbers),
});

const errors = z.array(z.nullable(number));
const interval = z.tuple([number, number]);
const statistics = z.looseObject({
  kind: z.enum(["least-squares", "likelihood"]),
  standardErrors: errors,
  correlation: z.array(errors),
  observations: z.optional(count),
  degreesOfFreedom: z.optional(count),
  reducedChiSquare: z.optional(number),
  assumption: z.string(),
  profile: z.optional(
    z.looseObject({
      index: count,
      interval,
      symmetric: interval,
      values: numbers,
      rises: numbers,
      threshold: number,
      caveat: z.optional(z.string()),
    }),
  ),
});

export const resultSchema: z.ZodMiniType<ResultRecord> = z.looseObject({
  type: z.literal("result"),
  status: z.enum(["converged", "stalled", "limit", "unbounded", "infeasible", "failed", "cancelled"]),
  message: z.string(),
  f: number,
  x: numbers,
  argument,
  gradientNorm: number,
  iterations: count,
  evaluations,
  calls: z.optional(count),
  statistics: z.optional(statistics),
  statisticsNote: z.optional(z.string()),
  minima: z.optional(z.array(z.object({ f: number, x: numbers, hits: count }))),
  starts: z.optional(count),
  atBounds: z.optional(
    z.array(
      z.object({ variable: z.string(), index: count, bound: z.enum(["lower", "upper"]), multiplier: number }),
    ),
  ),
  constraints: z.optional(
    z.array(z.object({ text: z.string(), entry: z.optional(count), violation: number, multiplier: number })),
  ),
  gradientSource: z.enum(gradientSources),
  gradientDetail: z.string(),
  method: z.string(),
  seconds: number,
  diagnostics: z.array(finding),
});
