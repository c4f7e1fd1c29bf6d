import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { leastSquares, minimize } from "../../solver/library";
import { alarmsOf, diagnosed, subjectOf } from "../diagnose/diagnosed";
import { bowl, minimized } from "./support";

const near = (values: number[], digits = 7) => values.map((value) => expect.closeTo(value, digits));
const origin = "@start [0, 0]";

describe("the result", () => {
  test("that is one of many names the variables that a constraint drags along", async () => {
    const run = await minimized(["@start [1, 2, 0]", "@subjectTo a + b + c == 1"], "(c - 3) ** 2", "a, b, c");
    expect(alarmsOf(run)).toEqual([expect.stringMatching(/^not-unique: `a` and `b` can trade/)]);
  });

  test("has no error bars just because a bound leaves fewer variables than squares", async () => {
    const [tags, valley] = [[origin, "@upper { a: 0.5 }"], "100 * (b - a * a) ** 2 + (1 - a) ** 2"];
    expect((await minimized(tags, valley)).uncertainty?.statistics).toBeUndefined();
    expect((await minimized(tags, `${valley} + (b - 1) ** 2`)).uncertainty?.statistics).toBeDefined();
  });

  test("of the manual's can is the one that the manual prints", async () => {
    const file = fileURLToPath(new URL("../../examples/can.ts", import.meta.url));
    const { status, result, holding } = diagnosed(await subjectOf({ file }));
    expect([status, ...result!.x]).toEqual(["converged", 3.3, ...near([9.645754127]), 0.02]);
    expect(holding).toMatchObject({ constraints: [{ multiplier: expect.closeTo(0.04 / 3.3, 9) }] });
  });

  test("says what holds it back, and what loosening that would gain", async () => {
    const run = await minimized([origin, "@lower { a: 0.5 }", "@subjectTo a + b <= 1", "@subjectTo b >= -5"]);
    expect(run).toMatchObject({
      x: [0.5, expect.closeTo(0.5, 12)],
      atBounds: [{ variable: "a", bound: "lower", multiplier: expect.closeTo(2, 9) }],
      constraints: [
        { text: "a + b <= 1", violation: expect.closeTo(0, 14), multiplier: expect.closeTo(3, 9) },
        { text: "b >= -5", violation: 0, multiplier: 0 },
      ],
    });
    expect(run.message).toContain(
      "`a + b <= 1` holds it back: raising its right side would gain about 3 for each unit.",
    );
    expect(run.message).toContain(
      "`a` is held at its lower bound, 0.5: lowering that would gain about 2 for each unit.",
    );
  });

  test("keeps a fixed variable out of its bounds and its findings", async () => {
    const run = await minimized(["@start [5, 0, 7]", "@fixed a, c"], bowl, "a, b, c");
    expect(run).toMatchObject({ status: "converged", x: [5, expect.closeTo(2, 9), 7], findings: [] });
    expect(run.holding).toEqual({});
  });

  test("is exactly on a bound that it only touches", async () => {
    expect((await minimized(["@start [1, 1]", "@lower 0"], "a * a + b ** 4 + a * b")).x).toEqual([0, 0]);
  });
});

