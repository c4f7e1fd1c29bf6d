import { describe, expect, test } from "vitest";
import { catalog } from "../../solver/core/catalog";
import { describeMethod, OptionError, type SolverOptions } from "../../solver/core/options";

function errorOf(options: object, n?: number): OptionError {
  try {
    describeMethod(options as SolverOptions, n);
  } catch (error) {
    if (error instanceof OptionError) return error;
  }
  throw new Error(`No OptionError for ${JSON.stringify(options)}`);
}

test.each([
  [
    "cg-descent",
    "hz",
    "hager-zhang",
    {
      sufficientDecrease: 0.1,
      curvature: 0.9,
      valueError: 1e-6,
      splitPoint: 0.5,
      bracketShrink: 0.66,
      truncation: 0.01,
      expansion: 5,
    },
  ],
  [
    "cga",
    "prp",
    "armand",
    { sufficientDecrease: 1e-4, curvature: 0.1, firstStep: "shanno-phua", restart: "none" },
  ],
  ["cg+", "prp+", "more-thuente", { sufficientDecrease: 1e-4, curvature: 0.1, searchUntil: "descent" }],
  ["klessig-polak-1", "prp", "klessig-polak", { backtrack: 0.6, cosineCap: "none", restart: "none" }],
  [
    "klessig-polak-2",
    "prp",
    "klessig-polak",
    { cosineCap: "gradient-norm", restart: "every-n", restartEvery: 7 },
  ],
  ["polak-ribiere", "prp", "exact", {}],
  ["dprp", "dprp", "modified-wolfe", { dprpWeight: 1.3, truncation: 0.01, slopeCap: 1e30 }],
  ["dprp-armijo", "dprp", "armijo-quartic", {}],
  ["mprp", "mprp", "hager-zhang", {}],
  ["dy", "dy", "hager-zhang", {}],
  ["dyhs", "dyhs", "hager-zhang", {}],
  [
    "gradient-like",
    "gradient-like",
    "armijo",
    { gradientLikeWeight: 0.002, backtrack: 0.5, sufficientDecrease: 1e-4 },
  ],
  ["fr", "fr", "armijo", {}],
  ["mfr", "mfr", "armijo-quadratic", {}],
  ["lbfgs", "lbfgs", "more-thuente", { memory: 5, curvature: 0.9 }],
  ["lbfgs-hz", "lbfgs", "hager-zhang", { memory: 5 }],
])("%s is %s with %s and its paper's constants", (method, direction, lineSearch, parameters) => {
  expect(describeMethod({ method }, 7)).toMatchObject({ method, direction, lineSearch, parameters });
  expect(catalog.methods.find(({ name }) => name === method)).toMatchObject({ direction, lineSearch });
});

describe("a part named by the user", () => {
  test.each<[SolverOptions, string]>([
    [{}, "auto"],
    [{ direction: "fr" }, "fr + hager-zhang"],
    [{ method: "auto", lineSearch: "exact" }, "hz + exact"],
    [{ direction: "hz" }, "cg-descent"],
    [{ method: "cga", direction: "hs" }, "hs + armand"],
    [{ method: "cga", lineSearch: "armand" }, "cga"],
  ])("%o is called %s", (options, name) => expect(describeMethod(options).method).toBe(name));

  test("does not inherit the constants that a preset gave to another search", () => {
    expect(describeMethod({ method: "lbfgs", lineSearch: "armand" }).parameters.curvature).toBe(0.1);
  });
});

test("a parameter that no chosen part uses is ignored", () => {
  const plain = describeMethod({ method: "cga" });
  expect(describeMethod({ method: "cga", memory: -1, stopTolerance: -1, gtol: undefined })).toEqual(plain);
});

test.each<[object, string, string]>([
  [{ method: "cg-decent" }, "method", 'Did you mean "cg-descent"?'],
  [{ method: "constructor" }, "method", 'Unknown method "constructor"'],
  [{ lineSearch: "armjio" }, "lineSearch", 'Did you mean "armijo"?'],
  [{ gtoll: 1 }, "gtoll", 'Did you mean "gtol"?'],
  [{ gtol: "1e-6" }, "gtol", 'must be a finite number, but it is "1e-6"'],
  [{ gtol: NaN }, "gtol", "must be a finite number"],
  [{ gtol: -1 }, "gtol", "gtol must be at least 0, but it is -1."],
  [{ maxEvaluations: 2.5 }, "maxEvaluations", "must be a whole number"],
  [{ maxEvaluations: 0 }, "maxEvaluations", "at least 1"],
  [
    { method: "cg-descent", sufficientDecrease: 0.5 },
    "sufficientDecrease",
    "above 0 and below 0.5 for the hager-zhang search",
  ],
  [{ method: "cg-descent", curvature: 0.05 }, "curvature", "at least sufficientDecrease (0.1) and below 1"],
  [{ method: "cga", sufficientDecrease: 0.2 }, "curvature", "but its default is 0.1"],
  [{ method: "cga", interpolationMargin: 0.5 }, "interpolationMargin", "below 0.5"],
  [{ method: "dprp", dprpWeight: 0.25 }, "dprpWeight", "above 0.25"],
  [{ method: "gradient-like", gradientLikeWeight: 1 }, "gradientLikeWeight", "below 1"],
  [{ lineSearch: "goldstein", goldsteinLower: 0.4 }, "goldsteinLower", "above 0.5"],
  [{ method: "klessig-polak-1", cosineTolerance: 1 }, "cosineTolerance", "below 1"],
  [{ method: "klessig-polak-2", restartEvery: 6 }, "restartEvery", "at least n (7)"],
])("%o is refused", (options, option, words) => {
  expect(errorOf(options, 7)).toMatchObject({ option, message: expect.stringContaining(words) });
});

test("the closed ends of a paper's range are allowed", () => {
  const edge = { sufficientDecrease: 0.3, curvature: 0.3, valueError: 0 };
  expect(describeMethod({ method: "cg-descent", ...edge }).parameters).toMatchObject(edge);
  expect(describeMethod({ method: "klessig-polak-2", cosineTolerance: 1 }).parameters.cosineTolerance).toBe(
    1,
  );
});
