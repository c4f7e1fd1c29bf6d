import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createAutodiff } from "../../solver/autodiff";
import { GeneralTier } from "../../solver/autodiff/general/general-tier";
import type { MeteredObjective } from "../../solver/autodiff/gradient";
import { ReplayTier } from "../../solver/autodiff/replay/replay-tier";
import { CallMeter } from "../../solver/core/model/calls";
import { anyPrograms, helperFiles, numericPrograms } from "./random-programs";
import { generalOnly, gradientAt, load, withBody } from "./support";

const tapeBytes = 2 ** 26;

/** A replay tier beside a tape of its own, which says what every replay must give. */
async function pair(source: string, scriptBytes = tapeBytes) {
  const { objective } = await load(source, { file: "objective.mjs", files: helperFiles });
  const general = new GeneralTier(objective, tapeBytes);
  const replay = new ReplayTier(objective, general, scriptBytes);
  const reference = new GeneralTier(objective, tapeBytes);
  const [gradient, expected] = [new Float64Array(3), new Float64Array(3)];
  /** Whether the point was replayed. If so, all that came of it is checked against the tape. */
  const visit = (point: number[]): boolean => {
    const x = Float64Array.from(point);
    const replayed = replay.play(x, gradient);
    if (!replayed) return (replay.attempt(x, gradient), false);
    const attempt = reference.attempt(x, expected);
    if (attempt.obstacle) throw new Error(`A point with no gradient was replayed: ${attempt.obstacle.cause}`);
    const { tie, closeCall, orderings } = attempt.decisions;
    expect([...gradient]).toEqual([...expected]);
    expect(replayed).toMatchObject({
      f: attempt.f,
      sightings: { hasTie: tie !== undefined, hasCloseCall: closeCall !== undefined, orderings },
    });
    expect(general.seen.operations).toBe(reference.seen.operations);
    if (reference.seen.hasRounded) expect(general.seen.hasRounded).toBe(true);
    return true;
  };
  return { visit, replay };
}

/** The automatic gradient with no compiled tier, on an objective whose calls are counted as in a run. */
async function metered(body: string, preamble: string) {
  const { objective: loaded } = await load(withBody(body, preamble));
  const calls = new CallMeter();
  const objective: MeteredObjective = { ...loaded, calls, value: (x) => (calls.charge(), loaded.value(x)) };
  const problem = createAutodiff(generalOnly).differentiate(objective);
  return { problem, calls, read: (expression: string) => loaded.module.evaluate(expression) };
}

const pointAt = (k: number): number[] => [1.1 + 0.01 * k, 2.3 - 0.02 * k, 0.7 + 0.03 * k];

// For a longer hunt: RANDOM_PROGRAMS=500 RANDOM_SEED=7.
const numRuns = Number(process.env.RANDOM_PROGRAMS ?? 40);
const seed = Number(process.env.RANDOM_SEED ?? 1);

/** A few places, some of them round enough for ties and zeros, with short steps to and from each. */
const walks = fc
  .array(fc.tuple(fc.boolean(), fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 3, maxLength: 3 })), {
    minLength: 4,
    maxLength: 4,
  })
  .map((places) =>
    places.flatMap(([isRound, place]) =>
      [1e-3, 2e-3, 3e-3, 1e-7, 0, 1e-3, -1e-3, 0.05, 0.2].map((step) =>
        place.map((value, i) => value / 2 + (step + (isRound ? 0 : 0.13)) * Math.sin(i + 1)),
      ),
    ),
  );

test.each([
  ["numeric style", numericPrograms],
  ["the whole language", anyPrograms],
])(
  "a replay equals the tape to the last bit, on random programs along random walks: %s",
  async (_name, programs) => {
    const outcomes: boolean[] = [];
    const property = fc.asyncProperty(programs, walks, async (source, walk) => {
      // With scratch space of its own a program keeps no state, and is replayed at zeros too.
      const stateless = source.replace("export function f(x) {", "$& const scratch = new Float64Array(3);");
      for (const variant of [source, stateless]) outcomes.push(...walk.map((await pair(variant)).visit));
    });
    await fc.assert(property, { seed, numRuns, endOnFailure: true });
    const share = outcomes.filter(Boolean).length / outcomes.length;
    expect(share).toBeGreaterThan(0.3);
    expect(share).toBeLessThan(0.95);
  },
  600_000,
);

