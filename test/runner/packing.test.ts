import { expect, test } from "vitest";
import { catalog } from "../../solver/core/catalog";
import { solve } from "../../solver/core/solve";
import { IterationPacker, unpackIterations } from "../../solver/runner/packing";
import { sized } from "../core/problems";
import { problemNamed } from "../problems";

test.each(catalog.methods.map(({ name }) => name))("the iterations of %s survive packing", (method) => {
  const { problem, start } = sized(problemNamed("ROSENBR"), 2);
  const packer = new IterationPacker();
  const expected = [];
  const onIteration = (record, line) => {
    packer.add(record, line);
    const copy = structuredClone(record);
    line.points?.forEach((point, trial) => (copy.trials[trial].x = [...point]));
    expected.push({ ...copy, x: [...line.x], direction: [...line.direction] });
  };
  solve(problem, start, { method, maxIterations: 100 }, { onIteration });
  expect(expected.length).toBeGreaterThan(5);
  expect(unpackIterations(packer.take())).toEqual(expected);
});
