import { expect, test } from "vitest";
import { findObjectives } from "../../solver/objective/find";
import { appealOf } from "../../solver/server/appeal";

const appeal = (source) => appealOf(findObjectives("/code.ts", source).at(-1), false);

test.each([
  "function himmelblau([x, y]: number[]): number { return x * y; }",
  "function sphere(x: Float64Array): number { return x[0] ** 2; }",
  "function rosen(x) { return (1 - x[0]) ** 2 + x[1]; }",
  "const loss = (a: number, b: number) => a * b;",
  "const trainingLoss = (model) => score(model);",
  "function negLogLikelihood({ mu, sigma }: { mu: number; sigma: number }) { return mu / sigma; }",
  "function sum_squared_error(guess: number[]): number { return guess[0]; }",
])("looks like an objective: %s", (source) => {
  expect(appeal(source)).toBe("likely");
});

test.each([
  "function clamp(value: number, low: number, high: number): number { return Math.min(value, high); }",
  "function mean(values: number[]): number { return values[0]; }",
  "function shippingCost(weight: number, zone: number): number { return weight * zone; }",
  "function handleError(error) { return report(error); }",
  "function formatError(error) { return error.code + error.message; }",
  "function glossary(entries: number[]): number { return entries.length; }",
  "function lossLabel(x: number[]): string { return x.join(); }",
  "function area({ width, height }: { width: number; height: number }) { return width * height; }",
])("is ordinary code: %s", (source) => {
  expect(["numeric", "none"]).toContain(appeal(source));
});
