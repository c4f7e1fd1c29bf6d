import { runOptionSpecs } from "../solver/runner/run-options";
import { catalogByOption } from "../solver/server/choices";

type Spec = (typeof runOptionSpecs)[number];

/** What most people come for. The rest are the papers' parameters. */
const everyday = [
  "method",
  "direction",
  "lineSearch",
  "gradient",
  "gtol",
  "maxEvaluations",
  "maxIterations",
  "timeout",
  "maxMemory",
];

function toSetting({ name, kind, choices, description }: Spec, order: number): object {
  const entries = catalogByOption[name];
  const summaries = choices?.map((choice) => entries?.find((entry) => entry.name === choice)?.summary ?? "");
  return {
    order,
    scope: "resource",
    type: [kind === "choice" ? "string" : kind, "null"],
    default: null,
    ...(choices && { enum: [null, ...choices], enumItemLabels: ["default", ...choices] }),
    ...(entries && summaries && { enumDescriptions: ["Left to Downhill.", ...summaries] }),
    markdownDescription: `${description} A \`@${name}\` tag overrides it.`,
  };
}

function category(id: string, title: string, order: number, specs: Spec[]): object {
  const properties = Object.fromEntries(
    specs.map((spec, i) => [`downhill.${spec.name}`, toSetting(spec, i)]),
  );
  return { id, title, order, properties };
}

/** The manifest's settings for the options of a run. Null leaves an option to the method. */
export function optionSettings(): object[] {
  const common = everyday.flatMap((name) => runOptionSpecs.filter((spec) => spec.name === name));
  const others = runOptionSpecs.filter((spec) => !everyday.includes(spec.name));
  return [
    category("downhill.solver", "Solver", 1, common),
    category("downhill.parameters", "Method parameters", 2, others),
  ];
}
