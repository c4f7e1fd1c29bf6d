import type { SiteId } from "../autodiff/sites";
import { isLinear, squareAt } from "../core/model/tape/squares";
import type { Tape } from "../core/model/tape/tape";

/** The terms that one expression adds to a sum: their operations, in order, and what each adds. */
export interface TermGroup {
  site: SiteId;
  ids: number[];
  amounts: number[];
  /** Whether they are the constant operands of those operations. */
  isConstant: boolean;
}

const isAddition = (tape: Tape, id: number): boolean =>
  id >= tape.n && (tape.nameOf(id) === "+" || tape.nameOf(id) === "-");

/** The first operand that varies. */
const operandOf = (tape: Tape, id: number): number => (tape.left[id] < 0 ? tape.right[id] : tape.left[id]);

/** Takes a value apart into terms that add up to it, through sums and constant multiples of sums. */
export function termsOf(tape: Tape, sum: number): TermGroup[] {
  const isSum = new Uint8Array(sum + 1);
  for (let id = tape.n; id <= sum; id++)
    isSum[id] = isAddition(tape, id) ? 1 : isLinear(tape, id) ? isSum[operandOf(tape, id)] : 0;

  const groups = new Map<number, TermGroup>();
  const add = (id: number, amount: number, isConstant = false): void => {
    const key = 2 * tape.site[id] + Number(isConstant);
    const group = groups.get(key) ?? { site: tape.site[id], ids: [], amounts: [], isConstant };
    if (group.ids.push(id) === 1) groups.set(key, group);
    group.amounts.push(amount);
  };
  const share = new Float64Array(sum + 1).fill(1, sum);
  const pass = (id: number, operand: number, factor: number): void => {
    if (operand >= tape.n) share[operand] += factor;
    // A bare variable has no place of its own.
    else if (operand >= 0) add(id, factor * tape.value[operand]);
    else if (isAddition(tape, id) && tape.constant[id] !== 0) {
      const isSubtracted = tape.nameOf(id) === "-" && tape.right[id] < 0;
      add(id, (isSubtracted ? -1 : 1) * share[id] * tape.constant[id], true);
    }
  };
  for (let id = sum; id >= tape.n; id--) {
    if (share[id] === 0) continue;
    if (!isSum[id]) add(id, share[id] * tape.value[id]);
    else {
      pass(id, tape.right[id], share[id] * tape.byRight[id]);
      pass(id, tape.left[id], share[id] * tape.byLeft[id]);
    }
  }
  for (const { ids, amounts } of groups.values()) [ids, amounts].forEach((list) => list.reverse());
  return [...groups.values()].reverse();
}

/** A difference between a model and a datum, of which a term takes the size. */
export interface Miss {
  /** The operation whose value is ±(model − datum). */
  id: number;
  /** The operation that has the datum as its operand. */
  datumAt: number;
  datum: number;
  /** The sign by which the operation's value is model − datum. */
  sign: number;
}

/** How many operations may wrap a square or a miss, as weights and a robust loss do. */
const deepestWrapping = 8;
/** How many additions are searched for the datum, as in y − a − b x. */
const mostAdditions = 64;

/** What a term takes the square or the absolute value of, if f grows with that. */
function measuredIn(tape: Tape, id: number, depth = 0): number | undefined {
  if (id < tape.n || depth > deepestWrapping) return undefined;
  const name = tape.nameOf(id);
  const square = squareAt(tape, id);
  if (square || name === "Math.abs")
    return tape.adjoint[id] * (square?.weight ?? 1) >= 0 ? (square?.residual ?? tape.left[id]) : undefined;
  if (Math.min(tape.left[id], tape.right[id]) < 0 || name === "/")
    return measuredIn(tape, operandOf(tape, id), depth + 1);
  if (name !== "*") return undefined;
  return measuredIn(tape, tape.left[id], depth + 1) ?? measuredIn(tape, tape.right[id], depth + 1);
}

/** The outermost constant in a sum. */
function datumIn(tape: Tape, id: number): Miss | undefined {
  const pending = [[id, 1]];
  for (let next = 0; next < Math.min(pending.length, mostAdditions); next++) {
    const [at, sign] = pending[next];
    if (!isAddition(tape, at)) continue;
    const isDifference = tape.nameOf(at) === "-";
    const ofRight = isDifference ? -sign : sign;
    if (tape.left[at] >= 0 && tape.right[at] >= 0) {
      pending.push([tape.left[at], sign], [tape.right[at], ofRight]);
      continue;
    }
    const ofDatum = tape.left[at] < 0 ? sign : ofRight;
    // In model + c the datum is −c, so that the model keeps the sign that it is written with.
    return at === id && !isDifference
      ? { id, datumAt: at, datum: 0 - tape.constant[at], sign: 1 }
      : { id, datumAt: at, datum: tape.constant[at], sign: -ofDatum };
  }
  return undefined;
}

function missIn(tape: Tape, term: number): Miss | undefined {
  let id = measuredIn(tape, term) ?? -1;
  // Past its weight, which may vary as a fitted σ does.
  for (let depth = 0; id >= tape.n && !isAddition(tape, id) && depth < deepestWrapping; depth++) {
    const isRatio = tape.nameOf(id) === "/" && tape.left[id] >= 0;
    id = isRatio || isLinear(tape, id) ? operandOf(tape, id) : -1;
  }
  return datumIn(tape, id);
}

/** The misses that one expression makes, in order, with the groups of terms that take their size. */
export interface MissGroup {
  site: SiteId;
  misses: Miss[];
  takenBy: Set<TermGroup>;
}

/**
 * The misses behind these terms, by the expression that subtracts the datum. Terms that are written out one by
 * one make a group together, if there are more of them than variables.
 */
export function missesOf(tape: Tape, groups: TermGroup[]): MissGroup[] {
  const found = new Map<SiteId, MissGroup>();
  const isTaken = new Uint8Array(tape.length);
  for (const group of groups) {
    for (const term of group.isConstant ? [] : group.ids) {
      const miss = missIn(tape, term);
      if (!miss || isTaken[miss.id]) continue;
      isTaken[miss.id] = 1;
      const site = tape.site[miss.datumAt];
      const known = found.get(site) ?? { site, misses: [], takenBy: new Set() };
      if (known.misses.push(miss) === 1) found.set(site, known);
      known.takenBy.add(group);
    }
  }
  const looped = [...found.values()].filter(({ misses }) => misses.length > 1);
  const single = [...found.values()].filter(({ misses }) => misses.length === 1);
  if (single.length > tape.n) {
    const takenBy = new Set(single.flatMap((each) => [...each.takenBy]));
    looped.push({ site: single[0].site, misses: single.map(({ misses }) => misses[0]), takenBy });
  }
  for (const { misses } of looped) misses.sort((a, b) => a.id - b.id);
  // The same number each time is a target, as in Rosenbrock's (1 − x)², and no data.
  return looped
    .filter(({ misses }) => misses.some(({ datum }) => datum !== misses[0].datum))
    .sort((a, b) => b.misses.length - a.misses.length);
}

export const modelOf = (tape: Tape, { id, datum, sign }: Miss): number => datum + sign * tape.value[id];
