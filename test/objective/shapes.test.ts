import { describe, expect, test } from "vitest";
import { toArgument, toLiteral, variableNames } from "../../solver/trace/shape";
import { objectiveFromSource } from "../support/objectives";

const pair = "function f(x: number[]) { return x[0] + 10 * x[1]; }";

test.each([
  ["function f([a, b]: number[]) { return a + 10 * b; }", "[1, 2]", ["a", "b"], [1, 2]],
  ["function f(a: number, b: number) { return a + 10 * b; }", "[1, 2]", ["a", "b"], [1, 2]],
  ["function f(a, b) { return a + 10 * b; }", "{ b: 2, a: 1 }", ["a", "b"], [1, 2]],
  ["function f(...w) { return w[0] + 10 * w[1]; }", "[1, 2]", ["w[0]", "w[1]"], [1, 2]],
  ["function f(x: [lo: number, hi: number]) { return x[0] + 10 * x[1]; }", "[1, 2]", ["lo", "hi"], [1, 2]],
  ["function f(x) { const [u] = x; const v = x[1]; return u + 10 * v; }", "[1, 2]", ["u", "v"], [1, 2]],
  ["function f(v: Float64Array) { return v.subarray(1)[0] + 1; }", "[1, 20]", ["v[0]", "v[1]"], [1, 20]],
  ["function f(x: number[], k = 10) { return x[0] + k * x[1]; }", "[1, 2]", ["x[0]", "x[1]"], [1, 2]],
  ["function f(t) { return t + 1; }", "[20]", ["t"], 20],
  ["function f(w: number[], b: number) { return w[0] + b; }", "[[1], 20]", ["w[0]", "b"], [[1], 20]],
  [
    "const f = (p) => p.length + 10 * p.width;",
    "{ length: 1, width: 2 }",
    ["length", "width"],
    { length: 1, width: 2 },
  ],
  ["const f = (p) => 10 * p.b + p.a;", "{ a: 1, b: 2 }", ["a", "b"], { a: 1, b: 2 }],
  ["function f(x) { const { length } = x; return x[length - 1]; }", "[21]", ["x[0]"], [21]],
  ["function f(x) { String('at ' + x); return x[0]; }", "[21, 0]", ["x[0]", "x[1]"], [21, 0]],
  ["const f = (x) => Math.max.apply(null, x);", "[1, 21]", ["x[0]", "x[1]"], [1, 21]],
  ["function f(p) { p = { a: p[0] }; return p.a; }", "[21]", ["p[0]"], [21]],
  ["function f(p) { p.sum = p.a + 1; return p.sum; }", "{ a: 20 }", ["a"], { a: 20 }],
  ["function f(x) { x.push(1); return x[0] + x[1]; }", "[20]", ["x[0]"], [20]],
  ["function f(x) { if (x.length < 2) return x[0]; return x[1]; }", "[21]", ["x[0]"], [21]],
  ["const f = (x: { [i: number]: number; length: number }) => x[0];", "[21]", ["x[0]"], [21]],
  ["const f = (p) => p.public;", "{ public: 21 }", ["public"], { public: 21 }],
  [pair, "x = [1, 2]", ["x[0]", "x[1]"], [1, 2]],
  [
    "function f(p: { mu: number; w: number[][] }) { return p.mu + 10 * p.w[0][0]; }",
    "{ w: [[2]], mu: 1 }",
    ["mu", "w[0][0]"],
    { mu: 1, w: [[2]] },
  ],
  [
    "const f = (ps) => ps[0].x + ps[0].größe;",
    "[{ x: 1, größe: 20 }]",
    ["ps[0].x", "ps[0].größe"],
    [{ x: 1, größe: 20 }],
  ],
])("%s takes the start %s", async (source, start, names, argument) => {
  const objective = await objectiveFromSource(source, { start });
  expect(objective.value(objective.start)).toBe(21);
  expect(variableNames(objective.shape)).toEqual(names);
  expect(toArgument(objective.shape, objective.start)).toEqual(argument);

  const again = await objectiveFromSource(source, { start: toLiteral(argument) });
  expect(again.start).toEqual(objective.start);
});

test.each([
  ["an alias", `import { g } from "./g"; const f = g;`, "[1, 2]", ["a", "b"]],
  ["an alias of one number", "const g = (t: number) => t + 1; const f = g;", "[20]", ["t"]],
  ["a factory's result", "const f = ((k) => (a, b) => a + k * b)(10);", "[1, 2]", ["a", "b"]],
  ["a bound function", "const f = ((k, a, b) => a + k * b).bind(null, 10);", "[1, 2]", ["x[0]", "x[1]"]],
])("%s is called as its own parameters ask", async (_name, source, start, names) => {
  const files = { "g.ts": "\nexport function g(a: number, b: number): number { return a + 10 * b; }" };
  const objective = await objectiveFromSource(source, { function: "f", start, files });
  expect(objective.value(objective.start)).toBe(21);
  expect(variableNames(objective.shape)).toEqual(names);
  expect(objective.variableSpan(0)).toEqual(objective.span);
});

