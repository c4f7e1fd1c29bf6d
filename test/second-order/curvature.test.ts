import { expect, test } from "vitest";
import { along, scattered } from "../../solver/core/linear/directions";
import { dot, maxNorm } from "../../solver/core/linear/vectors";
import { TapeCurvature } from "../../solver/core/model/curvature/from-tape";
import { Point } from "../../solver/core/model/point";
import { Probe } from "../../solver/core/model/probe";
import { SecondOrder } from "../../solver/core/model/tape/second-order";
import { subjectOfSource } from "../diagnose/diagnosed";

async function measurerOf(body: string, n = 4) {
  const subject = await subjectOfSource(`/** @start new Array(${n}).fill(0.5) */
const f = (x: number[]) => { const [a, b, c, d] = x; const ts = [1, 2, 3, 4, 5]; ${body} };`);
  const source = new TapeCurvature(new Probe(subject.model), { work: 0 }, subject.objective.start);
  const pointAt = (x: Float64Array) => Object.assign(new Point(n), { x, f: subject.model.value(x) });
  return { subject, at: (x: Float64Array) => source.measure(pointAt(x))! };
}

const somewhere = (n: number, seed: number) => scattered(n, seed).map((entry) => 0.5 + 0.3 * entry);

function expectClose(actual: Float64Array, expected: Float64Array, tolerance = 1e-12) {
  expect(maxNorm(expected)).toBeGreaterThan(0);
  expect(maxNorm(along(actual, expected, -1))).toBeLessThan(tolerance * maxNorm(expected));
}

test.each([
  [
    "return Math.exp(a * b) / (c + d) + a ** c - Math.atan2(b, d) * Math.hypot(a, b) * Math.hypot(b, c, d)",
    4,
  ],
  ["const s = a + b; return s * s * Math.sin(s) + (s - c) * (2 * s) + a * a + 3 / d + ((a * 7) % b) ** 2", 4],
  [
    "return a > b ? Math.log(a) * c : Math.max(c * d, a, b * b) ** 3 + Math.abs(c - d) * Math.floor(9 * a) * b",
    4,
  ],
  ["return ts.map((t) => t * t)[Math.floor(5 * a)] * b * c + Math.min(a, d) ** 2", 4],
  ["return x.reduce((s, v) => Math.tanh(s + v) * v, 0)", 30],
  ["const all = x.reduce((s, v) => s + v * v, 0); return all * all + all * x.reduce((s, v) => s + v)", 600],
])("the matrix of %s is its Hessian, at each point that it is moved to", async (body, n) => {
  const { subject, at } = await measurerOf(body, n);
  for (let seed = 0; seed < 8; seed++) {
    const [x, v] = [somewhere(n, seed), scattered(n, 20 + seed)];
    expectClose(at(x).exact().times(v), new SecondOrder(subject.recorder.record(x)!.tape).product(v));
  }
});

test("a recording is replayed with no call of the function", async () => {
  const { subject, at } = await measurerOf("return Math.exp(a * b) + c / d");
  at(somewhere(4, 0));
  const before = subject.calls.count;
  at(somewhere(4, 1));
  // The one call is this test's own.
  expect(subject.calls.count - before).toBe(1);
});

const miss = "(a * Math.exp(b * t) + c * t - d * d)";

test.each([
  [`return ts.reduce((s, t) => s + ${miss} ** 2, 0)`],
  [`let s = 7; for (const t of ts) { const r = ${miss}; s += (r * r) / t; } return s / ts.length`],
  [`return ts.map((t) => t * ${miss} * ${miss}).reduce((s, v) => s + v)`],
  [`return Math.sqrt(ts.reduce((s, t) => s + Math.pow(${miss}, 2), 0) / 5)`],
  [`return 2.5 * Math.log(ts.reduce((s, t) => s - -(${miss} ** 2), 0))`],
  [`return Math.hypot(...ts.map((t) => ${miss}))`],
])("%s is a sum of squares, linear in a and c", async (body) => {
  const { at, subject } = await measurerOf(body);
  const [x, v] = [somewhere(4, 1), scattered(4, 2)];
  const measurement = at(x);
  const { squares } = measurement;
  expect(squares!.linear).toEqual([0, 2]);
  const gaussNewton = dot(v, squares!.gaussNewton().times(v));
  const exact = dot(v, measurement.exact().times(v));
  expect((gaussNewton + squares!.bendAlong(v)!.curvature) / exact).toBeCloseTo(1, 11);
  const gradient = new Float64Array(4);
  subject.model.valueAndGradient(squares!.fitLinear(x)!, gradient);
  expect([gradient[0], gradient[2]]).toEqual([expect.closeTo(0, 8), expect.closeTo(0, 8)]);
});

test.each(["return a * a - b * b", "return a * a + b", "return -Math.log(a * a + b * b)", "return a * b"])(
  "%s is no sum of squares",
  async (body) => expect((await measurerOf(body)).at(somewhere(4, 1)).squares).toBeUndefined(),
);
