import { Feasibility } from "../../core/assess/region/feasibility";
import { Travel } from "../../core/assess/travel";
import { along, indicesWhere, scattered, typicalSizes } from "../../core/linear/directions";
import type { SolveResult } from "../../core/solve";
import type { Conflict } from "../../core/terms/verdict";
import type { Finding, SourceSpan } from "../../trace/finding";
import { findingAt, type Draft } from "../findings";
import type { Examined, Subject } from "../subject";
import { listOf, nameOf, sentences, short, valuesOf } from "../wording";
import { rowName, rowsOf, type Row } from "./holding";

/** The distance at which a constraint is tried for a value beside the result, as a share of the typical sizes. */
const beside = 1e-6;

function atTag(objective: Examined, x: Float64Array, span: SourceSpan | undefined, draft: Draft): Finding {
  return findingAt({ objective, x }, { ...draft, place: span && { span } });
}

/** The first of these rows for each constraint. */
const onePerConstraint = (rows: Row[]): Row[] =>
  rows.filter(({ constraint }, k) => rows[k - 1]?.constraint !== constraint);

/** A note on a start that had to be moved. */
export function noteMovedStart(objective: Examined): Finding | undefined {
  const { box, region, start, startSpan } = objective;
  if (!box || !region) return undefined;
  const { writtenStart } = region;
  const moved = indicesWhere(start.length, (i) => start[i] !== writtenStart[i]);
  if (moved.length === 0) return undefined;
  const why = box.contains(writtenStart)
    ? `The start is on a bound, where ${objective.name} or its slope has no finite value`
    : "The start is outside the bounds";
  const moves = listOf(
    moved,
    (i) => `${nameOf(objective, i)} from ${short(writtenStart[i])} to ${short(start[i])}`,
  );
  return atTag(objective, start, startSpan, {
    code: "start-moved",
    severity: "info",
    message: `${why}, so it was moved in: ${moves}.`,
  });
}

/** An error at each tag that has a part in the conflict. */
function reportConflict(
  { model, objective }: Subject<Examined>,
  { x }: SolveResult,
  conflict: Conflict,
): Finding[] {
  const { box, region } = objective;
  const all = rowsOf(objective);
  const values = model.constraints?.values(x);
  const rows = conflict.rows.filter((row) => row < all.length);
  const tagOf = (i: number): "fixed" | "lower" | "upper" =>
    region?.fixed.includes(i) ? "fixed" : x[i] === box?.lower[i] ? "lower" : "upper";
  const limitOf = (i: number): string =>
    tagOf(i) === "fixed"
      ? `${nameOf(objective, i)} fixed at ${short(x[i])}`
      : `the ${tagOf(i)} bound ${short(x[i])} of ${nameOf(objective, i)}`;
  const parts = [...rows.map((row) => rowName(all[row])), ...conflict.variables.map(limitOf)];
  const misses = listOf(
    rows,
    (row) => `${rows.length > 1 ? rowName(all[row]) : "it"} by ${short(Math.abs(values?.[row] ?? NaN))}`,
  );
  const message = sentences(
    parts.length > 1
      ? `No point was found that meets ${listOf(parts, String)} at once.`
      : `No point was found that meets ${parts[0]}.`,
    `The nearest, ${valuesOf(objective, x)}, misses ${misses}.`,
    parts.length > 1 ? "Loosen or remove one of them." : "Check its sign and its constants.",
    "If you know a point that meets them all, start there.",
  );
  const spans = [
    ...onePerConstraint(rows.map((row) => all[row])).map(({ constraint }) => constraint.span),
    ...[...new Set(conflict.variables.map(tagOf))].map((tag) => region?.spans[tag]),
  ];
  const distinct = [...new Set(spans)];
  return distinct.map((span) => {
    const related = distinct.flatMap((other) =>
      other && other !== span ? { ...other, message: "It conflicts with this." } : [],
    );
    return atTag(objective, x, span, { code: "infeasible", severity: "error", message, related });
  });
}

/** What there is to say of the constraints of a run that did not converge. It takes no call of f. */
export function constraintFindings(subject: Subject<Examined>, result: SolveResult): Finding[] {
  const { model, objective } = subject;
  const { constraints } = model;
  const { conflict, status, x } = result;
  if (!constraints || status === "converged") return [];
  if (conflict) return reportConflict(subject, result, conflict);
  const all = rowsOf(objective);
  const travel = new Travel(objective.start);
  travel.include(x);
  const linear = constraints.at(x);
  const broken = new Feasibility(linear, travel).broken;
  const unmet = onePerConstraint(broken.map((row) => all[row])).map((row) => {
    const miss = Math.abs(linear.values[all.indexOf(row)]);
    const message = `The run ended before it met ${rowName(row)}, which it misses by ${short(miss)}.`;
    return atTag(objective, x, row.constraint.span, { code: "infeasible", severity: "warning", message });
  });
  const direction = scattered(x.length, 1, typicalSizes(x, objective.start));
  const nearby = [beside, -beside].map((t) =>
    constraints.values(constraints.box.nearest(along(x, direction, t))),
  );
  const faulty = all.filter(
    (_, row) => status === "stalled" && nearby.some((values) => !Number.isFinite(values[row])),
  );
  const undefinedNearby = onePerConstraint(faulty).map((row) => {
    const message = `${rowName(row)} has no value just past ${valuesOf(objective, x)}, where the run ended. Add a bound that keeps the variables where it has one.`;
    return atTag(objective, x, row.constraint.span, { code: "not-finite", severity: "error", message });
  });
  return [...undefinedNearby, ...unmet];
}

/** A note at each constraint whose code cannot be differentiated. */
export function noteDifferenced({ model, objective }: Subject<Examined>): Finding[] {
  return (objective.region?.constraints ?? []).flatMap(({ source, span, text }, k) => {
    if (!source || model.constraints?.list[k].record) return [];
    const message = `No derivative can follow the code of \`${text}\`, so its slopes come from finite differences. Look for a string, a cache or a search in it.`;
    return [
      atTag(objective, objective.start, span, { code: "no-automatic-gradient", severity: "info", message }),
    ];
  });
}
