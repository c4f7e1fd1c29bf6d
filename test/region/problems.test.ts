import { describe, expect, test } from "vitest";
import { catalog } from "../../solver/core/catalog";
import { alarmsOf, diagnosed, subjectOf } from "../diagnose/diagnosed";
import { isAt, problemsIn, type LimitedProblem } from "./support";

async function expectSolved({ file, f, localF, hasManyMinimizers }: LimitedProblem, overrides = {}) {
  const diagnosis = diagnosed(await subjectOf({ file }, overrides));
  expect(diagnosis.status, diagnosis.message).toBe("converged");
  // Some rules go uphill now and then, with or without limits.
  // Levenberg–Marquardt says when it has no squares.
  const allowed = hasManyMinimizers
    ? /^(not-descent|not-unique|ignored-tag: The run took the steps of newton)/
    : /^(not-descent|ignored-tag: The run took the steps of newton)/;
  expect(alarmsOf(diagnosis).filter((alarm) => !allowed.test(alarm))).toEqual([]);
  const reached = diagnosis.result!.f;
  expect(isAt(reached, f) || isAt(reached, localF), `f is ${reached}`).toBe(true);
  for (const { violation } of diagnosis.holding.constraints ?? []) expect(violation).toBeLessThan(1e-7);
}

describe.each(["bounds", "more-bounds", "constrained", "more-constrained"])("%s", (set) => {
  test.each(problemsIn(set))("$name converges by default", (problem) => expectSolved(problem));
});

const named = (set, name) => problemsIn(set).find((problem) => problem.name === name)!;

describe.each(catalog.methods)("$name", ({ name: method }) => {
  test("takes bounds", () => expectSolved(named("more-bounds", "PSPDOC.ts"), { method, gtol: 1e-6 }));
  test("takes constraints", () => expectSolved(named("constrained", "HS35.ts"), { method }));
});

test.each(["HS65.ts", "HS39.ts", "HS74.ts"])("%s converges with finite differences", (name) =>
  expectSolved(named("constrained", name), { gradient: "finite-difference" }),
);