describe("a guard", () => {
  // At c = 1 the two ways have one value and two slopes, so the plain function's value cannot tell them apart.
  test.each([
    ["a < 2", 1.5, 2.5],
    ["a <= 2", 1.5, 2.5],
    ["a >= 2", 1.5, 2],
    ["a === 2", 1.5, 2],
    ["a != 2", 2, 1.5],
    ["a == '2'", 1.5, 2],
    ["a == [2]", 1.5, 2],
    ["a > true", 0.5, 1.5],
    ["a - 2", 1.5, 2],
    ["Boolean(Math.sqrt(a))", 1.5, -1],
    ["Object.is(a, 2)", 1.5, 2],
    ["Object.is(a * 0, 0)", 1.5, -1.5],
    ["Math.floor(a) === 1", 1.5, 2.5],
    ["[true, false][Math.round(a)]", 0.2, 0.8],
    ["Math.sign(a) > 0", 1.5, -1.5],
    ["Math.max(a, 2) === 2", 1.5, 2.5],
    ["Math.min(a, 2, 3) === 2", 2.5, 1.5],
    ["Number.isInteger(a)", 1.5, 2],
    ["Number.isSafeInteger(a)", 2, 2 ** 60],
    ["Number.isFinite(1 / (a - 2))", 1.5, 2],
    ["isNaN(Math.log(a))", 1.5, -1],
    ["Math.sqrt(a) <= 2", 4, -1],
    ["[2, 3].includes(a)", 1.5, 2],
    ["[a, 2].indexOf(2) === 0", 1.5, 2],
    ["[[a, true], [2, false]].sort((u, v) => u[0] - v[0])[0][1]", 1.5, 2.5],
    ["Float64Array.of(a, 2).sort()[0] === 2", 1.5, 2.5],
  ])("notices when %s changes, between %d and %d", async (condition, before, after) => {
    for (const walk of [
      [before, after],
      [after, before],
    ]) {
      const { visit } = await pair(withBody(`return (${condition}) ? b * c : b * c * c;`));
      // A replay that went the old way would fail the comparison with the tape.
      for (const a of walk) visit([a, 3, 1]);
    }
    const { objective } = await load(withBody(`return (${condition}) ? 1 : 0;`));
    const outcomeAt = (a: number): number => objective.value(Float64Array.of(a, 3, 1));
    expect(outcomeAt(after)).not.toBe(outcomeAt(before));
  });

  test.each([
    "Math.abs(a - 2) * b",
    "Math.max(a, b - 1) * c",
    "Math.min(a, b - 1, c + 5) * c",
    "(a % 1) * b + Math.hypot(a, b) + Math.hypot(a, b, c)",
    "a === undefined || a == null ? 0 : a * '2' + b ** c",
    "Float32Array.of(a * b)[0] * c",
  ])("is not needed in %s", async (expression) => {
    const { visit } = await pair(withBody(`return ${expression};`));
    expect([1.5, 2.5, 2, 1.25].map((a) => visit([a, 3, 1.5]))).toEqual([false, true, true, true]);
  });

  test("that fails brings a new script", async () => {
    const { visit } = await pair(withBody("return a < 2 ? b * c : b / c;"));
    expect([1, 1.5, 2.5, 3, 1, 1.5].map((a) => visit([a, 3, 2]))).toEqual([
      false,
      true,
      false,
      true,
      false,
      true,
    ]);
  });
});

describe("the cost of scripts", () => {
  test("grows as a logarithm while none holds, and replays resume when one does", async () => {
    const { visit, replay } = await pair(withBody("return Math.floor(a) * b;"));
    for (let k = 0; k < 100; k++) visit([k + 0.5, 2, 3]);
    expect(replay.counts).toEqual({ replayed: 0, recorded: 7 });
    for (let k = 0; k < 100; k++) visit([0.5, 2 + k, 3]);
    expect(replay.counts.replayed).toBeGreaterThan(50);
  });

  test("is paid once for one that passes its limit of memory", async () => {
    const { visit, replay } = await pair(
      withBody("for (let i = 0; i < 999; i++) a += b * c; return a;"),
      1e4,
    );
    for (let k = 0; k < 10; k++) visit(pointAt(k));
    expect(replay.counts).toEqual({ replayed: 0, recorded: 1 });
  });
});

