import { isExtremum, isStairs } from "../../autodiff/recording";
import type { Branch, Choices, Operand, Operation, Recording, Site } from "../../autodiff/recording";

/** A place where f changes from one formula to another. A cone is the tip of a distance or a root. */
export interface Switch {
  kind: "corner" | "stairs" | "branch" | "cone";
  site: Site;
  /** The operation, or for a branch the last one before it. */
  id: number;
  /** Which formula is in force. */
  state: number;
  /** Roughly how far the variables must move to switch it, as a share of their scales. Infinite if f ignores it. */
  margin: number;
  /** Roughly how much of f's slope passes through it. */
  weight: number;
}

type Position = Pick<Switch, "kind" | "state"> & { gap: number };

const isPower = ({ name }: Operation): boolean => name === "**" || name === "Math.pow";

/** A rounding whose result enters f as a number, and not only as an index. */
export const isWeightyStairs = ({ kind, weight }: Switch): boolean => kind === "stairs" && weight > 0;

const distanceToWhole = (value: number): number => Math.abs(value - Math.round(value));

function positionOf(operation: Operation): Position | undefined {
  const { name, value, operands } = operation;
  const a = Number(operands[0]?.value);
  if (name === "Math.abs") return { kind: "corner", state: Math.sign(a), gap: value };
  if (isStairs(name)) {
    const gap = name === "Math.sign" ? Math.abs(a) : distanceToWhole(name === "Math.round" ? a + 0.5 : a);
    return { kind: "stairs", state: value, gap };
  }
  if (isExtremum(name)) {
    const state = operands.findIndex((operand) => operand.value === value);
    const gapTo = (operand: Operand, k: number): number =>
      k === state ? Infinity : Math.abs(Number(operand.value) - value);
    return {
      kind: "corner",
      state,
      gap: operands.reduce((gap, operand, k) => Math.min(gap, gapTo(operand, k)), Infinity),
    };
  }
  const b = Number(operands[1]?.value);
  if (name === "%")
    return { kind: "corner", state: Math.trunc(a / b), gap: distanceToWhole(a / b) * Math.abs(b) };
  if (name === "Math.atan2")
    return { kind: "corner", state: b < 0 ? Math.sign(a) : 0, gap: Math.PI - Math.abs(value) };
  const isRoot = name === "Math.sqrt" || name === "Math.cbrt" || (isPower(operation) && b > 0 && b < 1);
  return isRoot || name === "Math.hypot" ? { kind: "cone", state: 0, gap: Math.abs(value) } : undefined;
}

/** Follows an evaluation in order, and notes its switches. */
export class SwitchReader {
  readonly switches: Switch[] = [];
  /** For each value, a bound on how much it changes when every variable moves by its scale. */
  private readonly reach: Float64Array;
  private nextBranch = 0;

  constructor(
    private readonly recording: Recording,
    scales: Float64Array,
  ) {
    this.reach = new Float64Array(recording.operationCount);
    this.reach.set(scales);
  }

  read(operation: Operation): void {
    const { id, site, operands, adjoint } = operation;
    this.readBranches(id);
    if (!site) return;
    let ofOperands = 0;
    for (const operand of operands) {
      ofOperands = Math.max(ofOperands, this.reachOf(operand));
      this.reach[id] += Math.abs(operand.partial) * this.reachOf(operand) || 0;
    }
    const position = positionOf(operation);
    if (!position) return;
    const { kind, state, gap } = position;
    const reach = kind === "cone" ? this.reach[id] : ofOperands;
    const margin = adjoint === 0 ? Infinity : gap / reach || 0;
    this.switches.push({ kind, site, id, state, margin, weight: Math.abs(adjoint) * reach });
  }

  finish(): Switch[] {
    this.readBranches(Infinity);
    return this.switches;
  }

  private reachOf({ id }: Branch["left"]): number {
    return id < 0 ? 0 : this.reach[id];
  }

  private readBranches(before: number): void {
    const { branches } = this.recording;
    for (
      ;
      this.nextBranch < branches.length && branches[this.nextBranch].after <= before;
      this.nextBranch++
    ) {
      const { site, left, right, outcome, after } = branches[this.nextBranch];
      const gap = Math.abs(Number(left.value) - (Number(right.value) || 0));
      const margin = gap / (this.reachOf(left) + this.reachOf(right)) || 0;
      this.switches.push({ kind: "branch", site, id: after - 1, state: Number(outcome), margin, weight: 0 });
    }
  }
}

/** The switch that differs between two evaluations and carries the most slope, or else the first branch. */
export function flippedSwitch(before: readonly Switch[], after: readonly Switch[]): Switch | undefined {
  const statesAfter = new Map<Site, number[]>();
  for (const { site, state } of after.toReversed()) {
    if (statesAfter.has(site)) statesAfter.get(site)?.push(state);
    else statesAfter.set(site, [state]);
  }
  let flipped: Switch | undefined;
  for (const candidate of before) {
    const state = statesAfter.get(candidate.site)?.pop();
    if (state === undefined || state === candidate.state) continue;
    if (!flipped || candidate.weight > flipped.weight) flipped = candidate;
    // Past a branch that went the other way, the two evaluations no longer correspond.
    if (candidate.kind === "branch") break;
  }
  return flipped;
}

/** The same from sparse recordings. A site that was reached more or less often only followed another's choice. */
export function changedChoice(before: readonly Choices[], after: readonly Choices[]): Switch | undefined {
  const changed = before.find(({ site, count, digest }) =>
    after.some((other) => other.site === site && other.count === count && other.digest !== digest),
  );
  return changed && { kind: changed.kind, site: changed.site, id: -1, state: 0, margin: 0, weight: 0 };
}
