import { execFileSync } from "node:child_process";
import type { Problem } from "../../../solver/core/model/problem";
import { solve } from "../../../solver/core/solve";
import type { BenchContext } from "../report/context";
import { buildLiblbfgs, type Command } from "./peers/pipe";
import { processorSeconds } from "./processor-time";

/** The default of liblbfgs. */
const MEMORY = 6;
const ROUNDS = 5;
/** Each size, with the iterations to time. */
const sizes = [
  [1e3, 900],
  [1e5, 60],
  [1e6, 12],
];

/** The energy of a string pulled aside at one end, which takes n iterations. The C peer has the same one. */
function stringEnergy(x: Float64Array, g: Float64Array): number {
  const last = x.length - 1;
  let f = 0;
  for (let i = 0; i <= last; i++) {
    g[i] = 2 * x[i] - (i > 0 ? x[i - 1] : 1) - (i < last ? x[i + 1] : 0);
    f += 0.5 * x[i] * g[i];
  }
  return f - 0.5 * x[0];
}

/** The solver's own seconds for each iteration, once its memory has filled. */
function ourSeconds(method: string, n: number, iterations: number): number {
  let [began, ended, inFunction, timed] = [0, 0, 0, 0];
  const problem: Problem = {
    n,
    value: (x) => stringEnergy(x, new Float64Array(n)),
    valueAndGradient(x, g) {
      const before = processorSeconds();
      const f = stringEnergy(x, g);
      inFunction += processorSeconds() - before;
      return f;
    },
  };
  let inIterations = 0;
  const onIteration = ({ k }: { k: number }): void => {
    ended = processorSeconds();
    inIterations = inFunction;
    timed = k - MEMORY;
    if (timed === 0) [began, inFunction] = [ended, 0];
  };
  solve(
    problem,
    new Float64Array(n),
    { method, memory: MEMORY, maxIterations: MEMORY + iterations + 1 },
    { onIteration },
  );
  return (ended - began - inIterations) / timed;
}

function withoutWebAssembly<Result>(work: () => Result): Result {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, "WebAssembly")!;
  Reflect.deleteProperty(globalThis, "WebAssembly");
  try {
    return work();
  } finally {
    Object.defineProperty(globalThis, "WebAssembly", descriptor);
  }
}

function peerSeconds([program]: Command, n: number, iterations: number): number {
  return Number(execFileSync(program, [n, MEMORY, iterations].map(String), { encoding: "utf8" }));
}

/** The solver's time for one iteration, beside liblbfgs with the same memory. */
export function run(context: BenchContext): void {
  const peer = buildLiblbfgs();
  const solvers: Record<string, (n: number, iterations: number) => number> = {
    auto: (n, iterations) => ourSeconds("auto", n, iterations),
    "auto without WebAssembly": (n, iterations) =>
      withoutWebAssembly(() => ourSeconds("auto", n, iterations)),
    lbfgs: (n, iterations) => ourSeconds("lbfgs", n, iterations),
    ...(peer && { liblbfgs: (n, iterations) => peerSeconds(peer, n, iterations) }),
  };
  const rows = sizes.flatMap(([n, iterations]) => {
    // The solvers take turns, and each keeps its best round, so that a busy moment spoils none of them.
    const best = new Map(Object.keys(solvers).map((name) => [name, Infinity]));
    for (let round = 0; round < ROUNDS; round++) {
      for (const [name, seconds] of Object.entries(solvers)) {
        best.set(name, Math.min(best.get(name)!, seconds(n, iterations)));
      }
    }
    return [...best].map(([name, seconds]) => {
      return [name, n, (1e9 * seconds) / n, peer ? seconds / best.get("liblbfgs")! : "missing"];
    });
  });
  context.heading(`Solver time for one iteration, with ${MEMORY} pairs`);
  if (!peer) context.text("liblbfgs is missing: install liblbfgs-dev and a C compiler.");
  context.table(["Solver", "n", "ns for each variable", "Ratio to liblbfgs"], rows);
}