describe("constraints", () => {
  test.each([
    ["have no slope at the start", ["a * a + b * b == 1"], "a + b", [-Math.SQRT1_2, -Math.SQRT1_2]],
    [
      "repeat each other",
      ["a + b == 1", "2 * a + 2 * b == 2", "(a + b) ** 2 == 1", "a + b <= 1"],
      bowl,
      [0, 1],
    ],
    ["are as many as the variables", ["a + b == 5", "a - b == 1"], bowl, [3, 2]],
    ["are all that there is to meet", ["a + b == 5", "a * a == 9", "a >= 0"], "0 * a", [3, 2]],
    ["hide their slope in a string", ["parseFloat(String(a)) + b <= 1"], bowl, [0, 1]],
  ])("may %s", async (_, constraints, body, x) => {
    const run = await minimized([origin, ...constraints.map((text) => `@subjectTo ${text}`)], body);
    expect(run).toMatchObject({ status: "converged", x: near(x) });
    expect(alarmsOf(run)).toEqual([]);
  });

  test.each([
    ["Math.abs(a) + Math.abs(b) <= 0.5", bowl, [0, 0.5]],
    ["Math.max(a, b) <= 0.5", bowl, [0.5, 0.5]],
    ["Math.min(a, b, 7) >= 3", bowl, [3, 3]],
    ["a + b == 1", "Math.abs(a - 1) + 2 * Math.abs(b - 2)", [-1, 2]],
  ])("may meet on a corner: %s, for %s", async (constraint, body, x) => {
    const run = await minimized([origin, `@subjectTo ${constraint}`], body);
    expect(run).toMatchObject({ status: "converged", x: near(x, 12), findings: [] });
    expect(run.result!.evaluations.f).toBeLessThan(20);
  });

  test("hold for a model that is fitted to data", async () => {
    const tags = [
      "@start { k: 1, c: 0 }",
      "@data { x: [1, 2, 3], y: [2, 4, 6] }",
      "@subjectTo p.k + c <= 1",
      "@lower { c: 0 }",
    ];
    expect(await minimized(tags, "p.k * x + p.c", "x, p")).toMatchObject({
      status: "converged",
      x: near([1, 0]),
    });
  });

  test("are met by thousands of variables", async () => {
    const tags = [
      "@start Array(1000).fill(1)",
      "@lower 0",
      "@subjectTo w.reduce((sum, v) => sum + v, 0) == 1",
    ];
    const run = await minimized(tags, "w.reduce((sum, v, i) => sum + (v - (i % 2)) ** 2, 0)", "w: number[]");
    expect(run).toMatchObject({
      status: "converged",
      x: run.x.map((_, i) => (i % 2 ? expect.closeTo(0.002, 9) : 0)),
    });
  });

  test("that conflict are marked at their tags, and no other", async () => {
    const run = await minimized([origin, "@subjectTo b <= 9", "@lower 0", "@subjectTo a + b <= -1"]);
    expect(run.status).toBe("infeasible");
    expect(run.findings.map(({ code, line }) => `${code} ${line}`)).toEqual(["infeasible 5", "infeasible 4"]);
  });

  test("do not hide an endless fall", async () => {
    expect((await minimized([origin, "@subjectTo a - b <= 1"], "-a - b")).status).toBe("unbounded");
  });

  test("are not met by going far away, when they can be met close by", async () => {
    const tags = [
      "@start [0.5, -0.7]",
      "@subjectTo 0.02 * Math.exp(-0.9 * a) - 0.04 * b == -0.03",
      "@subjectTo a <= -2",
    ];
    const run = await minimized(tags, "Math.exp(b) + a ** 4");
    expect(run).toMatchObject({ status: "converged", x: near([-2, 0.75 + 0.5 * Math.exp(1.8)]) });
  });

  test("that a limit leaves unmet are marked", async () => {
    const run = await minimized(["@start [9, 9]", "@subjectTo a ** 4 + b ** 4 == 1", "@maxEvaluations 1"]);
    expect(run).toMatchObject({
      status: "limit",
      findings: [{ code: "limit" }, { code: "infeasible", line: 3, severity: "warning" }],
    });
  });
});

describe("the judge", () => {
  test.each([
    ["a corner with no slope, from which f falls", ["@lower 0", "@upper 1"], "a * a + b * b - 3 * a * b"],
    [
      "a bound that only rounding presses on",
      ["@lower { a: 0 }", "@upper 1"],
      "1 + 1e-17 * a - a * a + b * b",
    ],
    ["a kink that hides the way in", ["@lower 0", "@upper 1"], "a - 2 * Math.abs(a + 0 * b) + b"],
    ["the top of an arc", ["@subjectTo a * a + (b + 1) ** 2 == 1"], "b"],
  ])("does not take %s for a minimum", async (_, tags, body) => {
    const run = await minimized([origin, ...tags, "@method cg-descent"], body);
    const atStart = new Function("a", "b", `return ${body}`)(0, 0);
    expect(run.status !== "converged" || run.f < atStart - 0.5).toBe(true);
  });

  test("takes a huge fall for a minimum when a bound ends it", async () => {
    const run = await minimized([origin, "@upper { a: 100 }"], "(b - 1) ** 2 - Math.exp(a)");
    expect([run.status, run.x[0]]).toEqual(["converged", 100]);
  });

  test("reads the slope of an abs from inside its bound", async () => {
    const run = await minimized(
      ["@start [1, 1]", "@lower 0"],
      "(a - 0.3) ** 2 + (b - 2) ** 2 + Math.abs(a) + Math.abs(b)",
    );
    expect(run).toMatchObject({
      status: "converged",
      x: [0, expect.closeTo(1.5, 8)],
      atBounds: [{ multiplier: expect.closeTo(0.4, 8) }],
    });
  });
});