describe("state", () => {
  test("that is only written does not stop replays", async () => {
    const source = withBody("calls++; log.push([a, b]); return a * b * c;", "let calls = 0; const log = [];");
    const { visit, replay } = await pair(source);
    for (let k = 0; k < 10; k++) visit(pointAt(k));
    expect(replay.counts).toEqual({ replayed: 8, recorded: 2 });
  });

  test.each([
    ["a random draw", "", "return a * b + 0 * Math.random();"],
    ["the clock", "", "return a * b + 0 * Date.now();"],
    ["a warm start", "let root = 1;", "root = (root + a / root) / 2; return root * b;"],
    ["a cache", "let key, kept;", "if (a !== key) [key, kept] = [a, a * a]; return kept * b;"],
  ])("in %s does", async (_name, preamble, body) => {
    const { visit, replay } = await pair(withBody(body, preamble));
    for (let k = 0; k < 20; k++) visit(pointAt(k));
    expect(replay.counts.replayed).toBe(0);
  });

  test("sees one call for each gradient, and each is charged once", async () => {
    const { problem, calls, read } = await metered(
      "count++; return a < 1.3 ? a * b : a * c;",
      "let count = 0;",
    );
    const costs = Array.from({ length: 40 }, (_, k) => {
      const before = calls.count;
      gradientAt(problem, pointAt(k + 0.5));
      expect(read("count")).toBe(calls.count);
      return calls.count - before;
    });
    // The 4th and the 16th gradient are checked against differences.
    expect(costs).toEqual(costs.map((_, k) => (k === 3 || k === 15 ? 3 : 1)));
  });

  test.each([
    ["a value", "weight * a", [1.5, 2, 3], [6, 3, 2]],
    ["a slope alone, at a zero", "weight * a", [0, 2, 3], [6, 3, 2]],
    ["a slope alone, at a bound", "weight * (a - 0.1)", [0.1, 2, 3], [6, 3, 2]],
    ["a slope alone, at an equality", "weight * (a - b)", [2, 2, 3], [6, -3, 2]],
    ["the course, at a zero", "(weight > 1 ? weight * a : 0)", [0, 2, 3], [6, 3, 2]],
  ])("is followed when it changes %s", async (_name, term, x, expected) => {
    const { problem, read } = await metered(
      `if (late) weight = 6; count++; return ${term} + b * c;`,
      "let count = 0, weight = 1, late;",
    );
    for (let k = 0; k < 8; k++) gradientAt(problem, pointAt(k));
    read("late = true");
    expect(gradientAt(problem, x).gradient).toEqual(expected);
    expect(problem).toMatchObject({ source: "automatic", findings: [] });
  });

  test("that a plain call changed on another branch is followed", async () => {
    const { problem } = await metered("if (a > 5) weight = 6; return weight * a;", "let weight = 1;");
    for (let k = 0; k < 8; k++) gradientAt(problem, pointAt(k));
    problem.value(Float64Array.of(9, 1, 1));
    expect(gradientAt(problem, [2, 1, 1])).toEqual({ f: 12, gradient: [6, 0, 0] });
  });
});

test("a shortcut that hides a slope is found at a replayed point, and blamed", async () => {
  const { problem } = await metered("return (Math.abs(a) < 1e-8 ? 0 : 3 * a) + b * c;", "");
  // The script of this point takes the shortcut.
  for (const b of [2, 3]) {
    expect(gradientAt(problem, [0, b, 5]).gradient[0]).toBeCloseTo(3, 6);
    expect(problem.source).toBe("finite-difference");
    expect(problem.findings[0].message).toContain("hides a slope");
  }
});

test("the objective's own error comes through a replay", async () => {
  const { problem, read } = await metered(
    "if (isShut) throw new Error('shut'); return a * b;",
    "let isShut;",
  );
  gradientAt(problem, pointAt(0));
  read("isShut = true");
  expect(() => gradientAt(problem, pointAt(1))).toThrow("shut");
});
