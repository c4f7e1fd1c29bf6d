import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { catalog } from "../../solver/core/catalog";
import { directions } from "../../solver/core/steps/line-search/directions";
import { firstSteps } from "../../solver/core/steps/line-search/first-steps";
import { lineSearches } from "../../solver/core/steps/line-search/searches";
import { optionSpecs, type OptionSpec } from "../../solver/core/options";
import { describeRange, type Parameter, type ParameterOverrides } from "../../solver/core/terms/parameters";
import { runParameters } from "../../solver/core/plan";
import { presets } from "../../solver/core/strategies/presets";
import { restarts } from "../../solver/core/steps/line-search/restarts";
import { stoppingTests } from "../../solver/core/strategies/stopping";
import { gradientTest } from "../../solver/core/strategies/stopping/gradient";
import { markdownTable } from "../bench/report/table";

type Table = Record<string, { parameters?: ParameterOverrides }>;

const docs = (name: string) => fileURLToPath(new URL(`../../docs/${name}`, import.meta.url));
const code = (name: string) => `\`${name}\``;

function show(value: number | string): string {
  if (typeof value === "string") return code(value);
  const size = Math.abs(value);
  const isExtreme = size > 1e6 || (size < 1e-3 && size > 0);
  return isExtreme ? value.toExponential().replace("e+", "e") : String(Number(value.toPrecision(4)));
}

/** Each place that gives an option a default or a range, with the words that follow its name. */
const declarers: [Table, string][] = [
  [directions, ""],
  [lineSearches, ""],
  [firstSteps, " first step"],
  [restarts, ""],
  [stoppingTests, " test"],
];

/** One row for each distinct default and range of an option. */
function parameterRows({ name }: OptionSpec): string[][] {
  const users = new Map<string, string[]>();
  const add = (user: string, parameter?: Partial<Parameter>) => {
    if (parameter === undefined) return;
    const value = parameter.default === undefined ? "same" : show(parameter.default);
    const key = JSON.stringify([value, describeRange(parameter as Parameter, show) || null]);
    users.set(key, [...(users.get(key) ?? []), user]);
  };
  add("every run", runParameters[name] ?? gradientTest.parameters![name]);
  for (const [table, kind] of [...declarers, [presets, " preset"] as const]) {
    for (const [part, { parameters }] of Object.entries(table)) add(code(part) + kind, parameters?.[name]);
  }
  return [...users].map(([key, parts]) => [code(name), ...JSON.parse(key), parts.join(", ")]);
}

function summaries(heading: string, table: Record<string, { summary: string; source: string }>): string {
  const rows = Object.entries(table).map(([name, { summary, source }]) => [code(name), summary, source]);
  return markdownTable([heading, "Meaning", "Source"], rows);
}

const tables: Record<string, string> = {
  options: markdownTable(
    ["Option", "Takes", "Meaning"],
    optionSpecs.map(({ name, kind, choices, description }) => [
      code(name),
      choices === undefined ? kind : choices.length > 5 ? "a name" : choices.map(code).join(", "),
      description,
    ]),
  ),
  defaults: markdownTable(["Option", "Default", "Range", "For"], optionSpecs.flatMap(parameterRows)),
  stop: summaries("`stop`", stoppingTests),
  firstStep: summaries("`firstStep`", firstSteps),
};

test("docs/options.md is in step with the solver (run vitest with -u to rewrite its tables)", async () => {
  const file = docs("options.md");
  let page = readFileSync(file, "utf8");
  for (const [name, table] of Object.entries(tables)) {
    const place = new RegExp(`(<!-- table: ${name} -->\\n\\n)(\\|.*\\n)*`);
    expect(page).toMatch(place);
    page = page.replace(place, (_, marker) => `${marker}${table}\n`);
  }
  await expect(await format(page, { ...(await resolveConfig(file)), filepath: file })).toMatchFileSnapshot(
    file,
  );
});

test("every option that tunes a part is declared by one", () => {
  const undeclared = optionSpecs.filter((spec) => parameterRows(spec).length === 0).map(({ name }) => name);
  expect(undeclared).toEqual(["method", "direction", "lineSearch", "firstStep", "precondition", "stop"]);
});

test("docs/methods.md has a row for every preset, rule and search", () => {
  const page = readFileSync(docs("methods.md"), "utf8");
  const names = Object.values(catalog).flatMap((entries) => entries.map(({ name }) => name));
  expect(names.filter((name) => !page.includes(`\n| ${code(name)} `))).toEqual([]);
});
