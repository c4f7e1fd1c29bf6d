import fc from "fast-check";
import { expect, test } from "vitest";
import { catalog } from "../../solver/core/catalog";
import { leastDistance } from "../../solver/core/linear/least-distance";
import { dot } from "../../solver/core/linear/vectors";
import { minimize } from "../../solver/library";
import { Inspector } from "../../solver/runner/worker/inspector";
import { diagnosed, subjectOfSource } from "../diagnose/diagnosed";
import { sourceOf } from "./support";

const real = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
const vector = (n, min, max) => fc.array(real(min, max), { minLength: n, maxLength: n });
const anyMethod = fc.constantFrom(...catalog.methods.map(({ name }) => name));

/** Each variable has no bound, one, two, or two that are equal. The start is anywhere. */
const anyBox = (n) =>
  fc
    .array(fc.tuple(real(-2, 2), real(0, 2), fc.integer({ min: 0, max: 4 })), { minLength: n, maxLength: n })
    .map((all) => ({
      lower: all.map(([from, , kind]) => (kind === 0 || kind === 1 ? -Infinity : from)),
      upper: all.map(([from, width, kind], i) =>
        kind === 0 || kind === 2 ? Infinity : from + (kind === 4 && i > 0 ? 0 : width + 0.01),
      ),
    }));

/** Smooth, kinked, stepped, unbounded, with a saddle, and with an edge: between them they wake every diagnosis. */
const bodies = [
  "100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2 + (x[2] - x[1]) ** 2",
  "Math.abs(x[0] - x[1]) + Math.max(x[1], x[2]) + x[2] ** 2",
  "Math.round(3 * x[0]) ** 2 + (x[1] - x[2]) ** 2",
  "x[0] * x[1] - x[2]",
  "(x[0] ** 2 - 1) ** 2 + 0 * x[1] + Math.exp(-x[2])",
  "Math.sqrt(x[0] + 1) + Math.log(x[1] + 3) ** 2 + Number(x[2].toFixed(3)) ** 2",
];

const isInside = (x, { lower, upper }) => x.every((value, i) => value >= lower[i] && value <= upper[i]);

