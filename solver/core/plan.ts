import type { DescentParts } from "./strategies/descent";
import { directions } from "./steps/line-search/directions";
import { Preconditioned } from "./steps/line-search/directions/preconditioned";
import { firstSteps } from "./steps/line-search/first-steps";
import { lineSearches } from "./steps/line-search/searches";
import { didYouMean } from "./terms/nearest";
import { optionSpecs, type OptionSpec } from "./option-table";
import type { SolverOptions } from "./terms/solver-options";
import {
  OptionError,
  ParameterReader,
  type ParameterOverrides,
  type ParameterTable,
  type ParameterValues,
} from "./terms/parameters";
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

const STEPS_ON_ONE_CURVATURE = 10;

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

/** Some methods choose their own parts, so a part named by the user is paired with cg-descent's other one. */
function presetName({ method = "auto", direction, lineSearch }: SolverOptions): string {
  const { create, ownParameters } = presets[method];
  return (create ?? ownParameters) && (direction ?? lineSearch) !== undefined ? "cg-descent" : method;
}

function readStoppingTest(reader: ParameterReader, { gtol, stop = "auto" }: SolverOptions): void {
  if (gtol !== undefined) return reader.read("", gradientTest.parameters);
  reader.values.stop = stop;
  reader.read("", stoppingTests[stop].parameters);
}

/** A method that chooses its own parts also finds its own scales. */
const isPreconditioned = ({ precondition = "none" }: SolverOptions, preset: Preset): boolean =>
  precondition !== "none" && !preset.create;

/** The curvature is measured at each restart, so restarts must come. */
function withRestarts({ parameters = {} }: Preset): ParameterOverrides {
  return {
    restart: { default: "every-n" },
    restartEvery: { default: STEPS_ON_ONE_CURVATURE },
    ...parameters,
  };
}

/** Reads the options of a direction rule, a search and its first step. */
function readParts(reader: ParameterReader, options: SolverOptions, preset: Preset): void {
  const { direction = preset.direction, lineSearch = preset.lineSearch } = options;
  const rule = directions[direction];
  const search = lineSearches[lineSearch];
  const keepsSearch = lineSearch === preset.lineSearch;
  reader.read(`the ${direction} rule`, rule.parameters, preset.parameters);
  reader.read(`the ${lineSearch} search`, search.parameters, keepsSearch ? preset.parameters : {});
  if (isPreconditioned(options, preset)) reader.values.precondition = options.precondition as string;
  if (search.firstStep === null) return;
  // A preconditioned direction has its own length, as Newton's has.
  const suited = isPreconditioned(options, preset) ? "natural" : (rule.firstStep ?? search.firstStep);
  const firstStep = (reader.values.firstStep = options.firstStep ?? suited);
  reader.read(`the ${firstStep} first step`, firstSteps[firstStep].parameters);
}

export function planRun(options: SolverOptions, n?: number): Plan {
  checkKinds(options);
  const name = presetName(options);
  const preset = presets[name];
  const { direction = preset.direction, lineSearch = preset.lineSearch } = options;
  const isPreset = lineSearch === preset.lineSearch && direction === preset.direction;

  const reader = new ParameterReader(options, n);
  const parameters = reader.values as ParameterValues;
  if (preset.ownParameters) reader.read(name, preset.ownParameters);
  else readParts(reader, options, preset);
  const overrides = isPreconditioned(options, preset) ? withRestarts(preset) : preset.parameters;
  reader.read("", runParameters, overrides);
  reader.read(name, restarts[parameters.restart].parameters, overrides);
  readStoppingTest(reader, options);

  const description = {
    method: isPreset ? name : `${direction} + ${lineSearch}`,
    direction,
    lineSearch,
    parameters: reader.values,
    descentBound: preset.ownParameters ? null : (directions[direction].descentBound?.(parameters) ?? null),
  };
  return { description, parameters, createMethod: preset.create };
}

function pairParts({ description, parameters }: Plan, context: RunContext): Method {
  const rule = directions[description.direction].create(parameters, context);
  const { precondition } = parameters;
  return {
    rule: precondition ? new Preconditioned(rule, precondition === "hessian", context) : rule,
    isScaleFree: precondition !== undefined,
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
