import { isExtremum, isStairs, type Operation, type Recording, type Site } from "../../autodiff/recording";

/** An expression past which a small move of some variables makes no difference. */
export interface Blocker {
  kind: "stairs" | "escape" | "saturation" | "clamp" | "threshold";
  site: Site;
  id: number;
  operation?: Operation;
}

/** Beyond these arguments, each function or the sigmoid built on it has lost nearly all of its slope. */
const saturatesAt: Record<string, number> = {
  "Math.exp": 8,
  "Math.expm1": 8,
  "Math.tanh": 4,
  "Math.atan": 100,
  "Math.cosh": 8,
};

export function isSaturated({ name, operands }: Operation): boolean {
  return Math.abs(Number(operands[0]?.value)) > saturatesAt[name];
}

function blockingKind(operation: Operation, isLive: (id: number) => boolean): Blocker["kind"] | undefined {
  const { name, operands } = operation;
  if (isStairs(name)) return "stairs";
  if (isSaturated(operation)) return "saturation";
  const isPassedOver = isExtremum(name) && operands.every(({ id, partial }) => !isLive(id) || partial === 0);
  return isPassedOver ? "clamp" : undefined;
}

/**
 * What stands between these variables and f, the likeliest first. Empty when a path reaches f unhindered,
 * and when no path leads anywhere.
 */
export function hiddenSlope(recording: Recording, variables: readonly number[]): Blocker[] {
  const live = new Uint8Array(recording.operationCount);
  for (const index of variables) live[index] = 1;
  const isLive = (id: number): boolean => id >= 0 && live[id] === 1;
  const blockers = new Map<Site, Blocker>();
  const add = (blocker: Blocker): void => {
    if (!blockers.has(blocker.site)) blockers.set(blocker.site, blocker);
  };
  for (let id = recording.gradient.length; id < live.length; id++) {
    const operation = recording.operation(id);
    if (!operation.site || !operation.operands.some((operand) => isLive(operand.id))) continue;
    const kind = blockingKind(operation, isLive);
    if (kind) add({ kind, site: operation.site, id, operation });
    else live[id] = 1;
  }
  if (isLive(recording.resultId)) return [];
  for (const { site, left, right, after } of recording.branches) {
    if (isLive(left.id) || isLive(right.id)) add({ kind: "threshold", site, id: after - 1 });
  }
  for (const { site } of recording.escapes) add({ kind: "escape", site, id: -1 });
  const order: Blocker["kind"][] = ["stairs", "escape", "saturation", "clamp", "threshold"];
  return [...blockers.values()].sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
}
