type Objective = (x: number[]) => number;

/** The first simplex moves each variable by one of these shares of itself, so the descent stays in the basin. */
const FIRST_STEPS = [1e-9, 1e-6];
/** And by this one where it must see over steps, or f has one basin. */
const WIDE_STEP = 1e-2;
const STEPS_A_VARIABLE = 400;
const RESTARTS = 3;
/** A claim is refuted by a fall of this share of f… */
const REAL_FALL = 1e-6;
/** …that is also this many times the scatter of f over moves of these shares of the variables. */
const NOISE_MARGIN = 10;
const NOISE_STEPS = [1e-15, 1e-14, 1e-13];

/** Nelder and Mead's simplex search. It shares no code and no idea with the solver. */
function simplexSearch(f: Objective, start: number[], steps: number[]): number[] {
  const vertex = (x: number[]) => {
    const value = f(x);
    return { x, f: Number.isNaN(value) ? Infinity : value };
  };
  const n = start.length;
  let simplex = [start, ...start.map((value, i) => start.with(i, value + steps[i]))].map(vertex);
  for (let count = 0; count < STEPS_A_VARIABLE * n; count++) {
    simplex.sort((a, b) => a.f - b.f);
    const [best, worst] = [simplex[0], simplex[n]];
    if (worst.x.every((value, i) => Math.abs(value - best.x[i]) <= 1e-6 * steps[i])) break;
    const centre = start.map((_, i) => simplex.slice(0, n).reduce((sum, { x }) => sum + x[i], 0) / n);
    const at = (t: number) => vertex(centre.map((value, i) => value + t * (value - worst.x[i])));
    const reflected = at(1);
    const second =
      reflected.f < best.f
        ? at(2)
        : reflected.f < simplex[n - 1].f
          ? reflected
          : at(reflected.f < worst.f ? 0.5 : -0.5);
    const better = second.f < reflected.f ? second : reflected;
    if (better.f < worst.f) simplex[n] = better;
    else simplex = simplex.map(({ x }) => vertex(x.map((value, i) => (value + best.x[i]) / 2)));
  }
  return simplex.reduce((low, one) => (one.f < low.f ? one : low)).x;
}

function descend(f: Objective, start: number[], stepAt: (value: number) => number): number[] {
  let x = start;
  for (let round = 0; round < RESTARTS; round++) x = simplexSearch(f, x, x.map(stepAt));
  return x;
}

function noiseAround(f: Objective, x: number[]): number {
  const values = NOISE_STEPS.flatMap((step) =>
    [1, 2, 3, 4].map((k) => f(x.map((value, i) => value * (1 + step * Math.sin(k * (i + 2) ** 2))))),
  );
  return Math.max(...values.map((value) => Math.abs(value - f(x)) || 0));
}

export interface Challenge {
  /** A clearly lower point, if the descent found one. */
  lower?: { x: number[]; f: number };
  /** Whether f rises when any one variable, or all together, move by a tenth. */
  isEnclosed: boolean;
  /** Whether f is defined all around, and bends like a parabola, not like a kink. */
  isSmooth: boolean;
}

/**
 * Tries to descend from a point, in linear and in logarithmic coordinates. `floor` is the least fall that
 * means anything, for an f that is 0 at its minimum or that has steps.
 */
export function challenge(f: Objective, x: number[], floor: number, isWide = false): Challenge {
  const fromLogs = (logs: number[]) => logs.map((value, i) => (x[i] || 1e-300) * Math.exp(value));
  const ends = [...FIRST_STEPS, ...(isWide ? [WIDE_STEP] : [])].flatMap((step) => [
    descend(f, x, (value) => step * (Math.abs(value) || 1)),
    fromLogs(
      descend(
        (logs) => f(fromLogs(logs)),
        x.map(() => 0),
        () => step,
      ),
    ),
  ]);
  const here = f(x);
  const least = Math.max(REAL_FALL * Math.abs(here), floor);
  const isLower = (end: number[]) =>
    here - f(end) > Math.max(least, NOISE_MARGIN * Math.max(noiseAround(f, x), noiseAround(f, end)));
  const lower = ends.find(isLower);
  const moved = [0.9, 1.1].flatMap((factor) => [
    ...x.map((value, i) => x.with(i, factor * value)),
    x.map((value) => factor * value),
  ]);
  const bend = (i: number, step: number) =>
    f(x.with(i, x[i] * (1 + step))) + f(x.with(i, x[i] * (1 - step))) - 2 * here;
  const isSmooth = x.every(
    (_, i) => Math.abs(bend(i, 1e-5)) <= bend(i, 1e-4) / 30 + NOISE_MARGIN * noiseAround(f, x),
  );
  return {
    isSmooth,
    lower: lower && { x: lower, f: f(lower) },
    isEnclosed: moved.every((point) => !(f(point) <= here + least)),
  };
}

/** Whether f, with the other variables refitted, fails to rise when some variable is doubled or halved. */
export function hasOpenValley(f: Objective, x: number[], floor: number): boolean {
  const here = f(x);
  const staysLow = (held: number, factor: number) => {
    let point = x;
    // Short moves keep the simplex on the valley's floor.
    for (let k = 1; k <= 8; k++) {
      const value = x[held] * factor ** (k / 8);
      const fromLogs = (logs: number[]) =>
        logs.map((log, i) => (i === held ? value : point[i] * Math.exp(log)));
      point = fromLogs(
        simplexSearch(
          (logs) => f(fromLogs(logs)),
          x.map(() => 0),
          x.map(() => 0.05),
        ),
      );
    }
    return f(point) <= here + Math.max(REAL_FALL * Math.abs(here), floor);
  };
  return x.some((_, held) => staysLow(held, 2) || staysLow(held, 0.5));
}
