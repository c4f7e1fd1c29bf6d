import { kebabCase, runOptionSpecs } from "../runner/run-options";
import { formatTable } from "./table";

const usage = `Downhill minimizes a numeric function in a TypeScript or JavaScript file.
It runs the file's top-level code, as importing the file would.

Usage
  downhill minimize <file> [function] [--start <expr>] [--trace <file>] [options] [--json]
  downhill gradient <file> [function] [--at <expr>] [--gradient <source>] [--json]
  downhill compare  <file> [function] [--methods a,b,c] [options] [--json]
  downhill methods  [--json]

  --start   Where to begin, in place of the @start tag: "1, 2", "{ mu: 0, sigma: 1 }", "Array(100).fill(1)".
  --trace   Save the run, to open in VS Code. Name it *.downhill.jsonl.
  --json    Print one JSON value and nothing else.

Exit code: 0 converged, 1 the run ended otherwise, 2 it could not start.

Options (each is also a tag, such as @method cg-descent)`;

export function helpText(): string {
  const rows = runOptionSpecs.map(({ name, description }) => [`--${kebabCase(name)}`, description]);
  return `${usage}\n${formatTable(rows)}`;
}
