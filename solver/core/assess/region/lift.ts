import { along } from "../../linear/directions";
import type { Face } from "../../model/region/face";
import type { Assessment, Break, Level, Lower } from "../assessment";

/** The parts of any assessment that speak of points, moves or variables. */
interface Evidence {
  lower?: Lower;
  variables?: number[];
  lead?: number;
  jump?: Break;
  kink?: Break;
  direction?: Float64Array;
  outside?: Float64Array;
  levels?: Level[];
}

/** An assessment that was made on a face, in terms of all the variables. `x` is the point that it is of. */
export function liftAssessment(assessment: Assessment, face: Face, x: Float64Array): Assessment {
  const here = face.reduce(x);
  const point = (z: Float64Array): Float64Array =>
    face.lift(z) ?? along(x, face.liftMove(along(z, here, -1)), 1);
  const across = (gap: Break): Break => ({ ...gap, before: point(gap.before), after: point(gap.after) });
  const { lower, variables, lead, jump, kink, direction, outside, levels } = assessment as Evidence;
  const diagonal = new Float64Array(x.length);
  face.free.forEach((i, k) => (diagonal[i] = assessment.diagonal[k]));
  const evidence: Evidence = {
    ...(lower && { lower: { ...lower, x: point(lower.x) } }),
    ...(variables && { variables: variables.map((k) => face.free[k]) }),
    ...(lead !== undefined && { lead: face.free[lead] }),
    ...(jump && { jump: across(jump) }),
    ...(kink && { kink: across(kink) }),
    ...(direction && { direction: face.liftMove(direction) }),
    ...(levels && {
      levels: levels.map((level) => ({
        direction: face.liftMove(level.direction),
        variables: [...face.followers(level.direction), ...level.variables.map((k) => face.free[k])],
      })),
    }),
    ...(outside && { outside: point(outside) }),
  };
  return { ...assessment, ...evidence, step: face.liftMove(assessment.step), diagonal } as Assessment;
}
