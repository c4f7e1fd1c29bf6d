import { scattered } from "../core/linear/directions";
import { dot } from "../core/linear/vectors";
import { Box } from "../core/model/region/box";
import { Constraints, type Constraint, type RecordedValues } from "../core/model/region/constraints";
import { allArguments } from "../objective/calling/invoke";
import type { Objective } from "../objective/objective";
import { anyX } from "../objective/region/assemble";
import { pairsOf, type UserConstraint } from "../objective/region/comparison";
import { differencesContradict } from "./directional-check";
import { subtract } from "./general/arithmetic";
import { asInstrumented, call } from "./general/calls";
import { idOf } from "./general/detailed-tape";
import { get } from "./general/members";
import { createRecorder } from "./general/recorder";
import { siteIdOf } from "./sites";

type Recorder = (x: Float64Array) => RecordedValues | undefined;

/** Records a constraint as if it were an objective, and notes its values on the way. */
function recorderOf(objective: Objective, { count, relation, source }: UserConstraint): Recorder | undefined {
  if (!source) return undefined;
  const site = siteIdOf(source.module, source.node ?? source.module.ast);
  let outputs: number[] = [];
  const noteValues = asInstrumented((...variables: unknown[]): number => {
    const sides = call(site, source.call, undefined, allArguments(objective, variables, anyX(objective)));
    const pairs = pairsOf(sides as unknown[], relation, (list, i) => get(site, list, i));
    outputs = pairs.map(([a, b]) => idOf(subtract(site, a, b)));
    return 0;
  });
  const alone = {
    call: noteValues,
    supplied: [],
    maximize: false,
    measure: { kind: "value" },
    calls: undefined,
  } as const;
  const recorder = createRecorder({ ...objective, ...source, ...alone });
  return (x) => {
    const recording = recorder.record(x);
    const isWhole =
      recording && !recording.thrown && recording.escapes.length === 0 && outputs.length === count;
    return isWhole ? { tape: recording.tape, outputs } : undefined;
  };
}

/** Whether the recorded slopes agree with the values at the start, as they do not behind a cache or a bisection. */
function isFaithful(constraint: Constraint, box: Box, start: Float64Array): boolean {
  const alone = new Constraints([constraint], box, start);
  const linear = alone.at(start);
  const recording = linear.recording(0);
  if (!recording) return false;
  const weights = scattered(constraint.count, 1).map((weight, k) =>
    linear.values[k] > -Number.MAX_VALUE ? weight : 0,
  );
  const gradient = new Float64Array(start.length);
  linear.addWeighted(gradient, weights);
  const claim = { x: start, f: dot(weights, linear.values), gradient };
  const value = (x: Float64Array): number => dot(weights, alone.values(x));
  return !differencesContradict({ value, box }, claim, recording.tape.comparisons.length > 0);
}

/** The objective's constraints, each with exact slopes where its code allows. */
export function differentiateConstraints(objective: Objective): Constraints | undefined {
  const { box = Box.unlimited(objective.n), region, start } = objective;
  const list = (region?.constraints ?? []).map((constraint) => {
    const recorded = { ...constraint, record: recorderOf(objective, constraint) };
    return isFaithful(recorded, box, start) ? recorded : constraint;
  });
  return list.length > 0 ? new Constraints(list, box, start) : undefined;
}
