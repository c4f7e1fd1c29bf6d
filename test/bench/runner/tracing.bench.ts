import { MessageChannel } from "node:worker_threads";
import { createAutodiff } from "../../../solver/autodiff";
import { CallMeter } from "../../../solver/core/model/calls";
import { subjectWithSource } from "../../../solver/diagnose";
import { solve } from "../../../solver/core/solve";
import { loadObjective } from "../../../solver/objective/load-objective";
import { BestPoint, Signals } from "../../../solver/runner/shared-state";
import { Minimization } from "../../../solver/runner/worker/minimize";
import { createSubject } from "../../../solver/runner/worker/subject";
import { problemNamed } from "../../problems";
import type { BenchContext } from "../report/context";
import { median } from "../report/statistics";
import { timed } from "../report/timing";

const rounds = 41;

async function measure(name: string, method: string) {
  const { file, functionName } = problemNamed(name);
  const autodiff = createAutodiff();
  const objective = await loadObjective({
    file,
    function: functionName,
    instrumenter: autodiff.instrumenter,
  });
  const solver = { method, gtol: 1e-6, maxIterations: 2000 };
  const signals = new Signals();
  const subject = createSubject(objective, autodiff, { solver, spans: {} }, signals);
  const bare = subjectWithSource(objective, autodiff, { solver }, new CallMeter()).model;
  const { port1 } = new MessageChannel();

  const pairs = Array.from({ length: rounds }, () => {
    const plain = timed(() => solve(bare, objective.start, solver)).seconds;
    const traced = new Minimization(subject, BestPoint.at(objective.start), signals, (report) =>
      port1.postMessage(report),
    );
    const { seconds, iterations } = traced.run().point;
    return { ratio: seconds / plain, microseconds: (1e6 * plain) / iterations };
  });
  port1.close();
  const overhead = 100 * (median(pairs.map(({ ratio }) => ratio)) - 1);
  return [
    name,
    objective.n,
    method,
    median(pairs.map((pair) => pair.microseconds)).toFixed(1),
    `${overhead.toFixed(1)}%`,
  ];
}

export async function run(context: BenchContext) {
  context.text(
    "The solver as the runner drives it (recording every trial, sending the batches, and sharing the best point " +
      `with the watchdog) against a bare solve, with hand-written gradients. Median of ${rounds} alternating pairs.`,
  );
  const rows = [];
  for (const name of ["FLETCHCR", "DIXON3DQ", "CURLY10"]) {
    for (const method of ["auto", "cg-descent"]) rows.push(await measure(name, method));
  }
  context.table(["problem", "n", "method", "µs per iteration, bare", "added by tracing"], rows);
}
