import { expect, test } from "vitest";
import { temporaryFolder } from "../support/files";
import { runCli } from "../support/processes";

const folder = temporaryFolder({
  "wells.ts": `/** @start [3, 2] */
    const wells = ([x, y]: number[]) => (x * x + y - 11) ** 2 + (x + y * y - 7) ** 2 + 2 * x + y;`,
  "simulated.ts": `/** @start 1 */
    function cost(stock: number) {
      let sum = 0;
      for (let day = 0; day < 200; day++) sum += (stock - 100 * Math.random()) ** 2;
      return sum / 200;
    }`,
});
const json = async (...args: string[]) =>
  JSON.parse((await runCli(["minimize", ...args, "--json"], folder)).stdout);

test.concurrent("--global lists the minima, as a table and as JSON", async () => {
  const { stdout } = await runCli(["minimize", "wells.ts", "--global"], folder);
  expect(stdout).toMatch(/the lowest found[^]*f +hits +x +y\n +-10\.8/);
  const { f, minima } = await json("wells.ts", "--global");
  expect(minima).toHaveLength(4);
  expect(minima[0]).toEqual({
    f,
    x: [expect.closeTo(-3.8, 1), expect.closeTo(-3.3, 1)],
    hits: expect.any(Number),
  });
});

test.concurrent("--seed repeats the random numbers in every call, and from run to run", async () => {
  const [unseeded, first, again, other] = await Promise.all(
    [[], ["--seed", "1"], ["--seed", "1"], ["--seed", "2"]].map((flags) => json("simulated.ts", ...flags)),
  );
  expect(unseeded.diagnostics[0]).toMatchObject({
    code: "nondeterministic",
    fixes: [{ tags: { seed: "1" } }],
  });
  expect(first).toMatchObject({
    status: "converged",
    gradientSource: "automatic",
    diagnostics: [],
    x: again.x,
  });
  expect(Math.abs(first.x[0] - 50)).toBeLessThan(8);
  expect(other.x).not.toEqual(first.x);
});
