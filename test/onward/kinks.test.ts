import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../solver/core/linear/random";
import { GraphBuilder } from "../../solver/core/model/kinks/graph";
import { localTape } from "../../solver/core/model/kinks/local-tape";
import { Minorant } from "../../solver/core/model/kinks/minorant";
import { SecondOrder } from "../../solver/core/model/tape/second-order";
import { alarmsOf, diagnosed, subjectOf, subjectOfSource } from "../diagnose/diagnosed";
import { fixtures, reaches } from "./fixtures";
import { regression, run } from "./support";

test.each(fixtures("kinks"))("$name converges at its minimum", async (fixture) => {
  const diagnosis = diagnosed(await subjectOf({ file: fixture.file }));
  expect([diagnosis.status, alarmsOf(diagnosis)]).toEqual(["converged", []]);
  expect(reaches(diagnosis.result!.f, fixture, 1e-12), String(diagnosis.result!.f)).toBe(true);
  fixture.x?.forEach((value, i) => expect(diagnosis.result!.x[i]).toBeCloseTo(value, 7));
});

describe("a minorant", async () => {
  const subject = await subjectOfSource(`/** @start [0.3, -0.2, 0.5] */
    const f = ([a, b, c]) => Math.abs(a * b - c) + Math.max(a, b * b, Math.exp(c) - 2, 0.1) / 3 +
      Math.hypot(a, b - 1, c) - Math.min(2 * a, -Math.abs(c)) + Math.sqrt((a - b) ** 2 + 4 * c * c + 0) + Math.sin(a / (3 + b));`);
  const { model, objective } = subject;
  const graph = new GraphBuilder(model.sourceCode!.record(objective.start, Infinity)!).build();
  const rounded = fc.nat().map((seed) => {
    const random = new Random(seed);
    const minorant = new Minorant(graph);
    const [x, other, v] = [0, 1, 2].map(() => objective.start.map(() => 2 * random.unit() - 1));
    for (const node of graph.kinks) minorant.width[node] = random.magnitude(0.01, 3);
    minorant.forward(other);
    minorant.multiplier.set(minorant.slope);
    return { minorant, x, v };
  });
  const check = (holds) => fc.assert(fc.property(rounded, holds), { seed: 1 });

  test("is f when its kinks are sharp, and else beneath it, at any point", () =>
    check(({ minorant, x }) => {
      expect(minorant.forward(x, true)).toBeCloseTo(model.value(x), 13);
      expect(minorant.forward(x)).toBeLessThanOrEqual(model.value(x) + 1e-14);
    }));

  test("has the slope and the curvature of its differences, also as a tape", () =>
    check(({ minorant, x, v }) => {
      const [behind, here, ahead] = [-1e-7, 0, 1e-7].map((t) => {
        const gradient = new Float64Array(3);
        return {
          f: minorant.valueAndGradient(
            x.map((value, i) => value + t * v[i]),
            gradient,
          ),
          gradient,
        };
      });
      minorant.valueAndGradient(x, here.gradient);
      expect(here.gradient.reduce((sum, slope, i) => sum + slope * v[i], 0)).toBeCloseTo(
        (ahead.f - behind.f) / 2e-7,
        6,
      );
      const taped = new SecondOrder(localTape(minorant)).product(v);
      minorant.product(v).forEach((entry, i) => {
        expect(entry).toBeCloseTo((ahead.gradient[i] - behind.gradient[i]) / 2e-7, 4);
        expect(entry).toBeCloseTo(taped[i], 10);
      });
    }));
});

const overRows = (step: string) =>
  `{ let s = 0; for (let i = 0; i < X.length; i++) { const r = Y[i] - dot(X[i], x); ${step}; } return s; }`;

test.each([
  ["a pinball loss", "s += Math.max(0.8 * r, -0.2 * r)", "s += r >= 0 ? 0.8 * r : (0.8 - 1) * r"],
  ["a dead zone", "s += Math.max(0, Math.abs(r) - 0.1)", "if (Math.abs(r) > 0.1) s += Math.abs(r) - 0.1"],
  ["a running maximum", "s = Math.max(s, Math.abs(r))", "const miss = Math.abs(r); if (miss > s) s = miss"],
  [
    "a maximum that is computed twice",
    "s = Math.max(s, Math.abs(r))",
    "if (Math.abs(r) > s) s = Math.abs(r)",
  ],
  ["a sign", "s += Math.abs(r)", "s += Math.sign(r) * r"],
])("%s gives one answer, with Math.max or with a test", async (_, ...steps) => {
  const [plain, tested] = await Promise.all(
    steps.map((step) => run("@start [0, 0, 0]", overRows(step), {}, regression(40, 3))),
  );
  expect([plain.status, tested.status]).toEqual(["converged", "converged"]);
  expect(tested.f / plain.f).toBeCloseTo(1, 11);
});

