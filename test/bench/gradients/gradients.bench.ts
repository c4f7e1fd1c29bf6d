import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type { LoadRequest } from "../../../solver/objective/load-objective";
import { allProblems } from "../../problems";
import { bundle } from "../report/bundle";
import type { BenchContext } from "../report/context";
import { median } from "../report/statistics";
import type { Costs, measureCosts } from "./costs";
import { measureRun } from "./memory";

const objectiveFile = (name: string): string =>
  fileURLToPath(new URL(`objectives/${name}.ts`, import.meta.url));

const problems = allProblems.map(({ name, file, functionName, n, start }): [string, LoadRequest] => [
  name,
  { file, function: functionName, start: JSON.stringify(start(n)) },
]);

const applications: [string, LoadRequest][] = [
  ["Pairs of 300 points, through small helpers", { file: objectiveFile("particles"), function: "energy" }],
  ["Logistic regression, 50,000 rows", { file: objectiveFile("logistic"), function: "loss" }],
];

async function reportCosts(context: BenchContext, cases: [string, LoadRequest][]): Promise<Costs[]> {
  const bundled = await bundle(new URL("costs.ts", import.meta.url), "cjs");
  const measure: typeof measureCosts = createRequire(import.meta.url)(bundled).measureCosts;
  const results: [string, Costs | string][] = [];
  for (const [name, request] of cases) results.push([name, await measure(request)]);
  context.table(
    ["objective", "n", "f, µs", "by hand", "compiled", "general", "compiled ÷ by hand", "error"],
    results.map(([name, costs]) => {
      if (typeof costs === "string") return [`${name} does not compile: ${costs}`];
      const { n, seconds, handWritten, compiled, general, error } = costs;
      return [name, n, seconds * 1e6, handWritten, compiled, general, compiled / handWritten, error];
    }),
  );
  return results.flatMap(([, costs]) => (typeof costs === "string" ? [] : [costs]));
}

export async function run(context: BenchContext): Promise<void> {
  context.heading("The cost of f with its gradient, in multiples of f alone");
  const measured = await reportCosts(context, problems);
  const summary = (name: string, figure: (costs: Costs) => number) => [
    name,
    median(measured.map(figure)),
    Math.max(...measured.map(figure)),
  ];
  context.text(`${measured.length} of the ${problems.length} problems compile.`);
  context.table(
    ["over the problems", "median", "largest"],
    [
      summary("by hand ÷ f", (costs) => costs.handWritten),
      summary("compiled ÷ f", (costs) => costs.compiled),
      summary("general ÷ f", (costs) => costs.general),
      summary("compiled ÷ by hand", (costs) => costs.compiled / costs.handWritten),
      summary("compile time, ms", (costs) => costs.compileSeconds * 1000),
      summary("error over the gradient's norm", (costs) => costs.error),
    ],
  );
  await reportCosts(context, applications);

  context.heading("A million variables with no gradient");
  const { result, peakBytes } = await measureRun(objectiveFile("rosenbrock"));
  context.table(
    ["status", "gradient", "f", "evaluations", "seconds", "peak memory, MB"],
    [
      [
        result.status,
        result.gradientSource,
        result.f,
        result.evaluations.g,
        result.seconds,
        peakBytes && peakBytes / 1e6,
      ],
    ],
  );
}
