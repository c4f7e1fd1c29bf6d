import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { plainKernels, type Kernels } from "../../solver/core/linear/kernels/kernels";
import { simdKernels } from "../../solver/core/linear/kernels/simd";
import { sized } from "../core/problems";
import { problemNamed } from "../problems";
import { run } from "./subjects";

afterEach(() => void vi.unstubAllGlobals());

function exercise(kernels: Kernels, rows: number[][], a: number): number[] {
  const [q, u, v] = [0, 1, 2].map((column) => {
    const vector = kernels.allocate();
    vector.set(rows.map((row) => row[column]));
    return vector;
  });
  const sums = [
    kernels.dot(u, v),
    kernels.sumSquares(u, v),
    kernels.addAndDot(q, a, u, v),
    kernels.scaleAndDot(q, a, u, q),
  ];
  kernels.addSquares(v, a, u);
  // Adding 0 turns −0 into 0.
  return [...sums, ...q, ...u, ...v].map((value) => value + 0);
}

test("the SIMD kernels agree with the plain ones at every length", () => {
  // Small whole numbers add up exactly in any order.
  const entry = fc.integer({ min: -20, max: 20 });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(entry, entry, entry), { minLength: 1, maxLength: 40 }),
      entry,
      (rows, a) => {
        expect(exercise(simdKernels(rows.length, 3)!, rows, a)).toEqual(
          exercise(plainKernels(rows.length), rows, a),
        );
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

test("an overflow leaves nothing behind in the padding", () => {
  const kernels = simdKernels(5, 2)!;
  const [q, u] = [kernels.allocate(), kernels.allocate().fill(1)];
  kernels.addAndDot(q, Infinity, u, u);
  expect(kernels.dot(q.fill(2), u)).toBe(10);
});

test("memory that an earlier run gave up comes back as zeros", () => {
  const earlier = simdKernels(8, 1)!;
  const { buffer } = earlier.allocate().fill(NaN);
  earlier.release();
  const kernels = simdKernels(5, 1)!;
  const vector = kernels.allocate();
  expect(vector.buffer).toBe(buffer);
  expect(kernels.dot(vector, vector)).toBe(0);
});

test("a run inside another's function leaves the outer run as it was", () => {
  const { problem, start } = sized(problemNamed("TRIDIA"), 50);
  const inner = sized(problemNamed("ENGVAL1"), 50);
  const valueAndGradient = (x: Float64Array, g: Float64Array) => {
    run(inner, { maxIterations: 3 });
    return problem.valueAndGradient(x, g);
  };
  const alone = run({ problem, start });
  expect(run({ problem: { ...problem, valueAndGradient }, start })).toEqual(alone);
});

test("more memory than WebAssembly can address falls back on plain vectors", () => {
  expect(run(sized(problemNamed("TRIDIA"), 200), { memory: 1e7 }).status).toBe("converged");
});

test("a host without WebAssembly gets the same answer", () => {
  const subject = sized(problemNamed("ENGVAL1"), 301);
  const { x } = run(subject);
  vi.stubGlobal("WebAssembly", undefined);
  expect(simdKernels(301, 3)).toBeUndefined();
  expect(Math.max(...run(subject).x.map((value, i) => Math.abs(value - x[i])))).toBeLessThan(1e-8);
});
