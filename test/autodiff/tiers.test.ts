import { describe, expect, test } from "vitest";
import { BadReturnError } from "../../solver/objective/objective";
import { generalOnly, gradientAt, load, withBody } from "./support";

const compilingTo = (valueAndGradient: (x: Float64Array, gradient: Float64Array) => number) => () => ({
  valueAndGradient,
  metCloseCall: () => false,
});

describe("the choice of gradient", () => {
  const source = `${withBody("return a * b;")}\nfunction fGradient(x) { return [7, 8, 9]; }`;

  test("is the hand-written one unless another is asked for", async () => {
    const { differentiate } = await load(source, { tiers: {} });
    expect(gradientAt(differentiate(), [1, 2, 3])).toEqual({ f: 2, gradient: [7, 8, 9] });
    expect(differentiate("automatic")).toMatchObject({
      source: "automatic",
      detail: "compiled adjoint code",
    });
    expect(differentiate("finite-difference")).toMatchObject({ approximateGradient: true, findings: [] });
  });

  test("is the tape when compiled code disagrees with it", async () => {
    const compile = compilingTo((x, gradient) => {
      gradient.set([x[1], x[0] * (1 + 1e-6), 0]);
      return x[0] * x[1];
    });
    const problem = (await load(source, { tiers: { compile } })).differentiate("automatic");
    expect(problem.detail).toBe("a reverse-mode tape");
    expect(gradientAt(problem, [1, 2, 3]).gradient).toEqual([2, 1, 0]);
  });

  test("is the tape where compiled code gives up", async () => {
    const compile = compilingTo((x, gradient) => {
      if (x[0] > 5) throw new Error("An assumption failed.");
      gradient.set([x[1], x[0], 0]);
      return x[0] * x[1];
    });
    const problem = (await load(withBody("return a * b;"), { tiers: { compile } })).differentiate();
    expect(gradientAt(problem, [6, 2, 3]).gradient).toEqual([2, 6, 0]);
    expect(problem.detail).toBe("compiled adjoint code");
    for (const a of [7, 8]) gradientAt(problem, [a, 2, 3]);
    expect(problem).toMatchObject({ source: "automatic", detail: "a reverse-mode tape", findings: [] });
  });
});

describe.each([
  ["the tape", generalOnly],
  ["both tiers", {}],
])("with %s", (_name, tiers) => {
  test.each([
    ["Math.abs(a)", [0, 1, 1], [0, 0, 0]],
    ["Math.max(a, b) + 3 * Math.min(c, 1, c)", [2, 2, 1], [0.5, 0.5, 2]],
    ["Math.sqrt(a)", [0, 1, 1], [Infinity, 0, 0]],
    ["Math.sqrt(a * a + b * b) + Math.hypot(a, b) + Math.atan2(a, b)", [0, 0, 1], [0, 0, 0]],
    ["a ** c", [0, 1, 2], [0, 0, 0]],
    ["a ** c", [0, 1, 1], [1, 0, 0]],
    ["a ** 0 + 0 ** c", [0, 1, 0.5], [0, 0, 0]],
    ["a ** 3 + Math.pow(b, -2)", [-2, -1, 1], [12, 2, 0]],
    ["a ** c", [-2, 1, 2], [-4, 0, NaN]],
    ["0 * Math.sqrt(a) + b", [0, 1, 1], [0, 1, 0]],
    ["b * Math.sqrt(a) + c", [0, 0, 1], [0, 0, 1]],
    ["Math.max(Math.log(a), c)", [0, 1, 1], [0, 0, 1]],
    ["[Math.log(a - 1), b][1]", [0, 1, 1], [0, 1, 0]],
    ["Math.sqrt(Math.max(a, 0)) + Math.sqrt(Math.floor(b))", [-1, 0.5, 1], [0, 0, 0]],
    ["a % b", [7, 2, 1], [1, -3, 0]],
  ])("%s at %j has the gradient %j", async (expression, x, expected) => {
    const { differentiate, recorder } = await load(withBody(`return ${expression};`), {
      start: "[1.5, 2.5, 3.5]",
      tiers,
    });
    const unsigned = (values: Iterable<number>) => Array.from(values, (value) => value + 0);
    expect(unsigned(gradientAt(differentiate(), x).gradient)).toEqual(expected);
    expect(unsigned(recorder.record(Float64Array.from(x))!.tape.gradient)).toEqual(expected);
  });

  test("the objective's own error comes through, with its line", async () => {
    const source = withBody("if (a > 5)\n throw new RangeError(`too far: ${a}`);\n return a * b;");
    const { objective, differentiate } = await load(source, { tiers });
    const problem = differentiate();
    expect.assertions(3);
    try {
      gradientAt(problem, [6, 1, 1]);
    } catch (error) {
      expect(error).toEqual(new RangeError("too far: 6"));
      expect(objective.program.framesOf((error as Error).stack!)[0].line).toBe(5);
    }
    expect(problem).toMatchObject({ source: "automatic", findings: [] });
  });

  test("a result that is no number is the objective's fault", async () => {
    const problem = (await load(withBody("return [a];"), { tiers })).differentiate();
    expect(() => gradientAt(problem, [1, 1, 1])).toThrow(BadReturnError);
    expect(problem.findings).toEqual([]);
  });
});

