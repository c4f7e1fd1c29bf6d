import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundleProcesses } from "../../editor/support/processes";
import { Client } from "./client";

const mixed = `import { writeFileSync } from "node:fs";
writeFileSync(new URL("ran", import.meta.url), "");

/** @start [1, 2] @method cg-descent */
export function tagged([a, b]: number[]): number { return a * a + b * b; }
export function trainingLoss(weights: number[]): number { return weights[0] ** 2; }
export function clamp(value: number, low: number): number { return Math.max(value, low); }
/** @method greet */
export function greet(name: string): string { return "Hello, " + name; }
`;

async function openMixed() {
  const client = await Client.start({ "mixed.ts": mixed });
  await client.open("mixed.ts");
  return client;
}

test("the setting decides which functions get a CodeLens", async () => {
  const client = await openMixed();
  const shownWith = async (setting) => {
    client.codeLensSetting = setting;
    return (await client.lenses("mixed.ts")).map((lens) => lens.arguments[0].function);
  };
  expect(await shownWith("off")).toEqual([]);
  expect(await shownWith("tagged")).toEqual(["tagged"]);
  expect(await shownWith("likely")).toEqual(["tagged", "trainingLoss"]);
  expect(await shownWith("numeric")).toEqual(["tagged", "trainingLoss", "clamp"]);
});

test("tags have hovers and completions, and other people's tags have none", async () => {
  const client = await openMixed();
  expect((await client.at("hover", "mixed.ts", "@sta")).contents.value).toContain("Where Downhill starts");
  expect((await client.at("hover", "mixed.ts", "@method cg")).contents.value).toContain("Hager");
  expect(await client.at("hover", "mixed.ts", "@method gre")).toBeNull();

  const labelsAt = async (needle) =>
    (await client.at("completion", "mixed.ts", needle)).map((item) => item.label);
  expect(await labelsAt("2] @me")).toEqual(expect.arrayContaining(["method", "start", "gtol"]));
  expect(await labelsAt("@method cg-")).toEqual(expect.arrayContaining(["auto", "cg-descent"]));
  expect(await labelsAt("@method gre")).toEqual([]);
});

test("a quick fix adds the missing @start, and only to a likely objective", async () => {
  const client = await openMixed();
  expect(await client.at("codeAction", "mixed.ts", "function clamp")).toEqual([]);
  expect(await client.at("codeAction", "mixed.ts", "function tagged")).toEqual([]);
  const [action] = await client.at("codeAction", "mixed.ts", "function trainingLoss");
  await client.applyFix("mixed.ts", action);
  expect(client.text("mixed.ts")).toMatch(/\/\*\* @start \[[\d, ]+\] \*\/\nexport function trainingLoss/);
});

test("opening and editing a file starts no runner and runs nothing", async () => {
  const client = await openMixed();
  await client.lenses("mixed.ts");
  await client.change("mixed.ts", `${mixed}\n// edited`);
  await client.ask("downhill/objectives", { uri: client.uri("mixed.ts") });
  expect(bundleProcesses(client.process.pid, "runner")).toEqual([]);
  expect(existsSync(join(client.folder, "ran"))).toBe(false);

  await client.minimize("mixed.ts", "tagged");
  expect(existsSync(join(client.folder, "ran"))).toBe(true);
});

test("a request that fails gives its message and no stack", async () => {
  const client = await Client.start();
  const error = await client.ask("downhill/inspect", { id: "gone", query: {} }).catch((thrown) => thrown);
  expect(error.message).toBe("The process of this run is gone. Run it again.");
  expect(error.data).toBeUndefined();
});

test("closures and methods have CodeLenses, hovers and fixes of their own", async () => {
  const source = `const points = [[0, 1]];
function fit(rows: number[][]): void {
  const loss = (p: number[]): number => rows.reduce((sum, row) => sum + p[0] * row[0], 0);
}
class Shop {
  /** @maximize @bounds [0, 1] */
  profit(price: number): number { return price; }
}
function cost(p: number[], rows: number[][]): number { return p[0] * rows[0][0]; }
`;
  const client = await Client.start({ "nested.ts": source });
  await client.open("nested.ts");
  const lenses = await client.lenses("nested.ts");
  expect(lenses.map((lens) => lens.arguments[0].function)).toEqual(["fit.loss", "Shop.profit", "cost"]);
  expect((await client.at("hover", "nested.ts", "@maxi")).contents.value).toContain("highest value");
  expect((await client.at("hover", "nested.ts", "@bou")).contents.value).toContain("@lower and @upper");
  const [action] = await client.at("codeAction", "nested.ts", "function cost");
  await client.applyFix("nested.ts", action);
  expect(client.text("nested.ts")).toContain("/** @start [1] @given { rows: points } */\nfunction cost");
});
