import { expect, test } from "vitest";
import type { Recording, Site } from "../../solver/autodiff/recording";
import { load, withBody } from "./support";

const textOf = (site?: Site) => site?.module.textOf(site.node);
const operationsOf = (recording: Recording) =>
  Array.from({ length: recording.tape.length }, (_, id) => recording.operation(id));

async function record(body: string, preamble = "") {
  const { recorder, objective } = await load(withBody(body, preamble));
  return { recorder, objective, recording: recorder.record(Float64Array.of(2, 3, 4))! };
}

test("each operation has its site, operands and adjoint", async () => {
  const { recording } = await record("return Math.max(a * b, 1) + Math.round(c);");
  const [first, , , product, max, round, sum] = operationsOf(recording);
  expect(first).toEqual({ id: 0, name: "input", value: 2, operands: [], adjoint: 3 });
  expect([product, max, round].map(({ site }) => textOf(site))).toEqual([
    "a * b",
    "Math.max(a * b, 1)",
    "Math.round(c)",
  ]);
  expect(max).toMatchObject({
    name: "Math.max",
    adjoint: 1,
    operands: [
      { value: 6, id: product.id, partial: 1 },
      { value: 1, id: -1, partial: 0 },
    ],
  });
  expect(round.operands).toEqual([{ value: 4, id: 2, partial: 0 }]);
  expect(recording).toMatchObject({ returned: 10, resultId: sum.id });
  expect(textOf(recording.returnSite)).toMatch(/^return Math.max/);
});

test("an operand past an array's end shows as undefined", async () => {
  const { recording } = await record("return a * x[x.length];");
  expect(recording.operation(3)).toMatchObject({
    value: NaN,
    operands: [{ value: 2 }, { value: undefined }],
  });
});

test("branches on the variables are listed, and no others", async () => {
  const { recording } = await record(
    "for (let i = 0; i < 1; i++) if (a * a > c) return 0; return b ? 1 : 2;",
  );
  expect(recording.branches.map(({ site, ...rest }) => ({ text: textOf(site), ...rest }))).toEqual([
    {
      text: "a * a > c",
      operator: ">",
      left: { value: 4, id: 3 },
      right: { value: 4, id: 2 },
      outcome: false,
      after: 4,
    },
    {
      text: "b",
      operator: "truthy",
      left: { value: 3, id: 1 },
      right: { value: 0, id: -1 },
      outcome: true,
      after: 4,
    },
  ]);
  expect(recording.resultId).toBe(-1);
});

test("a watched operation has its loop variables and callers", async () => {
  const { recorder, recording } = await record(
    "let s = 0; for (let k = 0; k < 2; k++); for (let i = 0; i < 3; i++) for (const w of [5, 6]) s += g(x, i + w); return s;",
    "const g = (x, n) => x.reduce((s, v, j) => s + Math.log(n === 7 && j === 2 ? -v : v), 0);",
  );
  const { id } = operationsOf(recording).find(({ value }) => Number.isNaN(value))!;
  const { watched } = recorder.record(Float64Array.of(2, 3, 4), { watch: id })!;
  expect(watched?.loopVariables).toEqual([
    ["i", 1],
    ["w", 6],
    ["j", 2],
  ]);
  expect(watched?.callers.map((site) => textOf(site)?.slice(0, 8))).toEqual(["x.reduce", "g(x, i +"]);
});

test("writes to the argument and to lasting state are told from writes to new objects", async () => {
  const { recording } = await record(
    `x[0] = b; x.sort(); calls++; log.push(a); scratch.subarray(1)[0] = a; model.seen = 1;
     const own = x.slice(), [, ...rest] = x, t = new Float64Array(2), p = new Point(), o = { list: [] };
     let s = 0; own[0] = t[0] = p.v = a; rest.sort(); o.list.push(a); own.forEach((v) => { s += v; }); "a b".split(" ").pop();
     return s;`,
    "let calls = 0; const log = [], scratch = new Float64Array(2), model = {}; function Point() { this.v = 0; }",
  );
  expect(recording.inputWrites.map(textOf)).toEqual(["x[0] = b", "x.sort()"]);
  expect(recording.stateWrites.map(textOf)).toEqual([
    "calls++",
    "log.push(a)",
    "scratch.subarray(1)[0] = a",
    "model.seen = 1",
  ]);
});

test("impure calls and faults among constants are listed", async () => {
  const { recording } = await record(
    "for (const v of [1, 0]) a += 2 * Math.log(v); return a + Math.random() + Date.now() + performance.now() + new Date(0).getTime() + +new Date();",
  );
  expect(recording.impureCalls.map(textOf)).toEqual([
    "Math.random()",
    "Date.now()",
    "performance.now()",
    "new Date()",
  ]);
  expect(recording.constantFaults).toMatchObject([
    { name: "Math.log", operands: [0], value: -Infinity, loopVariables: [["v", 0]] },
  ]);
});

test("a throw and a result that is no number are recorded", async () => {
  expect((await record("throw new Error(`at ${a}`);")).recording.thrown).toEqual({
    error: new Error("at 2"),
  });
  expect((await record("return [a * b];")).recording).toMatchObject({ returned: [6], resultId: -1 });
});

test("a component of the hand-written gradient can be recorded", async () => {
  const { recorder } = await record(
    "return a;",
    "function fGradient([a, b, c]) { return Float64Array.of(1, a * c, b); }",
  );
  const recording = recorder.record(Float64Array.of(2, 3, 4), { gradientComponent: 1 })!;
  expect(textOf(recording.operation(recording.resultId).site)).toBe("a * c");
});

test("there is no recording past the limit", async () => {
  const { recorder, objective } = await record("return a * b * c;");
  expect(recorder.record(objective.start, { maxOperations: 5 })).toBeDefined();
  expect(recorder.record(objective.start, { maxOperations: 4 })).toBeUndefined();
});
