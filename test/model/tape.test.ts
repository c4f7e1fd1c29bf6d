import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dot } from "../../solver/core/linear/vectors";
import { roundingCorrection } from "../../solver/core/model/tape/exact-replay";
import { SecondOrder } from "../../solver/core/model/tape/second-order";
import { squaredTerms } from "../../solver/core/model/tape/squares";
import { subjectOfSource } from "../diagnose/diagnosed";

async function recorderOf(body: string) {
  const { recorder } = await subjectOfSource(
    `/** @start [0.3, 0.6] */\nconst f = ([a, b]: number[]) => ${body};`,
  );
  return (x: ArrayLike<number>) => recorder.record(Float64Array.from(x))!.tape;
}

const inside = fc.integer({ min: 100, max: 800 }).map((k) => k / 1000 + 1e-4 * Math.PI);
const points = fc.tuple(inside, inside).filter(([a, b]) => a !== b);

const ofOne =
  "acos asin asinh atan atanh cbrt cos cosh exp expm1 log log10 log1p log2 sin sinh sqrt tan tanh abs";
const expressions = [
  ...ofOne.split(" ").map((name) => `b * Math.${name}(a * b)`),
  ...[
    "Math.acosh(1 + a / b)",
    "a ** b",
    "a ** 2.5 / b",
    "3 ** (a * b)",
    "Math.pow(a + b, -3)",
    "2 / (a - 3 * b - 1)",
  ],
  ...[
    "Math.atan2(a, b * b)",
    "Math.hypot(a, b)",
    "Math.hypot(a * b, 2, b, a)",
    "-a * Math.max(a * a, b * b, 0.001)",
  ],
];

test.each(expressions)("Hessian products of %s match differences of its gradient", async (expression) => {
  const record = await recorderOf(expression);
  fc.assert(
    fc.property(points, ([a, b]) => {
      const [v, h] = [Float64Array.of(0.7, -0.4), 1e-6];
      const [ahead, behind] = [h, -h].map((t) => record([a + t * v[0], b + t * v[1]]).gradient);
      new SecondOrder(record([a, b])).product(v).forEach((entry, i) => {
        expect(Math.abs(entry - (ahead[i] - behind[i]) / (2 * h))).toBeLessThan(1e-7 * (1 + Math.abs(entry)));
      });
    }),
    { seed: 1, numRuns: 10 },
  );
});

/** Each is 0 for all a and b, so what it computes is all rounding error. */
const identities = [
  "Math.sin(9 * a) ** 2 + Math.cos(9 * a) ** 2 - 1",
  "Math.log(Math.exp(30 * a) * Math.exp(b)) - 30 * a - b",
  "Math.log1p(Math.expm1(a)) - a + Math.log2(8 * b) - Math.log2(b) - 3 + Math.log10(10 * a) - Math.log10(a) - 1",
  "Math.asin(Math.sin(a)) + Math.acos(Math.cos(b)) + Math.atan(Math.tan(a)) - 2 * a - b",
  "Math.asinh(Math.sinh(a)) + Math.acosh(Math.cosh(b)) + Math.atanh(Math.tanh(a)) - 2 * a - b",
  "Math.cbrt(a) ** 3 + Math.sqrt(b) ** 2 - a - b + a ** b * a ** -b - 1",
  "Math.hypot(a, b, a) ** 2 - 2 * a * a - b * b + Math.atan2(a * b, b) - Math.atan(a)",
  "(a + 1e9) ** 2 / 1e9 - 1e9 - 2 * a - (a * a) / 1e9",
  "Math.fround(a * b) - a * b",
];

test.each(identities)(
  "the error of %s is within its bound, and double-double removes it",
  async (identity) => {
    const record = await recorderOf(identity);
    let largest = 0;
    fc.assert(
      fc.property(points, (x) => {
        const tape = record(x);
        const [error, bound] = [tape.value[tape.result], tape.roundingBound()];
        largest = Math.max(largest, Math.abs(error) / bound);
        // Library functions may be off by a whole unit in the last place, where the bound counts half.
        expect(Math.abs(error)).toBeLessThanOrEqual(2 * bound);
        expect(Math.abs(error + roundingCorrection(tape))).toBeLessThan(1e-13 * bound);

        const [secondOrder, v] = [new SecondOrder(tape), Float64Array.of(1, -0.3)];
        const curvature = dot(secondOrder.product(v), v);
        const bounds = secondOrder.roundingBounds();
        expect(Math.abs(dot(tape.gradient, v))).toBeLessThanOrEqual(2 * bounds.slope);
        expect(Math.abs(curvature)).toBeLessThanOrEqual(8 * (bounds.curvature + bounds.slope));
      }),
      { seed: 1, numRuns: 30 },
    );
    expect(largest, "the bound is not idle").toBeGreaterThan(0.02);
  },
);

describe("a sum of squares", () => {
  const rows = "[1, 2, 4]";
  test.each([
    ["powers", `${rows}.reduce((s, t) => s + (a * t - b) ** 2, 0)`, [1, 1, 1]],
    ["products", `${rows}.map((t) => a * t - b).reduce((s, r) => s + r * r, 5)`, [1, 1, 1]],
    ["repeated factors", `${rows}.reduce((s, t) => s + (a * t - b) * (a * t - b), 0)`, [1, 1, 1]],
    ["weights", `${rows}.map((t) => [t, a * t - b]).reduce((s, [w, r]) => s + w * r * r, 0)`, [1, 2, 4]],
    ["a negated mean", `-${rows}.reduce((s, t) => s - Math.pow(a * t - b, 2), 0) / 4`, [0.25, 0.25, 0.25]],
  ])("is recognised in %s, with its Jacobian", async (_, body, weights) => {
    const tape = (await recorderOf(body))([3, 0.5]);
    const terms = squaredTerms(tape)!;
    const secondOrder = new SecondOrder(tape);
    secondOrder.sweepForward(Float64Array.of(1, 0));
    expect(
      terms.map(({ residual, weight }) => [weight, tape.value[residual], secondOrder.tangent[residual]]),
    ).toEqual([1, 2, 4].map((t, k) => [weights[k], 3 * t - 0.5, t]));
  });

  test.each(["a * a - b * b", "a * b", "a * a + b", "a * a + Math.abs(b)", "(a - 1) * (a - 2)"])(
    "is not seen in %s",
    async (body) => {
      expect(squaredTerms((await recorderOf(body))([3, 3]))).toBeUndefined();
    },
  );
});