test("a lasso with more variables than rows meets its optimality conditions, with exact zeros", async () => {
  const data = regression(60, 400, 50);
  const body =
    "X.reduce((s, row, i) => s + (Y[i] - dot(row, x)) ** 2 / 2, 0) + 2 * x.reduce((s, v) => s + Math.abs(v), 0)";
  const { status, x, findings } = await run("@start Array(400).fill(0)", body, {}, data);
  expect(status).toBe("converged");
  const { X, Y, dot } = new Function(`${data}; return { X, Y, dot };`)();
  const misses = X.map((row, i) => Y[i] - dot(row, x));
  x.forEach((value, j) => {
    const pull = dot(
      misses,
      X.map((row) => row[j]),
    );
    if (value === 0) expect(Math.abs(pull)).toBeLessThanOrEqual(2);
    else expect(pull).toBeCloseTo(2 * Math.sign(value), 9);
  });
  expect(findings).toMatchObject([
    { code: "kink", severity: "info", message: expect.stringMatching(/are exactly 0/) },
  ]);
});

test("total variation flattens 600 readings to the levels that it has in closed form", async () => {
  const readings = "const Y = Array.from({ length: 600 }, (_, i) => (i < 300 ? 0 : 1) + 0.05 * (-1) ** i);";
  const body = "x.reduce((s, v, i) => s + (v - Y[i]) ** 2 / 2 + (i > 0 ? 3 * Math.abs(v - x[i - 1]) : 0), 0)";
  const { status, x } = await run("@start Y", body, {}, readings);
  expect(status).toBe("converged");
  x.forEach((value, i) => expect(value).toBeCloseTo(i < 300 ? 0.01 : 0.99, 10));
});

test.each([
  ["a bound", "@lower { 0: 2 }", "Math.abs(x[0] - 1) + Math.abs(x[1] - x[0] ** 2) + 0.1 * x[1]", [2, 4]],
  ["a constraint", "@subjectTo x[0] + x[1] == 3", "Math.abs(x[0] - 1) + 0.1 * (x[1] - 1) ** 2", [1, 2]],
  ["the tip of a cone", "", "5 * Math.hypot(x[0] - 1, x[1] - 2) + Math.hypot(x[0], x[1])", [1, 2]],
  ["a saddle along the crease", "", "Math.abs(x[0] - 1) + ((x[1] - 5) ** 2 - 1) ** 2 * 1e-2", undefined],
  ["a ridge", "", "(x[0] - 3) ** 2 - Math.abs(x[0] - 3) + 0.25 + Math.abs(x[1])", undefined],
  [
    "a lower stair",
    "",
    "Math.abs(x[0] - 1) + (x[1] > 5.5 ? 0 : 1) + 0.01 * Math.abs(x[1] - 5) - 0.005",
    undefined,
  ],
])("a kink is followed to the minimum at %s", async (_, tags, body, expected) => {
  const { status, f, x } = await run(`@start [3, 5] ${tags}`, body);
  if (!expected) return expect(f).toBeLessThan(1e-6);
  expect([status, ...x]).toEqual(["converged", ...expected.map((value) => expect.closeTo(value, 9))]);
});

test("a corner at a start of zeros is no minimum when f falls between the axes", async () => {
  const body = "Math.abs(x[0]) * x[1] + x[0] ** 2 + 0.1 * x[1] ** 2 + x[1] ** 4";
  expect((await run("@start [0, 0] @method lbfgs", body)).status).toBe("stalled");
  expect((await run("@start [0, 0]", body)).f).toBeCloseTo(-0.005625, 12);
});

test("a crease that runs off to infinity is no minimum", async () => {
  expect((await run("@start [1, 1]", "Math.abs(x[0] - 2) + Math.exp(-x[1])")).status).toBe("unbounded");
  expect((await run("@start [1, 1]", "Math.abs(x[0] - x[1]) - 0.1 * x[0]")).status).toBe("unbounded");
});

test.each(["Math.max(0, r) ** 2 + 0.1 * r * r", "Math.abs(r) < 0.1 ? r * r : 0.2 * Math.abs(r) - 0.01"])(
  "%s has no kink to note",
  async (term) => {
    const { status, codes } = await run("@start [0, 0, 0]", overRows(`s += ${term}`), {}, regression(200, 3));
    expect([status, codes]).toEqual(["converged", []]);
  },
);