test("no call leaves the box, in the library", () => {
  const anyRun = fc.tuple(anyBox(3), vector(3, -3, 3), fc.constantFrom(...bodies), anyMethod, fc.boolean());
  fc.assert(
    fc.property(anyRun, ([box, start, body, method, isConstrained]) => {
      const f = new Function("x", `return ${body}`);
      let [calls, outside] = [0, 0];
      const watched = (x: number[]) => (calls++, (outside += Number(!isInside(x, box))), f(x));
      const subjectTo = isConstrained ? (x) => [x[0] + x[1] * x[2], "<=", 1] as const : undefined;
      const result = minimize(watched, start, { ...box, method, subjectTo, maxEvaluations: 300 });
      expect([outside, result.calls]).toEqual([0, calls]);
      expect(isInside(result.x, box)).toBe(true);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("no call leaves the box, with source: not by a search, a recording, a diagnosis or a plot", async () => {
  const gradients = fc.constantFrom("automatic", "finite-difference", "user");
  const anyRun = fc.tuple(
    anyBox(3),
    vector(3, -3, 3),
    fc.constantFrom(...bodies),
    fc.oneof(fc.constant("auto"), anyMethod),
    gradients,
  );
  await fc.assert(
    fc.asyncProperty(anyRun, async ([box, start, body, method, gradient]) => {
      // Printing is the one way out of a recorded evaluation that leaves its gradient automatic.
      const seen: number[][] = [];
      const { debug } = console;
      console.debug = (...x) => void seen.push(x);
      try {
        const tags = [`@start [${start}]`, `@lower [${box.lower}]`, `@upper [${box.upper}]`];
        const watch = "console.debug(x[0], x[1], x[2]);";
        const source = `${sourceOf(tags, "x: number[]", `${watch} return ${body};`)}function fGradient(x: number[]) { ${watch} return [x[0], 1, -1]; }`;
        const subject = await subjectOfSource(source, { method, gradient, maxEvaluations: 300 });
        const { result } = diagnosed(subject);
        const inspector = new Inspector(subject);
        const span = [-9, -1, 0, 1, 9];
        inspector.answer({ query: { kind: "slice", i: 0, j: 2, us: span, vs: span } });
        const first = { k: 0, f: subject.objective.value(subject.objective.start) };
        if (result?.iterations && Number.isFinite(first.f))
          inspector.answer({ query: { kind: "line", k: 0, alphas: span }, iteration: first });
      } finally {
        console.debug = debug;
      }
      expect(seen.length).toBeGreaterThan(0);
      expect(seen.filter((x) => !isInside(x.map(Number), box))).toEqual([]);
    }),
    { seed: 2, numRuns: 60 },
  );
});

/** Strictly convex, and no quadratic. */
const convex = (centre: number[], mix: number[]) => (x: number[]) =>
  x.reduce((sum, value, i) => sum + (1 + i) * (value - centre[i]) ** 2, 0) +
  Math.hypot(
    1,
    x.reduce((sum, value, i) => sum + mix[i] * value, 0),
  );

test("a bound or a constraint that is not active leaves the answer as it was", () => {
  const anyRun = fc.tuple(
    vector(4, -3, 3),
    vector(4, -2, 2),
    vector(4, -9, 9),
    vector(8, 0.01, 3),
    fc.constantFrom("auto", "cg-descent", "lbfgs", "cga"),
    fc.boolean(),
  );
  fc.assert(
    fc.property(anyRun, ([centre, mix, start, room, method, isConstrained]) => {
      const f = convex(centre, mix);
      const free = minimize(f, start, { method });
      const [lower, upper] = [-1, 1].map((side) =>
        free.x.map((value, i) => value + side * room[i + 2 + 2 * side]),
      );
      const subjectTo = isConstrained
        ? (x) => [x[0] + x[1], "<=", free.x[0] + free.x[1] + room[0]] as const
        : undefined;
      const bounded = minimize(f, start, { method, lower, upper, subjectTo });
      expect(bounded).toMatchObject({ status: "converged", atBounds: [] });
      bounded.x.forEach((value, i) => expect(value).toBeCloseTo(free.x[i], 5));
    }),
    { seed: 3, numRuns: 60 },
  );
});

test("a variable that a bound holds is exactly on it, and its multiplier is what moving the bound gains", () => {
  fc.assert(
    fc.property(
      vector(4, -3, 3),
      vector(4, -2, 2),
      vector(4, -9, 9),
      anyBox(4),
      (centre, mix, start, box) => {
        const f = convex(centre, mix);
        const result = minimize(f, start, box);
        expect(result.status).toBe("converged");
        for (const { index, bound, multiplier } of result.atBounds ?? []) {
          expect(result.x[index]).toBe(box[bound][index]);
          const moved = box[bound].with(index, box[bound][index] + (bound === "lower" ? -1e-5 : 1e-5));
          expect((result.f - minimize(f, start, { ...box, [bound]: moved }).f) / 1e-5).toBeCloseTo(
            multiplier,
            2,
          );
        }
      },
    ),
    { seed: 4, numRuns: 40 },
  );
});

test("under linear constraints, some of them repeated, no feasible point is below a convex result", () => {
  const anyRows = fc.array(fc.tuple(vector(3, -2, 2), real(0, 1), fc.boolean()), {
    minLength: 1,
    maxLength: 5,
  });
  fc.assert(
    fc.property(
      vector(3, -3, 3),
      vector(3, -2, 2),
      vector(3, -9, 9),
      vector(3, -1, 1),
      anyRows,
      (centre, mix, start, inside, rows) => {
        const f = convex(centre, mix);
        const times = (a, x) => a.reduce((sum, entry, i) => sum + entry * x[i], 0);
        // Many meet in one point, which makes the vertex degenerate.
        const all = rows.flatMap(([a, slack, isTwice]) =>
          Array(isTwice ? 2 : 1).fill({ a, limit: times(a, inside) + (slack < 0.5 ? 0 : slack) }),
        );
        const result = minimize(f, start, {
          subjectTo: (x) => [all.map(({ a }) => times(a, x)), "<=", all.map(({ limit }) => limit)],
        });
        expect(result.status, result.message).toBe("converged");
        const isFeasible = (x, slack = 0) => all.every(({ a, limit }) => times(a, x) <= limit + slack);
        expect(isFeasible(result.x, 1e-9)).toBe(true);
        const rivals = fc
          .sample(vector(3, -1, 1), { seed: 1, numRuns: 200 })
          .flatMap((move) => [1e-3, 0.1].map((t) => result.x.map((value, i) => value + t * move[i])));
        for (const rival of [inside, ...rivals].filter((x) => isFeasible(x)))
          expect(f(rival)).toBeGreaterThan(result.f - 1e-9);
      },
    ),
    { seed: 5, numRuns: 60 },
  );
});

test("the nearest point of a polyhedron meets the Karush–Kuhn–Tucker conditions", () => {
  const anyRows = fc.array(
    fc.tuple(
      fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 4, maxLength: 4 }),
      fc.integer({ min: -1, max: 3 }),
    ),
    { maxLength: 12 },
  );
  fc.assert(
    fc.property(vector(4, -5, 5), vector(4, -1, 1), anyRows, (target, inside, rows) => {
      const conditions = rows.map(([row, slack]) => {
        const normal = Float64Array.from(row);
        return {
          normal,
          limit: dot(normal, Float64Array.from(inside)) + Math.max(0, slack - 1),
          isEquality: slack < 0,
          slack: 1e-12,
        };
      });
      const { y, multipliers } = leastDistance(Float64Array.from(target), conditions)!;
      target.forEach((value, i) =>
        expect(conditions.reduce((sum, { normal }, j) => sum + multipliers[j] * normal[i], y[i])).toBeCloseTo(
          value,
          9,
        ),
      );
      conditions.forEach(({ normal, limit, isEquality }, j) => {
        const excess = dot(normal, y) - limit;
        expect(isEquality ? Math.abs(excess) : excess).toBeLessThan(1e-9);
        expect(isEquality || multipliers[j] > -1e-9).toBe(true);
        expect(multipliers[j] * excess).toBeCloseTo(0, 8);
      });
    }),
    { seed: 6, numRuns: 500 },
  );
});