describe("a wall that is written by hand", () => {
  test.each([
    [
      "[2, 3]",
      "if (a * a + b * b > 1) return 1e6; return -a - b;",
      [Math.SQRT1_2, Math.SQRT1_2],
      { subjectTo: "a * a + b * b <= 1" },
    ],
    ["[0, 0]", `if (a + b > 1) return NaN; return ${bowl};`, [0, 1], { subjectTo: "a + b <= 1" }],
    [
      "[-1, 3]",
      "if (a <= 0 || b >= 1) return Infinity; return a - Math.log(a) + (b - 2) ** 2;",
      [1, 1],
      { lower: "{ a: 0 }", upper: "{ b: 1 }" },
    ],
    ["[5, 1]", "if (a > 1) a = 1; return (a - 0.4) ** 2 + (b - a) ** 2;", [0.4, 0.4], { upper: "{ a: 1 }" }],
    [
      "[0.5, 1]",
      "const c = Math.min(1, a); return (c - 1.4) ** 2 + (b - c) ** 2;",
      [1, 1],
      { upper: "{ a: 1 }" },
    ],
    ["[1, 1]", "return Math.sqrt(a) + (b - 2) ** 2 + a * b;", [0, 2], { lower: "{ a: 0 }" }],
  ])("from %s, %s", async (start, body, x, tags) => {
    const run = await minimized([`@start ${start}`], body);
    expect(run).toMatchObject({
      status: "converged",
      x: near(x),
      findings: [{ code: "wall", fixes: [{ tags }] }],
    });
    const stated = Object.entries(tags).map(([name, text]) => `@${name} ${text}`);
    expect(await minimized([`@start ${start}`, ...stated], body), "with the quick fix").toMatchObject({
      status: "converged",
      x: near(x),
    });
  });

  test("is told from another that it meets in a corner", async () => {
    const body = "if (b <= 0.1 * a * a || a + 3 * b * b < 1 || a < 0.5) return Infinity; return a + 9 * b;";
    const run = await minimized(["@start [3, 2]"], body);
    const [a, b] = run.x;
    expect([run.status, b - 0.1 * a * a, a + 3 * b * b]).toEqual(["converged", ...near([0, 1], 10)]);
  });

  test("is no minimum where f falls without limit towards it", async () => {
    const run = await minimized(
      ["@start [1, 1]"],
      "if (a <= 0) return Infinity; return Math.log(a) + (b - 2) ** 2;",
    );
    expect(run.status).toBe("unbounded");
  });

  test("stops a method that is named, which then offers the tags", async () => {
    const run = await minimized(
      ["@start [3, 3]", "@method cg-descent"],
      `if (a < 1.5) return 1e6; return ${bowl};`,
    );
    expect(run.status).not.toBe("converged");
    expect(run.findings.at(-1)).toMatchObject({ code: "wall", fixes: [{ tags: { lower: "{ a: 1.5 }" } }] });
  });
});

describe("the library", () => {
  const cost = ({ a, b, c }: { a: number; b: number; c: number }) => (a - 1) ** 2 + (b - 2) ** 2 + c;

  test("takes bounds, fixed variables and constraints", () => {
    const result = minimize(
      cost,
      { a: 0, b: 0, c: 4 },
      { lower: { a: 0.5 }, fixed: "c", subjectTo: ({ a, b }) => [0, "<=", a + b, "<=", 1] },
    );
    expect(result).toMatchObject({
      status: "converged",
      argument: { a: 0.5, b: expect.closeTo(0.5, 9), c: 4 },
      atBounds: [{ variable: "a", multiplier: expect.closeTo(2, 5) }],
      constraints: [{ multiplier: 0 }, { multiplier: expect.closeTo(3, 5) }],
      diagnostics: [{ code: "start-moved" }],
    });
  });

  test("keeps what a constrained run has gained when it is cancelled", () => {
    const options = { method: "cg-descent", fixed: "c", onIteration: ({ k }) => k < 3 };
    const result = minimize(
      cost,
      { a: -9, b: -9, c: 0 },
      { ...options, subjectTo: ({ a, b }) => [a + b, "<=", 1] },
    );
    expect(result).toMatchObject({ status: "cancelled", f: expect.closeTo(cost(result.argument), 9) });
    expect(result.f).toBeLessThan(3);
  });

  test("takes them in a fit", () => {
    const data = { x: [1, 2, 3], y: [2, 4, 6] };
    const result = leastSquares(
      (x: number, p) => p.k * x + p.c,
      { k: 1, c: 0 },
      { data, upper: { k: 1.5 }, subjectTo: [(p) => [p.c, "==", 0.25]] },
    );
    expect(result).toMatchObject({ status: "converged", argument: { k: 1.5, c: expect.closeTo(0.25, 12) } });
  });

  test("names the constraints that conflict", () => {
    const low = (x: number) => [x, "<=", 1] as const;
    const result = minimize((x) => x * x, 0, { subjectTo: [low, (x) => [x, ">=", 2]] });
    expect(result).toMatchObject({
      status: "infeasible",
      diagnostics: [{ message: expect.stringContaining("`low` and `subjectTo[1]`") }],
    });
  });

  test.each([
    [{ lower: 2, upper: 1 }, "is above its upper bound"],
    [{ upper: { d: 1 } }, "The option upper names `d`"],
    [{ fixed: [7] }, "indices below 3"],
    [
      { subjectTo: ({ a }) => a <= 1 },
      "subjectTo returned true. A constraint is a function that returns both sides",
    ],
    [{ subjectTo: ["a <= 1"] }, "subjectTo[0] is the string"],
  ])("refuses %o", (options, message) => {
    expect(() => minimize(cost, { a: 0, b: 0, c: 0 }, options as never)).toThrow(message);
  });
});
