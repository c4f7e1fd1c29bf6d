import { siteAt } from "../autodiff/sites";
import type { Tape } from "../core/model/tape/tape";
import type { Objective, Observations } from "../objective/objective";
import type { Quoted, Series } from "../trace/fit";
import { layoutOf, layoutOfObservations } from "./axes";
import { curveOfModel, curveOnTape, curvePoints } from "./curves";
import type { Stretch } from "./expressions";
import { quote } from "./quote";
import { modelOf, type MissGroup } from "./terms";

/** The misses at the start, with their tape. */
export interface Start {
  tape: Tape;
  groups: MissGroup[];
}

/** A series that the recording shows. */
export function recordedSeries(stretch: Stretch, group: MissGroup, start?: Start): Series {
  const { tape } = stretch;
  const { site, misses } = group;
  const { name = "data", axes, hasOwnX } = layoutOf(stretch, group);
  const before = start?.groups.find(
    (other) =>
      other.site === site &&
      other.misses.length === misses.length &&
      other.misses.every(({ datum }, i) => Object.is(datum, misses[i].datum)),
  )?.misses;
  const x = hasOwnX && misses.length < curvePoints ? axes[0].values : undefined;
  return {
    ...quote(siteAt(tape.site[misses[0].id])),
    name,
    data: misses.map(({ datum }) => datum),
    model: misses.map((miss) => modelOf(tape, miss)),
    start: start && before?.map((miss) => modelOf(start.tape, miss)),
    axes,
    hasOwnX,
    curves: x && {
      fitted: curveOnTape(tape, misses, x),
      start: start && before && curveOnTape(start.tape, before, x),
    },
  };
}

/** The series of `@data`, which needs no recording. */
export function statedSeries(
  objective: Objective,
  data: Observations,
  point: Float64Array,
  where: Quoted,
): Series {
  const { x, y, sigma, names } = data;
  const modelAt = (at: Float64Array): number[] =>
    Array.from(objective.residuals?.(at) ?? [], (miss, i) => y[i] + miss * (sigma?.[i] ?? 1));
  const [model, start] = [point, objective.start].map(modelAt);
  const { axes, hasOwnX } = layoutOfObservations(x, model, names?.x);
  const isCallable = hasOwnX && typeof x[0] === "number" && y.length < curvePoints;
  return {
    ...where,
    name: names?.y ?? "y",
    data: Array.from(y),
    model,
    start,
    sigma: sigma && Array.from(sigma),
    axes,
    hasOwnX,
    curves: isCallable
      ? {
          fitted: curveOfModel(objective, point, axes[0].values, model),
          start: curveOfModel(objective, objective.start, axes[0].values, start),
        }
      : undefined,
  };
}
