import { problemTagSpecs } from "../trace/problem-tags";
import { kebabCase, runOptionSpecs } from "../runner/run-options";
import { formatTable } from "./table";

const usage = `Downhill minimizes a numeric function in a TypeScript or JavaScript file.
It runs the file's top-level code, as importing the file would.

Usage
  downhill minimize <file> [function] [--start <expr>] [--trace <file>] [options] [--json]
  downhill gradient <file> [function] [--at <expr>] [--gradient <source>] [--json]
  downhill compare  <file> [function] [--methods a,b,c] [options] [--json]
  downhill methods  [--json]

  function  Its name, at any depth: cost, fitLine.cost, Line.cost.
  --line    Choose the function by a line of it instead.
  --trace   Save the run, to open in VS Code. Name it *.downhill.jsonl.
  --json    Print one JSON value and nothing else.

Exit code: 0 converged, 1 the run ended otherwise, 2 it could not start.

Each flag below is also a tag, such as @start [1, 2] or @method cg-descent.`;

export function helpText(): string {
  const table = (specs: readonly { name: string; description: string }[]): string =>
    formatTable(
      specs.map(({ name, description }) => [`--${kebabCase(name)}`, description.replaceAll("`", '"')]),
    );
  return `${usage}\n\nThe problem\n${table(problemTagSpecs)}\n\nOptions\n${table(runOptionSpecs)}`;
}
