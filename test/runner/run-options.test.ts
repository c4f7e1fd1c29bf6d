import { expect, test } from "vitest";
import { findObjectives } from "../../solver/objective/find";
import { resolveRunOptions } from "../../solver/runner/run-options";

function resolve(tags, request = {}) {
  const [declaration] = findObjectives("/a.ts", `/**\n * ${tags}\n */\nconst f = (x) => x;`);
  return resolveRunOptions(request, declaration.tags);
}

test("overrides beat tags, and tags beat settings", () => {
  const settings = { gtol: 1, maxEvaluations: 10, maxIterations: 5 };
  const { solver } = resolve("@gtol 1e-3 @max-evaluations 1_000", { settings, overrides: { gtol: "1e-9" } });
  expect(solver).toEqual({ gtol: 1e-9, maxEvaluations: 1000, maxIterations: 5 });
});

test("choosing a method sets aside the parts and parameters of the one that it replaces", () => {
  const tags = "@direction prp @lineSearch more-thuente @curvature 0.9 @gtol 1";
  expect(resolve(tags, { overrides: { method: "cga" } }).solver).toEqual({ method: "cga", gtol: 1 });
  expect(resolve("@curvature 0.5", { overrides: { method: "cga" } }).solver).toEqual({
    method: "cga",
    curvature: 0.5,
  });
});

test("a named gradient is the hand-written one, unless a source is chosen too", () => {
  expect(resolve("@gradient slope").gradient).toBe("user");
  expect(resolve("@gradient automatic @gradient slope").gradient).toBe("automatic");
});

test("documentation tags are left alone", () => {
  expect(resolve("@param x the point @returns f @see other @static @since 1 @throws never").solver).toEqual(
    {},
  );
});

test.each([
  ["@strat [1]", "Did you mean @start?"],
  ["@maxIter 5", "Did you mean @maxIterations?"],
  ["@max-evals 5", "Did you mean @maxEvaluations?"],
  ["@grad slope", "Did you mean @gradient?"],
  ["@metod cga", "Did you mean @method?"],
  ["@method cg-decent", 'Did you mean "cg-descent"?'],
  ["@gtol tiny", "gtol must be a finite number"],
  ["@timeout -1", "timeout must be a number above 0"],
  ["@curvature 2 @method cg-descent", "curvature must be"],
])("%s is refused at the tag", (tags, message) => {
  const span = expect.objectContaining({ line: 2, column: 4 });
  expect(() => resolve(tags)).toThrow(
    expect.objectContaining({ message: expect.stringContaining(message), span }),
  );
});
