import { resolve } from "node:path";
import { replay } from "../../../solver/core/model/tape/replay";
import { squaredTerms } from "../../../solver/core/model/tape/squares";
import { subjectOf } from "../../diagnose/diagnosed";
import { mghProblems } from "../../problems";
import { correctDigits, readNistFits, sourceOf } from "../auto/nist";
import type { BenchContext } from "../report/context";
import { geometricMean } from "../report/statistics";
import { mlPeer, startScipy, type Peer, type Residuals } from "./least-squares-peers";
import { FIRST_RELEASE, requestFor, runnerOf, type Request } from "./releases";

interface Fit {
  request: Request;
  /** Whether a run that ends at x, with the value f, passes each of its set's tests. */
  passes(x: number[], f: number): boolean[];
}

function nistFits(folder: string): Fit[] {
  const file = resolve("fit.ts");
  return readNistFits(folder).flatMap((fit) =>
    fit.starts.map((start) => ({
      request: { file, overlays: { [file]: sourceOf(fit) }, start: JSON.stringify(start) },
      passes: (x: number[]) => [6, 10].map((digits) => correctDigits(x, fit.certified) >= digits),
    })),
  );
}

const mghFits: Fit[] = mghProblems.map((problem) => ({
  request: requestFor(problem),
  passes: (_x, f) => [problem.minima!.some((least) => Math.abs(f - least) <= (1e-4 * least || 1e-14))],
}));

/** The peers get the residuals that the source has. Undefined for a function that is no plain sum of squares. */
async function residualsOf(request: Request) {
  const { recorder, objective } = await subjectOf(request);
  const tape = recorder.record(objective.start)!.tape;
  const terms = squaredTerms(tape);
  const residuals: Residuals = (x) => {
    const at = Float64Array.from(x);
    const there = tape.comparisons.length > 0 ? recorder.record(at)!.tape : (replay(tape, at), tape);
    return (there === tape ? terms : squaredTerms(there))!.map(
      ({ residual, weight }) => Math.sqrt(weight) * there.value[residual],
    );
  };
  return (
    terms && {
      residuals,
      start: [...objective.start],
      value: (x: number[]) => objective.value(Float64Array.from(x)),
    }
  );
}

const countPasses = (outcomes: { passes: boolean[] }[]) =>
  outcomes[0].passes.map(
    (_, k) => `${outcomes.filter(({ passes }) => passes[k]).length} of ${outcomes.length}`,
  );

async function compare(
  context: BenchContext,
  fits: Fit[],
  tests: string[],
  peers: [string, Peer][],
): Promise<void> {
  const rows = [];
  for (const commit of [undefined, FIRST_RELEASE]) {
    const runs = (await runnerOf(commit))(fits.map(({ request }) => request));
    const outcomes = runs.map(({ x, f, evaluations }, i) => ({
      passes: fits[i].passes(x, f),
      cost: evaluations.f + evaluations.g + (evaluations.h ?? 0),
    }));
    rows.push({ name: commit ?? "auto", outcomes });
  }
  for (const [name, peer] of peers) {
    const outcomes = [];
    for (const { request, passes } of fits) {
      const problem = await residualsOf(request);
      if (!problem) continue;
      let cost = 0;
      const x = await peer((at) => (cost++, problem.residuals(at)), problem.start);
      outcomes.push({ passes: passes(x, problem.value(x)), cost });
    }
    rows.push({ name, outcomes });
  }
  const costs = rows.map(({ outcomes }) => geometricMean(outcomes.map(({ cost }) => cost)));
  context.table(
    ["Solver", ...tests, "f + g + h, or a peer's calls: geometric mean", `Over ${FIRST_RELEASE}'s`],
    rows.map(({ name, outcomes }, k) => [name, ...countPasses(outcomes), costs[k], costs[k] / costs[1]]),
  );
}

/** Small sums of squares with default settings, beside the first release and two least-squares solvers. */
export async function run(context: BenchContext): Promise<void> {
  const scipy = startScipy();
  const peers: [string, Peer][] = [
    ["ml-levenberg-marquardt", mlPeer({})],
    [
      "ml-levenberg-marquardt, tight",
      mlPeer({ gradientDifference: 1e-8, centralDifference: true, errorTolerance: 0, maxIterations: 1000 }),
    ],
  ];
  if (scipy) {
    const tight = { ftol: 1e-15, xtol: 1e-15, gtol: 1e-15, max_nfev: 10_000 };
    peers.unshift(["SciPy least_squares", scipy.peer({})], ["SciPy least_squares, tight", scipy.peer(tight)]);
  } else context.text("SciPy is missing.");
  try {
    context.heading("NIST");
    if (context.nist) await compare(context, nistFits(context.nist), ["6 digits", "10 digits"], peers);
    else context.text("Skipped: name the folder of NIST's files with --nist.");
    context.heading("Moré, Garbow and Hillstrom");
    await compare(context, mghFits, ["A published minimum"], peers);
  } finally {
    scipy?.stop();
  }
}
