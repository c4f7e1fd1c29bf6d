import fc from "fast-check";
import { expect, test } from "vitest";
import { Cholesky } from "../../solver/core/linear/cholesky";
import { scattered } from "../../solver/core/linear/directions";
import { analyseFill } from "../../solver/core/linear/fill";
import { packed, timesMatrix } from "../../solver/core/linear/symmetric";
import { maxNorm } from "../../solver/core/linear/vectors";

/** The Laplacian of a graph, plus `ridge` times the identity. */
function laplacian(n: number, edges: number[][], ridge: number) {
  const links = [
    ...new Set(edges.filter(([a, b]) => a !== b).map(([a, b]) => Math.min(a, b) * n + Math.max(a, b))),
  ];
  const pattern = packed(n, (add) => {
    for (let j = 0; j < n; j++) add(j, j);
    for (const link of links) add(Math.floor(link / n), link % n);
  });
  const diagonal = new Float64Array(n).fill(ridge);
  for (const link of links) for (const end of [Math.floor(link / n), link % n]) diagonal[end]++;
  const value = new Float64Array(pattern.index.length).fill(-1);
  diagonal.forEach((entry, j) => (value[pattern.start[j]] = entry));
  return { matrix: { n, ...pattern, value }, diagonal };
}

const graphs = fc.integer({ min: 1, max: 150 }).chain((n) => {
  const edge = fc.tuple(fc.nat(n - 1), fc.nat(n - 1));
  return fc.record({ n: fc.constant(n), edges: fc.array(edge, { maxLength: 4 * n, size: "max" }) });
});

test("it solves any sparse positive system, under any shift", () => {
  fc.assert(
    fc.property(graphs, ({ n, edges }) => {
      const { matrix, diagonal } = laplacian(n, edges, 0.01);
      const cholesky = new Cholesky(matrix, analyseFill(matrix)!);
      const [b, shift] = [scattered(n, 1), scattered(n, 2).map((entry) => Math.max(0, entry))];
      expect(cholesky.factor(shift, diagonal)).toBe(true);
      const x = cholesky.solve(b);
      expect(maxNorm(timesMatrix(matrix, x).map((entry, i) => entry + shift[i] * x[i] - b[i]))).toBeLessThan(
        1e-11,
      );
    }),
    { seed: 1, numRuns: 150 },
  );
});

const ring = Array.from({ length: 8 }, (_, i) => [i, (i + 1) % 8]);

test("it refuses an indefinite matrix, and solves a singular one that has a solution", () => {
  const { matrix, diagonal } = laplacian(8, ring, 0);
  const cholesky = new Cholesky(matrix, analyseFill(matrix)!);
  expect(cholesky.factor(new Float64Array(8).fill(-1e-6), diagonal)).toBe(false);
  expect([cholesky.factor(new Float64Array(8), diagonal), cholesky.isSingular]).toEqual([true, true]);
  const b = timesMatrix(matrix, scattered(8, 3));
  expect([...timesMatrix(matrix, cholesky.solve(b))]).toEqual(
    [...b].map((entry) => expect.closeTo(entry, 12)),
  );
});

test("an infinite shift holds its variable", () => {
  const { matrix, diagonal } = laplacian(8, ring, 0);
  const cholesky = new Cholesky(matrix, analyseFill(matrix)!);
  cholesky.factor(Float64Array.of(0, 0, Infinity, 0, 0, 0, 0, 0), diagonal);
  const x = cholesky.solve(new Float64Array(8).fill(1));
  // A string under an even load hangs in a parabola.
  expect([...x]).toEqual([6, 7, 0, 1, 2, 3, 4, 5].map((k) => expect.closeTo((k * (8 - k)) / 2, 12)));
});

test("the order keeps an arrow and a grid sparse", () => {
  const arrow = Array.from({ length: 5000 }, (_, i) => [0, i]);
  expect(analyseFill(laplacian(5000, arrow, 1).matrix)!.entries).toBe(2 * 5000 - 1);
  const side = 60;
  const grid = Array.from({ length: side * side }, (_, k) => [
    [k, k % side > 0 ? k - 1 : k],
    [k, k >= side ? k - side : k],
  ]).flat();
  const { matrix } = laplacian(side * side, grid, 1);
  // Its own order fills the whole band.
  expect(analyseFill(matrix)!.entries).toBeLessThan(side ** 3 / 3);
  expect(analyseFill(matrix, 1e4)).toBeUndefined();
});
