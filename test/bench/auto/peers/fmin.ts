import { buildSync } from "esbuild";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { dot } from "../../../problems/measures";
import { armandsTest, type Goal, type Referee } from "../referee";

type ConjugateGradient = (
  f: (x: number[], gradient: number[]) => number,
  start: number[],
  parameters: { maxIterations: number },
) => unknown;

/** fmin always stops at ‖g‖₂ ≤ 1e-5, so that passes too. */
export const fminsGoal: Goal = (f, norm, gradient) =>
  armandsTest(f, norm, gradient) || (norm <= 1e-5 && dot(gradient, gradient) <= 1e-10);

const finished = new Error("The referee has ended the run.");

function findSource(): string | undefined {
  try {
    return join(
      dirname(createRequire(import.meta.url).resolve("fmin/package.json")),
      "src/conjugateGradient.js",
    );
  } catch {
    return undefined;
  }
}

/** fmin's conjugateGradient, or undefined when it is missing. Version 0.0.4 exports nothing, so it is bundled. */
export async function loadFmin(): Promise<((referee: Referee) => void) | undefined> {
  const source = findSource();
  if (source === undefined) return undefined;
  const [bundle] = buildSync({
    entryPoints: [source],
    bundle: true,
    format: "esm",
    write: false,
  }).outputFiles;
  const module = await import(`data:text/javascript,${encodeURIComponent(bundle.text)}`);
  const conjugateGradient: ConjugateGradient = module.conjugateGradient;
  return (referee) => {
    const evaluate = (x: number[], gradient: number[]): number => {
      if (referee.finished) throw finished;
      return referee.valueAndGradient(x, gradient);
    };
    try {
      conjugateGradient(evaluate, referee.start, { maxIterations: Infinity });
    } catch (error) {
      if (error !== finished) throw error;
    }
  };
}
