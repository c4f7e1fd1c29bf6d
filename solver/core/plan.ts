import type { DescentParts } from "./strategies/descent";
import { directions } from "./steps/line-search/directions";
import { firstSteps } from "./steps/line-search/first-steps";
import { lineSearches } from "./steps/line-search/searches";
import { didYouMean } from "./terms/nearest";
import { optionSpecs, type OptionSpec } from "./option-table";
import type { SolverOptions } from "./terms/solver-options";
import { OptionError, ParameterReader, type ParameterTable, type ParameterValues } from "./terms/parameters";
import type { Method, RunContext } from "./steps/line-search/parts";
import { presets, type Preset } from "./strategies/presets";
import type { MethodDescription } from "./terms/records";
import { restarts } from "./steps/line-search/restarts";
import { stoppingTests } from "./strategies/stopping";
import { gradientTest } from "./strategies/stopping/gradient";

/** Options that every run reads. */
export const runParameters: ParameterTable = {
  maxEvaluations: { default: 200_000, atLeast: 1 },
  maxCalls: { default: "none", atLeast: 1 },
  maxIterations: { default: 100_000, atLeast: 0 },
  restart: { default: "none" },
  onAscent: { default: "restart" },
};

/** Options, checked and completed. */
export interface Plan {
  description: MethodDescription;
  parameters: ParameterValues;
  /** Set when the preset builds its own parts. */
  createMethod?: Preset["create"];
}

function show(value: unknown): string {
  return typeof value === "string" ? `"${value}"` : String(value);
}

function checkKind({ name, kind, choices = [] }: OptionSpec, value: unknown): void {
  if (kind === "choice") {
    if (typeof value === "string" && choices.includes(value)) return;
    const hint = `${didYouMean(String(value), choices)} The choices are ${choices.join(", ")}.`;
    throw new OptionError(name, `Unknown ${name} ${show(value)}.${hint}`);
  }
  if (kind === "integer" ? Number.isInteger(value) : Number.isFinite(value)) return;
  const wanted = kind === "integer" ? "a whole number" : "a finite number";
  throw new OptionError(name, `${name} must be ${wanted}, but it is ${show(value)}.`);
}

function checkKinds(options: SolverOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    const spec = optionSpecs.find((candidate) => candidate.name === name);
    if (spec === undefined) {
      const names = optionSpecs.map((candidate) => candidate.name);
      throw new OptionError(name, `Unknown option "${name}".${didYouMean(name, names)}`);
    }
    checkKind(spec, value);
  }
}

/** `auto` chooses its own parts, so a part named by the user is paired with cg-descent's other one. */
function presetName({ method = "auto", direction, lineSearch }: SolverOptions): string {
  return method === "auto" && (direction ?? lineSearch) !== undefined ? "cg-descent" : method;
}

function readStoppingTest(reader: ParameterReader, { gtol, stop = "auto" }: SolverOptions): void {
  if (gtol !== undefined) return reader.read("", gradientTest.parameters);
  reader.values.stop = stop;
  reader.read("", stoppingTests[stop].parameters);
}

export function planRun(options: SolverOptions, n?: number): Plan {
  checkKinds(options);
  const name = presetName(options);
  const preset = presets[name];
  const { direction = preset.direction, lineSearch = preset.lineSearch } = options;
  const rule = directions[direction];
  const search = lineSearches[lineSearch];
  const keepsSearch = lineSearch === preset.lineSearch;
  const isPreset = keepsSearch && direction === preset.direction;

  const reader = new ParameterReader(options, n);
  const parameters = reader.values as ParameterValues;
  reader.read(`the ${direction} rule`, rule.parameters, preset.parameters);
  reader.read(`the ${lineSearch} search`, search.parameters, keepsSearch ? preset.parameters : {});
  if (search.firstStep !== null) {
    reader.values.firstStep = options.firstStep ?? rule.firstStep ?? search.firstStep;
    reader.read(`the ${parameters.firstStep} first step`, firstSteps[parameters.firstStep].parameters);
  }
  reader.read("", runParameters, preset.parameters);
  reader.read(name, restarts[parameters.restart].parameters, preset.parameters);
  readStoppingTest(reader, options);

  const description = {
    method: isPreset ? name : `${direction} + ${lineSearch}`,
    direction,
    lineSearch,
    parameters: reader.values,
    descentBound: rule.descentBound?.(parameters) ?? null,
  };
  return { description, parameters, createMethod: preset.create };
}

function pairParts({ description, parameters }: Plan, context: RunContext): Method {
  return {
    rule: directions[description.direction].create(parameters, context),
    ruleName: description.direction,
    search: lineSearches[description.lineSearch].create(parameters, context),
    searchName: description.lineSearch,
    firstStep: firstSteps[parameters.firstStep ?? "unit"].create(parameters, context),
  };
}

export function assemble(plan: Plan, context: RunContext): DescentParts {
  const { parameters } = plan;
  const stoppingTest = "gtol" in plan.description.parameters ? gradientTest : stoppingTests[parameters.stop];
  return {
    method: plan.createMethod?.(parameters, context) ?? pairParts(plan, context),
    stoppingTest: stoppingTest.create(parameters, context),
    restartRule: restarts[parameters.restart].create(parameters),
    evaluator: context.evaluator,
    judge: context.judge,
    parameters,
  };
}
