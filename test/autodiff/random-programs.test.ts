import fc from "fast-check";
import { expect, test } from "vitest";
import { CompiledBailout, compileGradient } from "../../solver/autodiff/compiled";
import { anyPrograms, helperFiles, numericPrograms } from "./random-programs";
import { expectClose, gradientAt, highOrderGradient, largest, load } from "./support";

// For a longer hunt: RANDOM_PROGRAMS=500 RANDOM_SEED=7.
const numRuns = Number(process.env.RANDOM_PROGRAMS ?? 60);
const seed = Number(process.env.RANDOM_SEED ?? 1);
const points = [Float64Array.of(0.7371, -1.3119, 0.4273), Float64Array.of(-0.5813, 0.2937, 1.6491)];

test.each([
  ["numeric style", numericPrograms, 0.8],
  ["the whole language", anyPrograms, 0.05],
])(
  "both tiers agree with high-order differences on random programs: %s",
  async (_name, programs, compiledShare) => {
    const judged = { general: 0, compiled: 0 };
    const property = fc.asyncProperty(programs, async (source) => {
      const { objective, differentiate } = await load(source, { file: "objective.mjs", files: helperFiles });
      const general = differentiate();
      const compiled = compileGradient(objective);
      for (const x of points) {
        const f = objective.value(x);
        const expected = highOrderGradient(objective, x, 2e-4);
        const finer = highOrderGradient(objective, x, 7e-5);
        // Differences cannot judge a point with a kink or a jump within their reach.
        if (!(largest(finer.map((value, i) => value - expected[i])) < 1e-9 * largest(expected))) continue;
        const byTape = gradientAt(general, x);
        expect(general.findings).toEqual([]);
        expect(byTape.f).toBe(f);
        expectClose(byTape.gradient, expected, 1e-8);
        judged.general++;
        if (!compiled.compiled) continue;
        try {
          const byCode = gradientAt({ ...objective, ...compiled }, x);
          expect(byCode.f).toBe(f);
          expectClose(byCode.gradient, expected, 1e-8);
          judged.compiled++;
        } catch (error) {
          if (!(error instanceof CompiledBailout)) throw error;
        }
      }
    });
    await fc.assert(property, { seed, numRuns, endOnFailure: true });
    expect(judged.general).toBeGreaterThan(0.8 * numRuns * points.length);
    expect(judged.compiled).toBeGreaterThan(compiledShare * judged.general);
  },
  600_000,
);
