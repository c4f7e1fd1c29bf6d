import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../support/files";
import { Client, patiently } from "./client";

const model = `export function response(level: number): number {
  return Math.log(level);
}
`;
const fit = `import { response } from "./model";
/** @start [-2] */
export function misfit([level]: number[]): number {
  return (response(level) - 1) ** 2;
}
`;
const files = { "model.ts": model, "fit.ts": fit };

/** Holds a run in its top-level code until the test creates the file "go". */
const held = `import { existsSync } from "node:fs";
console.log("waiting");
while (!existsSync(new URL("go", import.meta.url))) await new Promise((done) => setTimeout(done, 10));
`;

const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

async function failedRun(client?) {
  client ??= await Client.start(files);
  await client.open("fit.ts");
  const run = await client.minimize("fit.ts", "misfit");
  expect(codesOf(await client.diagnostics("model.ts"))).toEqual(["not-finite"]);
  return { client, run };
}

test("a finding in an imported file is marked there, and leads back to the objective", async () => {
  const { client, run } = await failedRun();
  expect(run.result.f).toBeNaN();
  await client.open("model.ts");
  const [diagnostic] = await client.diagnostics("model.ts");
  expect(client.text("model.ts", diagnostic.range)).toBe("Math.log(level)");
  expect(diagnostic).toMatchObject({ source: "Downhill", severity: 1 });
  expect(readFileSync(new URL(diagnostic.codeDescription.href), "utf8")).toMatch(/^# not-finite\n/);
  expect(diagnostic.relatedInformation.map(({ location }) => location.uri)).toContain(client.uri("fit.ts"));
  expect((await client.at("codeAction", "model.ts", "Math.lo")).map(({ title }) => title)).toContain(
    "Debug this evaluation",
  );
});

test("an edit to the objective clears the mark in its import, and the outcome in its CodeLens", async () => {
  const { client } = await failedRun();
  expect((await client.lenses("fit.ts"))[1].title).toContain("Failed");
  await client.change("fit.ts", `\n${fit}`);
  expect(await client.diagnostics("model.ts")).toEqual([]);
  expect(await client.lenses("fit.ts")).toHaveLength(1);
});

test("changing one non-ASCII letter for another is an edit too", async () => {
  const { client } = await failedRun(await Client.start({ ...files, "fit.ts": `${fit}// α` }));
  await client.change("fit.ts", `${fit}// β`);
  expect(await client.diagnostics("model.ts")).toEqual([]);
});

test("a good run clears the mark, and a comparison leaves it", async () => {
  const { client } = await failedRun();
  const overrides = { start: "[2]" };
  await client.minimize("fit.ts", "misfit", { overrides, unmarked: true });
  expect(await client.diagnostics("model.ts")).toHaveLength(1);
  await client.minimize("fit.ts", "misfit", { overrides });
  expect(await client.diagnostics("model.ts")).toEqual([]);
  const titles = (await client.lenses("fit.ts")).map(({ title }) => title);
  expect(titles.slice(1)).toEqual([expect.stringContaining("Converged: f = "), "Write result to @start"]);
});

test("a file that changed outside the editor loses its mark when it is opened", async () => {
  const { client } = await failedRun();
  await client.open("model.ts", `// A new first line.\n${model}`);
  expect(await client.diagnostics("model.ts")).toEqual([]);
});

test("a folder opened through a symbolic link is marked under that name", async () => {
  const link = join(temporaryFolder(), "link");
  symlinkSync(temporaryFolder(files), link);
  await failedRun(await Client.start({}, link));
});

test("unsaved text runs, of imports and of untitled editors too, in a folder with an awkward name", async () => {
  const folder = join(temporaryFolder({ "50% #1 é/data.json": "[1]" }), "50% #1 é");
  const client = await Client.start({}, folder);
  await client.open("data.json", "[7]");
  await client.open(
    "untitled:Untitled-1",
    `import data from "./data.json";\n/** @start [0, 0] */\nconst f = ([x, y]: number[]) => (x - data[0]) ** 2;`,
  );
  const { result } = await client.minimize("untitled:Untitled-1", "f");
  expect(result.x[0]).toBeCloseTo(7, 6);
  expect(codesOf(await client.diagnostics("untitled:Untitled-1"))).toEqual(["unused-variable"]);
  await client.change("data.json", "[8]");
  expect(await client.diagnostics("untitled:Untitled-1")).toEqual([]);
});

test.each([
  ["in the editor", (client) => client.change("fit.ts", `\n${held}${fit}`)],
  ["on disk", (client) => writeFileSync(join(client.folder, "model.ts"), `\n${model}`)],
])("nothing is marked on text that changed %s during the run", async (_, edit) => {
  const client = await Client.start({ ...files, "fit.ts": held + fit });
  await client.open("fit.ts");
  const { id, ending } = client.launch("fit.ts", "misfit");
  await expect.poll(() => client.outputOf(id), patiently).toContain("waiting");
  await edit(client);
  writeFileSync(join(client.folder, "go"), "");
  expect(await ending).toMatchObject({ outdated: true, outcome: { result: { status: "failed" } } });
  expect(await client.diagnostics("model.ts")).toEqual([]);
  await expect(client.ask("downhill/debug", { id, point: { x: [1] } })).rejects.toThrow("has changed");
});

test("of two runs at once, each function shows the one that started last", async () => {
  const slowWhenNegative = `import { existsSync } from "node:fs";
export function first([x]: number[]): number {
  if (x < 0) console.log("waiting");
  while (x < 0 && !existsSync(new URL("go", import.meta.url)));
  return (Math.sqrt(x) - 2) ** 2;
}
export const second = ([x]: number[]): number => Math.log(x);
`;
  const client = await Client.start({ "two.ts": slowWhenNegative });
  await client.open("two.ts");
  const early = client.launch("two.ts", "first", { overrides: { start: "[-1]" } });
  await expect.poll(() => client.outputOf(early.id), patiently).toContain("waiting");
  const late = await client.minimize("two.ts", "first", { overrides: { start: "[4]" } });
  const other = await client.minimize("two.ts", "second", { overrides: { start: "[-1]" } });
  writeFileSync(join(client.folder, "go"), "");
  expect((await early.ending).outcome.result.status).toBe("failed");

  expect((await client.diagnostics("two.ts")).map(({ range }) => range.start.line)).toEqual([6]);
  const shown = (await client.lenses("two.ts")).filter(({ command }) => command === "downhill.showRun");
  expect(shown.map((lens) => lens.arguments[0].run)).toEqual([late.id, other.id]);
});

test("a syntax error and a mistyped tag are marked, though no run starts", async () => {
  const client = await Client.start();
  await client.open("typo.ts", "/** @start [1] @method cg-decent */\nconst f = ([x]: number[]) => x * x;");
  const { refusal } = await client.minimize("typo.ts", "f");
  expect(refusal.message).toContain('Did you mean "cg-descent"?');
  await client.change("typo.ts", "/** @start [1] */\nconst f = ([x]: number[]) => x * x;\nconst = 1;");
  await client.minimize("typo.ts", "f");
  expect((await client.diagnostics("typo.ts")).map(({ range }) => range.start.line)).toEqual([2]);
  await client.change("typo.ts", "");
  expect(await client.diagnostics("typo.ts")).toEqual([]);
});
