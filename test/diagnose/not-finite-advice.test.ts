import { expect, test } from "vitest";
import { diagnosed, subjectOfSource } from "./diagnosed";

async function messageOf(source: string) {
  const [finding] = diagnosed(await subjectOfSource(source, { method: "lbfgs" })).findings;
  expect(finding).toMatchObject({ code: "not-finite", severity: "error" });
  return finding.message;
}

const summing = (term: string) => `/** @start [1.5, 400] */
  function f([a, b]: number[]) {
    let sum = 0;
    for (const t of [0.5, 0, -2]) sum += ${term};
    return sum;
  }`;

const blamesData = /No variable enters it, so check the data/;

test.each([
  "a * Math.log(t)",
  "a * Math.sqrt(t)",
  "a / t",
  "t ** a",
  "a * Math.acos(t)",
  "a * Math.exp(-t * 400)",
])("%s is blamed on the data, which no start can mend", async (term) => {
  const message = await messageOf(summing(`(${term} - b) ** 2`));
  expect(message).toMatch(blamesData);
  expect(message).not.toMatch(/Choose a start|Start from|@lower/);
});

test("so is a point of @data", async () => {
  const message = await messageOf(`/** @start [1] @data { x: [3, -1, 4], y: [1.1, 0, 1.4] } */
    function model(x: number, [a]: number[]) { return a * Math.log(x); }`);
  expect(message).toMatch(/^Math\.log\(-1\) is NaN/);
  expect(message).toMatch(blamesData);
});

test.each(["Math.log(t + a)", "(t - a) ** 0.5", "1000 ** b", "b * Math.sqrt(-(a | 0))"])(
  "%s is not, since a variable enters it",
  async (term) => expect(await messageOf(summing(term))).not.toMatch(blamesData),
);
