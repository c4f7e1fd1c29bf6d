import { parseArgs } from "node:util";
import { didYouMean } from "../core/terms/nearest";
import { isSwitchTag, problemTagNames } from "../trace/problem-tags";
import { tagsMeantBy } from "../runner/ignored-tags";
import type { OptionValues } from "../runner/requests";
import { kebabCase, knownTagNames, runOptionSpecs } from "../runner/run-options";

/** The command line cannot be understood. */
export class UsageError extends Error {}

const runFlags = runOptionSpecs.map(({ name }) => kebabCase(name));

const problemFlags = ["line", ...problemTagNames.map(kebabCase)];

/** The flags that may be given more than once, with what joins their values. */
const repeatable: Record<string, string | undefined> = { "subject-to": "\n&& ", fixed: ", " };

const commands = {
  minimize: { positionals: 2, flags: [...problemFlags, "trace", ...runFlags] },
  gradient: { positionals: 2, flags: [...problemFlags, "at", "gradient", "timeout", "max-memory"] },
  compare: {
    positionals: 2,
    flags: [
      ...problemFlags,
      "methods",
      ...runFlags.filter((flag) => !["method", "direction", "line-search"].includes(flag)),
    ],
  },
  methods: { positionals: 0, flags: [] as string[] },
};

export type CommandName = keyof typeof commands;

export interface CommandLine {
  command: CommandName;
  file: string;
  function?: string;
  line?: number;
  /** What stands in for tags. */
  overrides: OptionValues;
  trace?: string;
  methods?: string;
}

function readFlags(
  command: CommandName,
  args: string[],
): { values: Record<string, string>; positionals: string[] } {
  const { flags } = commands[command];
  const options = Object.fromEntries(
    flags.map((flag) => [flag, { type: isSwitchTag(flag) ? ("boolean" as const) : ("string" as const) }]),
  );
  // Strict parsing would refuse `--start -1.2,1`, whose value begins with a dash.
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const values: Record<string, string> = {};
  const positionals: string[] = [];
  for (const token of tokens) {
    if (token.kind === "positional") positionals.push(token.value);
    if (token.kind !== "option" || token.name === "json") continue;
    if (/^-[\d.]/.test(token.rawName))
      throw new UsageError('Put a start with spaces in quotes: --start "1 -2".');
    if (!flags.includes(token.name)) {
      const synonyms = tagsMeantBy({ name: token.name, value: "1" })
        .map(kebabCase)
        .filter((flag) => flags.includes(flag));
      const hint =
        synonyms.length > 1
          ? ` Use ${synonyms.map((flag) => `--${flag}`).join(" and ")}.`
          : didYouMean(
              token.rawName,
              (synonyms.length > 0 ? synonyms : [...flags, "json"]).map((flag) => `--${flag}`),
            );
      throw new UsageError(`downhill ${command} has no flag ${token.rawName}.${hint}`);
    }
    const value = token.value ?? (isSwitchTag(token.name) ? "true" : undefined);
    if (value === undefined || value.startsWith("--"))
      throw new UsageError(`${token.rawName} needs a value.`);
    const joint = repeatable[token.name];
    values[token.name] = joint && values[token.name] ? `${values[token.name]}${joint}${value}` : value;
  }
  return { values, positionals };
}

export function parseCommandLine(args: string[]): CommandLine {
  const [name = "", ...rest] = args.filter((arg) => arg !== "--json");
  if (!Object.hasOwn(commands, name)) {
    throw new UsageError(
      `Unknown command "${name}".${didYouMean(name, Object.keys(commands))} See downhill --help.`,
    );
  }
  const command = name as CommandName;
  const { values, positionals } = readFlags(command, rest);
  const expected = commands[command].positionals;
  const stray = positionals.find((value, i) => i >= expected || (i === 1 && /^[-+\d.]/.test(value)));
  if (stray !== undefined) {
    throw new UsageError(`Unexpected argument "${stray}". Put a value with spaces in quotes: --start "1 2".`);
  }
  if (expected > 0 && positionals.length === 0) {
    throw new UsageError(`Name the file that holds the function: downhill ${command} <file> [function].`);
  }
  const { trace, methods, at, start = at } = values;
  const overrides: OptionValues = start === undefined ? {} : { start };
  for (const name of knownTagNames) {
    if (kebabCase(name) in values) overrides[name] = values[kebabCase(name)];
  }
  if (values.line !== undefined && !/^[1-9]\d*$/.test(values.line))
    throw new UsageError(`--line needs the number of a line, counted from 1, but it is "${values.line}".`);
  if (values.line !== undefined && positionals.length > 1)
    throw new UsageError("Choose the function by its name or by --line, not by both.");
  const line = values.line === undefined ? undefined : Number(values.line);
  return { command, file: positionals[0], function: positionals[1], line, overrides, trace, methods };
}