describe("the program's own state", () => {
  test.each([
    ["a variable", "let kept;", "kept = a * b;", "kept"],
    ["a variable, by destructuring", "let kept;", "[kept] = [a * b];", "kept"],
    [
      "a closure's variable",
      "const cell = (() => { let v; return { set: (w) => (v = w), get: () => v }; })();",
      "cell.set(a * b);",
      "cell.get()",
    ],
    ["an array", "const kept = [];", "kept[0] = a * b;", "kept[0]"],
    ["a history", "const kept = [];", "kept.push({ at: [[a * b]] });", "kept.at(-1).at[0][0]"],
    ["the argument itself", "let kept;", "kept = x; x[0] *= b;", "kept[0]"],
    ["a Map", "const kept = new Map();", "kept.set('k', a * b);", "kept.get('k')"],
    ["an instance", "class P { constructor(v) { this.v = v; } } let kept;", "kept = new P(a * b);", "kept.v"],
    ["a frozen object", "let kept;", "kept = Object.freeze({ v: a * b });", "kept.v"],
    [
      "a private field",
      "const kept = new (class { #v; set(v) { this.#v = v; } get() { return this.#v; } })();",
      "kept.set(a * b);",
      "kept.get()",
    ],
    [
      "a new instance's private field",
      "class P { #v; constructor(v) { this.#v = v; } get() { return this.#v; } } let kept;",
      "kept = new P(a * b);",
      "kept.get()",
    ],
    ["a function's property", "", "f.kept = a * b;", "f.kept"],
    ["a new closure", "let kept;", "const v = a * b; kept = () => v;", "kept()"],
    [
      "a new closure's array, in arithmetic",
      "let kept;",
      "const v = [a * b]; kept = () => v;",
      "kept()[0] + 0",
    ],
    ["Object.assign", "const kept = {};", "Object.assign(kept, { v: a * b });", "kept.v"],
    [
      "a scratch array after a throw",
      "const kept = [];",
      "kept[0] = a * b; if (a === 2) throw new Error('stop');",
      "kept[0]",
    ],
  ])("holds plain numbers after an evaluation: %s", async (_name, preamble, body, read) => {
    const { objective, recorder } = await load(withBody(`${body} return a;`, preamble));
    recorder.record(Float64Array.of(2, 3, 4));
    expect(objective.module.evaluate(read)).toBe(6);
  });

  test("is made once, and changed once by each gradient", async () => {
    const { objective, differentiate } = await load(
      withBody("calls++; return a * data;", "const data = Math.random(); let calls = 0;"),
    );
    const problem = differentiate();
    const before = objective.module.evaluate("calls") as number;
    expect(gradientAt(problem, [1, 2, 3]).gradient[0]).toBe(objective.module.evaluate("data"));
    expect(objective.module.evaluate("calls")).toBe(before + 1);
  });

  test("finds the built-ins as they were", async () => {
    const iterator = Float64Array.prototype[Symbol.iterator];
    (await load(withBody("return Float64Array.from(x)[0];"))).differentiate();
    expect(Float64Array.prototype[Symbol.iterator]).toBe(iterator);
  });
});
