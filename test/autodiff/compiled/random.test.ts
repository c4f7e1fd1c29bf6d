import fc from "fast-check";
import { expect, test } from "vitest";
import { gradientAt, largest, load } from "../support";
import { randomProgram } from "./random-program";
import { compiledProblem } from "./support";

test("random programs give the original's value and the general tier's gradient", async () => {
  const draws = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat(2 ** 30 - 1))));
  await fc.assert(
    fc.asyncProperty(draws, fc.context(), async (stream, context) => {
      const random = () => stream.next().value / 2 ** 30;
      const source = randomProgram(random);
      context.log(source);
      const { objective, recorder } = await load(source, { file: "objective.mjs" });
      const compiled = compiledProblem(objective);
      for (let point = 0; point < 4; point++) {
        const x = objective.start.map(() => 3 * random() - 1.5);
        const expected = [...recorder.record(x)!.tape.gradient];
        const { f, gradient } = gradientAt(compiled, x);
        expect(f).toBe(objective.value(x));
        const error = largest(gradient.map((value, i) => value - expected[i]));
        expect(error).toBeLessThanOrEqual(1e-10 * (1 + largest(expected)));
      }
    }),
    { seed: 4, numRuns: 80 },
  );
});
