import { expect, test } from "vitest";
import { iterationsCsv } from "../../solver/trace/csv";
import type { HeaderRecord } from "../../solver/trace/records";
import { record } from "./runs";

const { iterations } = record({ method: "cg-descent", maxIterations: 3 });

function lines(names: string[], logged = iterations) {
  const shape = { root: { kind: "vector", length: 2, container: "Array", names }, name: "", spread: false };
  return iterationsCsv({ header: { shape } as HeaderRecord, iterations: logged }).split("\r\n");
}

test("each iteration is a row that loses no digit, with the variables by name", () => {
  const [head, , second, ...rest] = lines(["x", "y"]);
  const row = Object.fromEntries(head.split(",").map((name, i) => [name, second.split(",")[i]]));
  const { f, slope, x } = iterations[1];
  expect(row).toMatchObject({
    k: "1",
    f: String(f),
    slope: String(slope),
    rule: "hz",
    restart: "",
    y: String(x![1]),
  });
  expect(rest).toEqual([expect.any(String), ""]);
});

test.each([
  ["=1+1", "'=1+1"],
  ["@SUM(A1)", "'@SUM(A1)"],
  [" -2+3", "' -2+3"],
  ['a,"b"', '"a,""b"""'],
  ["a;=1", '"a;=1"'],
  ["\t+1", '"\'\t+1"'],
])("the name %j stays text", (name, written) => {
  expect(lines(["x", name])[0].split(",x,")[1]).toBe(written);
});

test("a trace without points has no variable columns", () => {
  expect(lines(["x", "y"], [{ ...iterations[0], x: undefined }])[0]).toMatch(/,rule,search$/);
});
