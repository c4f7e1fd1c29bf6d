import { didYouMean, nearest } from "../core/terms/nearest";
import {
  describeMethod,
  OptionError,
  optionSpecs,
  type OptionSpec,
  type SolveOptions,
} from "../core/options";
import { isProblemTag, isSwitchOn, problemTagNames } from "../trace/problem-tags";
import { SetupError } from "../objective/setup-error";
import { tagNamed, type Tag } from "../objective/tags";
import type { SourceSpan } from "../trace/finding";
import { gradientSources, type GradientSource } from "../trace/records";
import { isIdentifier } from "../trace/shape";
import type { OptionValues, RunRequest } from "./requests";

export interface RunOptionSpec extends Omit<OptionSpec, "name"> {
  name: string;
}

/** The solver's options, and those of the process around it. */
export const runOptionSpecs: readonly RunOptionSpec[] = [
  ...optionSpecs,
  {
    name: "gradient",
    kind: "choice",
    choices: gradientSources,
    description: "Where the gradient comes from. By default it is the hand-written one, or else automatic.",
  },
  {
    name: "seed",
    kind: "integer",
    description: "Gives every call the same numbers from Math.random, and seeds the search of @global.",
  },
  {
    name: "timeout",
    kind: "number",
    description:
      "The most seconds for a whole run. Without it, only a single evaluation that hangs is stopped.",
  },
  {
    name: "maxMemory",
    kind: "integer",
    description:
      "The most megabytes of memory for a run. By default 3,000, and more for very many variables.",
  },
];

export const knownTagNames = [...problemTagNames, ...runOptionSpecs.map(({ name }) => name)];

export interface RunOptions {
  solver: SolveOptions;
  gradient?: GradientSource;
  timeout?: number;
  maxMemory?: number;
  /** The tag behind each option that came from one. */
  spans: Record<string, SourceSpan | undefined>;
}

export const kebabCase = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** Documentation tags that are a slip of the finger away from one of ours. */
const documentationTags =
  /^(member|memberof|state|static|stat|todo|top|step|since|target|smart|memo|see|speed|need|feed|send|seen|seek|seeds)$/i;

/** These belong to the run, whichever method it uses. The others tune one method. */
const methodIndependent =
  /^(gtol|stop|stopTolerance|maxEvaluations|maxCalls|maxIterations|onAscent|gradient|seed|timeout|maxMemory)$/;

type Layer = Map<string, { value: string | number; span?: SourceSpan }>;

function layerOfValues(values: OptionValues = {}): Layer {
  const entries = Object.entries(values).filter(([name]) => !isProblemTag(name));
  // A gradient that is no source's name, and no slip of one, is the hand-written one's.
  const namesGradient = (name: string, value: string): boolean =>
    name === "gradient" && value.split(".").every(isIdentifier) && !nearest(value, gradientSources, 1);
  return new Map(
    entries.map(([name, value]) => [name, { value: namesGradient(name, String(value)) ? "user" : value }]),
  );
}

/** The tag of ours behind a slip such as `@metod`, or behind a short form such as `@maxIter`. */
function tagMeantBy(written: string, known: string[]): string | undefined {
  if (documentationTags.test(written)) return undefined;
  const stem = /^(grad|max\w{3,}?)s?$/.exec(written.toLowerCase())?.[1];
  const inFull = stem === undefined ? [] : known.filter((name) => name.toLowerCase().startsWith(stem));
  return nearest(written, inFull) ?? nearest(written, known, written.length > 6 ? 2 : 1);
}

function layerOfTags(tags: readonly Tag[]): Layer {
  const known = ["start", ...runOptionSpecs.map(({ name }) => name)];
  const layer: Layer = new Map();
  for (const { name: written, value, span } of tags) {
    const plain = written.replaceAll("-", "");
    const name = nearest(plain, known, 0);
    if (name === undefined) {
      const meant = nearest(plain, knownTagNames, 0) ? undefined : tagMeantBy(plain, known);
      if (meant) throw new SetupError(`Unknown tag @${written}. Did you mean @${meant}?`, span);
    } else if (name === "gradient") {
      // Any other value names the hand-written gradient.
      const isSource = gradientSources.some((source) => source === value);
      if (isSource || !layer.has(name)) layer.set(name, { value: isSource ? value : "user", span });
    } else if (name !== "start") {
      layer.set(name, { value: value.replace(/^(["'`])(.*)\1$/, "$2"), span });
    }
  }
  return layer;
}

/** A choice made higher up also sets aside what lower layers chose for the thing that it replaces. */
function stack(lower: Layer, upper: Layer): Layer {
  const changesMethod = upper.has("method") && upper.get("method")?.value !== lower.get("method")?.value;
  const isSetAside = (name: string): boolean =>
    (changesMethod &&
      !methodIndependent.test(name) &&
      (lower.has("method") || lower.has("direction") || lower.has("lineSearch"))) ||
    (name === "gtol" && upper.has("stop"));
  return new Map([...[...lower].filter(([name]) => !isSetAside(name)), ...upper]);
}

function parseValue(name: string, value: string | number): string | number {
  const isNumeric = runOptionSpecs.some((spec) => spec.name === name && spec.kind !== "choice");
  if (!isNumeric || typeof value === "number") return value;
  const number = Number(value.replaceAll("\u2212", "-").replace(/(?<=\d)_(?=\d)/g, ""));
  return value.trim() === "" || Number.isNaN(number) ? value : number;
}

function checkOwnOptions({ gradient, timeout, maxMemory }: OptionValues): void {
  if (gradient !== undefined && !gradientSources.some((source) => source === gradient)) {
    const hint = didYouMean(String(gradient), gradientSources);
    throw new OptionError(
      "gradient",
      `Unknown gradient "${gradient}".${hint} The choices are ${gradientSources.join(", ")}.`,
    );
  }
  for (const [name, value] of Object.entries({ timeout, maxMemory })) {
    if (value === undefined || (typeof value === "number" && value > 0)) continue;
    throw new OptionError(name, `${name} must be a number above 0, but it is ${JSON.stringify(value)}.`);
  }
}

/** Runs a check of the options, and points its error at the tag that set the wrong one. */
export function blamingTags<T>({ spans }: Pick<RunOptions, "spans">, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof OptionError ? new SetupError(error.message, spans[error.option]) : error;
  }
}

/** Overrides beat tags, and tags beat settings. Throws `SetupError` for any value that is not valid. */
export function resolveRunOptions(
  request: Pick<RunRequest, "settings" | "overrides">,
  tags: readonly Tag[],
): RunOptions {
  const merged = [
    ...[layerOfValues(request.settings), layerOfTags(tags), layerOfValues(request.overrides)].reduce(stack),
  ];
  const values = Object.fromEntries(merged.map(([name, { value }]) => [name, parseValue(name, value)]));
  const spans = Object.fromEntries(merged.map(([name, { span }]) => [name, span]));
  const { gradient, timeout, maxMemory, ...solver } = values;
  blamingTags({ spans }, () => {
    checkOwnOptions(values);
    describeMethod(solver);
  });
  const global = request.overrides?.global?.toString() ?? tagNamed(tags, "global")?.value;
  return {
    solver: { ...solver, ...(isSwitchOn(global) && { global: true }) },
    gradient,
    timeout,
    maxMemory,
    spans,
  } as RunOptions;
}
