import { indicesWhere, product, typicalSizes } from "../../core/linear/directions";
import { maxNorm } from "../../core/linear/vectors";
import type { SolveResult } from "../../core/solve";
import type { UserConstraint } from "../../objective/region/comparison";
import { formatCount, formatNumber } from "../../trace/format";
import type { ActiveBound, ConstraintState, Holding } from "../../trace/region";
import { attempt } from "../probes/sampler";
import type { Examined, Subject } from "../subject";
import { nameOf, quoteText, sentences } from "../wording";

const mostNamed = 3;

/** A row of the user's constraints. */
export interface Row {
  constraint: UserConstraint;
  entry: number;
}

export const rowsOf = ({ region }: Examined): Row[] =>
  (region?.constraints ?? []).flatMap((constraint) =>
    Array.from({ length: constraint.count }, (_, entry) => ({ constraint, entry })),
  );

/** "`a + b <= 1`", or "entry 2 of `x <= y`". */
export const rowName = ({ constraint, entry }: Row): string =>
  `${constraint.isList ? `entry ${entry} of ` : ""}${quoteText(constraint.text)}`;

/** The variables that are on a bound, fixed ones apart. */
function onBounds({ box: own }: Examined, { walls, x }: SolveResult): number[] {
  const box = walls?.box ?? own;
  return box ? indicesWhere(x.length, (i) => box.inwards(i, x[i]) !== 0) : [];
}

function boundAt(objective: Examined, { assessment, walls, x }: SolveResult, i: number): ActiveBound {
  const { activity } = assessment ?? {};
  return {
    variable: objective.variableName(i),
    index: i,
    bound: (walls?.box ?? objective.box)?.inwards(i, x[i]) === 1 ? "lower" : "upper",
    multiplier: activity ? activity.held[i] && Math.abs(activity.pressure[i]) : NaN,
  };
}

/** Which bounds the result is on, and how it stands with each constraint. It takes no call of f. */
export function holdingOf({ model, objective }: Subject<Examined>, result: SolveResult): Holding {
  const { constraints } = model;
  const values = constraints?.values(result.x);
  const stateOf = ({ constraint, entry }: Row, row: number): ConstraintState => ({
    text: constraint.text,
    ...(constraint.isList && { entry }),
    violation: constraints?.violation(row, values?.[row] ?? NaN) ?? NaN,
    multiplier: result.assessment?.activity?.multipliers[row] ?? NaN,
  });
  const hasBounds = objective.region?.bounds || result.walls?.found.some(({ bounds }) => bounds.length > 0);
  return {
    ...(hasBounds && { atBounds: onBounds(objective, result).map((i) => boundAt(objective, result, i)) }),
    ...(constraints && { constraints: rowsOf(objective).map(stateOf) }),
  };
}

/** What holds a converged result back, and what loosening each would gain, the most telling first. */
export function describeHolding(
  { model, objective }: Subject<Examined>,
  result: SolveResult,
): string | undefined {
  const activity = result.assessment?.activity;
  if (!activity) return undefined;
  const { x } = result;
  const sizes = typicalSizes(x, objective.start);
  const gain = (multiplier: number): string =>
    Number.isFinite(multiplier)
      ? `would gain about ${formatNumber(Math.abs(multiplier), 3)} for each unit`
      : "would gain much at first";
  const bounds = onBounds(objective, result)
    .filter((i) => activity.held[i] && activity.pressure[i] !== 0)
    .map((i) => ({
      worth: Math.abs(activity.pressure[i]) * sizes[i],
      say(): string {
        const { bound, multiplier } = boundAt(objective, result, i);
        const verb = bound === "lower" ? "lowering" : "raising";
        return `${nameOf(objective, i)} is held at its ${bound} bound, ${formatNumber(x[i])}: ${verb} that ${gain(multiplier)}.`;
      },
    }));
  const linear = model.constraints?.at(x);
  const rows = rowsOf(objective).flatMap((row, k) => {
    const multiplier = activity.multipliers[k];
    if (!multiplier || !linear) return [];
    const { relation } = row.constraint;
    const isUp = relation === "==" ? multiplier > 0 : relation === "<=";
    const say = (): string =>
      `${row.constraint.isList ? rowName(row).replace("entry", "Entry") : `The constraint ${rowName(row)}`} holds it back: ${isUp ? "raising" : "lowering"} its right side ${gain(multiplier)}.`;
    return [
      {
        worth: Math.abs(multiplier) * (attempt(() => maxNorm(product(linear.gradient(k), sizes))) ?? 0),
        say,
      },
    ];
  });
  // The rows of the walls come after the user's own.
  const isOnWall = activity.multipliers.some(
    (multiplier, row) => multiplier > 0 && row >= (model.constraints?.count ?? 0),
  );
  const wall = isOnWall ? [{ worth: 0, say: () => "A wall in the code holds it back." }] : [];
  const all = [...bounds, ...rows, ...wall].sort((a, b) => b.worth - a.worth);
  if (all.length === 0) {
    const hasLimits =
      objective.region && (objective.region.constraints.length > 0 || objective.region.bounds);
    return hasLimits && activity.rows.length === 0
      ? `No ${linear ? "bound or constraint" : "bound"} holds it back.`
      : undefined;
  }
  const rest = all.length - mostNamed;
  return sentences(
    ...all.slice(0, mostNamed).map(({ say }) => say()),
    rest > 0 && `${formatCount(rest, "more limit")} ${rest === 1 ? "holds" : "hold"} it too.`,
  );
}
