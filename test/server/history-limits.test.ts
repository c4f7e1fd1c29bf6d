import { expect, test } from "vitest";
import { historyLimits, surplusRuns } from "../../extension/runs/limits";

function run(name, { iterations = 10, comparison, cancellation } = {}) {
  const digest = { iterations, evaluations: { f: 2 * iterations } };
  return { info: { file: "/fit.ts", function: name, comparison, digest }, cancellation };
}

function keptAfter(runs) {
  let history = [];
  for (const latest of runs) {
    history.push(latest);
    const surplus = surplusRuns(history, latest);
    history = history.filter((each) => !surplus.includes(each));
  }
  return history;
}

const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));

test("200 runs of one function keep its latest, and push out no other function's run", () => {
  const [other, ...runs] = [run("other"), ...many(200, () => run("loss"))];
  const kept = keptAfter([other, ...runs]);
  expect(kept.map((each) => [other, ...runs].indexOf(each))).toEqual([
    0,
    ...many(historyLimits.runsPerFunction, (i) => 201 - historyLimits.runsPerFunction + i),
  ]);
});

test("many functions share one limit", () => {
  expect(keptAfter(many(200, (i) => run(`loss${i}`)))).toHaveLength(historyLimits.runs);
});

test("a huge run makes room, but never at the cost of a running one or of its own comparison", () => {
  const huge = { iterations: 1e6, comparison: "both" };
  const runs = [run("old"), run("running", { cancellation: {} }), run("first", huge), run("second", huge)];
  expect(keptAfter(runs).map(({ info }) => info.function)).toEqual(["running", "first", "second"]);
});