describe("a start as people type it", () => {
  test.each([
    "1, -2",
    "1 -2",
    "1,-2",
    "[1, -2,]",
    "[1 -2]",
    "(1, -2)",
    "1; -2",
    "1, \u22122",
    "1\t-2.0e0",
    "2 - 1, -2",
    "[0, -1].map((v) => (v++, v ^ 0) || -2)",
  ])("%s is [1, -2]", async (start) =>
    expect([...(await objectiveFromSource(pair, { start })).start]).toEqual([1, -2]),
  );

  test("may name fields without braces", async () => {
    const { start } = await objectiveFromSource("const f = ({ mu, s }) => mu + s;", {
      start: "mu = 0.5, s = 2",
    });
    expect([...start]).toEqual([0.5, 2]);
  });

  test("is evaluated in the file's scope, with imports that nothing else uses", async () => {
    const source = `import { size } from "./size";\nconst k = 3;\n/** @start Array(size as number).fill(k) */\n${pair}`;
    const { start } = await objectiveFromSource(source, { files: { "size.ts": "export const size = 2;" } });
    expect([...start]).toEqual([3, 3]);
  });

  test.each([
    ["1,5 2,5", /ambiguous: a comma could be a decimal comma/],
    ["1,5; 2,5", /ambiguous/],
    ["1,5, 2,5", /ambiguous/],
    ["1,000", /ambiguous: a comma could group thousands/],
    ["[1, 2 -1]", /ambiguous: a sign with no comma/],
    ["[10^3, 1]", /\^ is not a power/],
    ["[0] * 2", /no arithmetic on arrays/],
    ["[(1, 2), (3, 4)]", /\(1, 2\) is just 2/],
    ["[1]", /1 value, which is too short: f needs 2, up to `x\[1\]`/],
    ["[1, NaN]", /`x\[1\]` is NaN/],
    ["Array(2)", /`x\[0\]` is undefined/],
    ["[1, '2']", /`x\[1\]` is the string "2"/],
    ["{ a: 1 }", /is an object with a, but f takes an array/],
    ["[1, 2", /is not an expression/],
    ["guess", /could not be evaluated: guess is not defined/],
    ["Array(1e8)", /more than 10,000,000 variables/],
  ])("%s is refused with its cause", async (start, message) => {
    await expect(objectiveFromSource(pair, { start })).rejects.toThrow(message);
  });

  test("with a mistyped field names the right one", async () => {
    const loading = objectiveFromSource("const f = ({ mu, sigma }) => mu + sigma;", {
      start: "{ mu: 0, simga: 1 }",
    });
    await expect(loading).rejects.toThrow('It has `simga`. Did you mean "sigma"?');
  });

  test.each([
    ["const f = (p) => p.b - p.a;", "1, 2", "f takes an object (b, a) there"],
    ["const f = (a, b) => a - b;", "a = 1, c = 2", "f takes an array (a, b) there"],
    ["const f = (w: number[], data: number[]) => 0;", "1, 2", "Each parameter without a default"],
    ["function f(x) { if (x.length < 2) throw 0; return x[1]; }", "[1]", "too short"],
  ])("that does not fit %s is refused", async (source, start, message) => {
    await expect(objectiveFromSource(source, { start })).rejects.toThrow(message);
  });

  test("may be short of an entry that the code can do without", async () => {
    const source = "const f = (x) => x[0] + (x[1] ?? 0) + (x.length > 2 ? x[2] : 0);";
    expect((await objectiveFromSource(source, { start: "[1]" })).n).toBe(1);
  });
});

test("user code gets a copy of the point", async () => {
  const objective = await objectiveFromSource("const f = (x: Float64Array) => (x[0] *= 2);", {
    start: "[3]",
  });
  expect([objective.value(objective.start), objective.start[0]]).toEqual([6, 3]);
});

describe("a hand-written gradient", () => {
  const gradientOf = async (source, files = {}) => {
    const objective = await objectiveFromSource(source, { function: "f", files });
    const gradient = new Float64Array(objective.n);
    objective.userGradient.evaluate(objective.start, gradient);
    return [...gradient];
  };
  const f = "const f = ({ a, w }) => a * w[0];";

  test("is found by its name, and flattened in the variables' order", async () => {
    const source = `/** @start { a: 2, w: [3] } */ ${f} const fGradient = ({ a, w }) => ({ w: [a], a: w[0] });`;
    expect(await gradientOf(source)).toEqual([3, 2]);
  });

  test("is found through @gradient, also in another file", async () => {
    const source = `import { slope } from "./g";\n/** @start { a: 2, w: [3] } @gradient slope */ ${f}`;
    expect(await gradientOf(source, { "g.ts": "export const slope = (p) => ({ a: 7, w: [8] });" })).toEqual([
      7, 8,
    ]);
  });

  test("of several parameters may answer by name", async () => {
    const source =
      "/** @start [[3], 2] */ const f = (w, a) => a * w[0], fGradient = (w, a) => ({ a: w[0], w: [a] });";
    expect(await gradientOf(source)).toEqual([2, 3]);
  });

  test("is not looked for in a variable that happens to be called module", async () => {
    const { userGradient } = await objectiveFromSource(`const module = {}; ${pair}`, { start: "1, 2" });
    expect(userGradient).toBeUndefined();
  });

  test("of the wrong length says so", async () => {
    await expect(gradientOf(`/** @start [1, 2] */ ${pair} const fGradient = () => [1];`)).rejects.toThrow(
      "fGradient returned an array of 1 value, but the variables need an array of length 2",
    );
  });

  test("with a mistyped name is refused", async () => {
    const source = `/** @start [1, 2] @gradient slpe */ ${pair} const slope = () => [1, 10];`;
    await expect(gradientOf(source)).rejects.toThrow('Did you mean "slope"?');
  });
});
