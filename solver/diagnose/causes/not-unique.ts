import type { Level } from "../../core/assess/assessment";
import { isPower } from "../../core/model/tape/operations";
import { SecondOrder } from "../../core/model/tape/second-order";
import type { Tape } from "../../core/model/tape/tape";
import type { Fix } from "../../trace/finding";
import { findingAt, locate } from "../findings";
import type { FinalPoint } from "../probes/final-point";
import { namesOf, quote, sentences } from "../wording";
import type { Cause } from "./cause";

/** Two changes cancel when they leave less than this share of themselves. */
const CANCELLED = 1e-6;
const STRAY_ZERO = 1e-9;
/** Fewer variables make no layout. */
const LEAST_IN_LAYOUT = 3;

/** The first operation on the way to f that stays the same along a level, though its operands do not. */
function meetingOf(tape: Tape, { direction, variables }: Level): number | undefined {
  const secondOrder = new SecondOrder(tape);
  const { tangent, byLeft, byRight } = secondOrder;
  const isUsed = tape.ancestorsOf([tape.result]);
  const moves = new Uint8Array(tape.length);
  secondOrder.sweepForward(direction);
  for (const i of variables) moves[i] = 1;
  for (let id = tape.n; id < tape.length; id++) {
    const [a, b] = [tape.left[id], tape.right[id]];
    moves[id] = moves[a] || moves[b] || 0;
    if (!isUsed[id] || !moves[a] || !moves[b]) continue;
    const parts = Math.abs(byLeft[id] * tangent[a]) + Math.abs(byRight[id] * tangent[b]);
    if (
      parts > 0 &&
      Math.abs(tangent[id]) <= CANCELLED * parts &&
      tape.variablesBehind([id]).filter((i) => moves[i]).length > 1
    )
      return id;
  }
  return undefined;
}

/** Whether an operation is a difference of two places, or a sum of squares or products, as a distance is. */
function isGeometric(tape: Tape, id: number): boolean {
  const name = tape.nameOf(id);
  const isProduct = (operand: number): boolean =>
    isPower(tape.nameOf(operand)) ||
    (tape.nameOf(operand) === "*" && tape.left[operand] >= 0 && tape.right[operand] >= 0);
  return name === "-" || name === "Math.hypot" || (name === "+" && isProduct(tape.right[id]));
}

function isShift({ direction, variables }: Level): boolean {
  return variables.every((i) => Math.abs(direction[i] / direction[variables[0]] - 1) < 1e-3);
}

/** A layout moves as a whole in several ways, or in one that every pair of its points absorbs for itself. */
function movesAsWhole({ recording, x }: FinalPoint, levels: Level[], variables: number[]): boolean {
  if (variables.length < LEAST_IN_LAYOUT) return false;
  if (levels.every(isShift) && levels.some((level) => level.variables.length >= LEAST_IN_LAYOUT)) return true;
  if (!recording) return levels.length > 1 && variables.length > Math.max(LEAST_IN_LAYOUT, x.length / 2);
  const { tape } = recording;
  const meetings = levels.map((level) => meetingOf(tape, level));
  if (!meetings.every((id) => id !== undefined && isGeometric(tape, id))) return false;
  const isOnlyPlace = variables.every((i) => tape.variablesBehind([meetings[0] as number]).includes(i));
  return levels.length > 1 || !isOnlyPlace;
}

/** A start that is copied from an answer of 0 has only rounding errors for sizes, and any bowl is level over those. */
function isAmongZeros({ f, sampler, sizes, x }: FinalPoint, { variables }: Level): boolean {
  const zeros = x.map((value, i) => (variables.includes(i) ? 0 : value));
  return variables.every((i) => sizes[i] <= STRAY_ZERO) && sampler.value(zeros) <= f;
}

/** Each level is closed by fixing the variable that leads it. */
function fixLeads({ objective }: FinalPoint, levels: Level[]): Fix[] {
  const leads = [...new Set(levels.map(({ variables }) => variables.at(-1) as number))];
  if (leads.length < levels.length || leads.length > 3) return [];
  const names = (indices: readonly number[]): string =>
    indices.map((i) => objective.variableName(i)).join(", ");
  // A variable that starts at 0 may be a factor, and would stay 0.
  if (leads.some((i) => objective.start[i] === 0)) return [];
  return [
    {
      title: `Fix ${names(leads)} at the start`,
      tags: { fixed: names([...(objective.region?.fixed ?? []), ...leads]) },
    },
  ];
}

export const notUnique: Cause = {
  aside(end) {
    const { objective } = end;
    // A level along one variable alone is an unused variable, or a flat bottom.
    const levels = (end.assessedAs("minimum")?.levels ?? []).filter(
      (level) => level.variables.length > 1 && !isAmongZeros(end, level),
    );
    if (!end.hasConverged || levels.length === 0) return undefined;
    const variables = [...new Set(levels.flatMap((level) => level.variables))].sort((a, b) => a - b);
    if (movesAsWhole(end, levels, variables)) {
      return findingAt(end, {
        code: "not-unique",
        severity: "info",
        message: `The result can be moved or turned as a whole without changing ${objective.name}, so only how the variables stand to each other is determined. Another start gives the same shape in another place.`,
      });
    }
    const { recording } = end;
    const id = recording && meetingOf(recording.tape, levels[0]);
    const site = id === undefined ? undefined : recording?.operation(id).site;
    return findingAt(end, {
      code: "not-unique",
      severity: "warning",
      message: sentences(
        `${namesOf(objective, variables)} can trade against each other without changing ${objective.name}${site ? `: they meet in ${quote(site)}` : ""}.`,
        "Their values are one answer of many, and another start gives others.",
        `Fix ${levels.length > 1 ? "some" : "one"} of them, or merge them into fewer variables.`,
      ),
      place: site && locate(end, { site, id }),
      fixes: fixLeads(end, levels),
    });
  },
};
