import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Client } from "./client";

const files = {
  "model.ts": "export const gain = (volts: number, k: number): number => k * volts;\n",
  "fit.ts": `import { appendFileSync } from "node:fs";
import { gain } from "./model";
/** @start [1] @method cg-descent */
export function misfit([k]: number[]): number {
  appendFileSync("calls.txt", ".");
  return [1, 2, 4].reduce((sum, volts) => sum + (gain(volts, k) - 3 * volts) ** 2, 0);
}
`,
};

const hover = async (client, name, needle) => (await client.at("hover", name, needle))?.contents.value;
const hints = async (client, name, needle) =>
  (await client.at("inlayHint", name, needle)).map(({ label }) => label);

test("a hover reads what the run recorded, calls nothing, outlives the process and goes with an edit", async () => {
  const client = await Client.start(files);
  for (const name of Object.keys(files)) await client.open(name);
  expect(await hover(client, "model.ts", "=> k ")).toBeUndefined();
  await client.minimize("fit.ts", "misfit");
  expect(await hover(client, "model.ts", "=> k ")).toContain("ranges from **3** to **12** (3 values");

  // Two more runs take the place of its process.
  for (let run = 0; run < 2; run++) await client.minimize("fit.ts", "misfit", { unmarked: true });
  const calls = () => readFileSync(join(client.folder, "calls.txt"), "utf8").length;
  const before = calls();
  expect(await hover(client, "fit.ts", "(gain(volts, ")).toMatch(/` k `[^]*it is \*\*3\*\*, all 3 times/);
  expect(await hints(client, "fit.ts", "(gain(")).toEqual([]);
  expect(calls()).toBe(before);

  await client.change("model.ts", `${files["model.ts"]}\n`);
  expect(await hover(client, "fit.ts", "(gain(volts, ")).toBeUndefined();
});

test("hints show a chosen point, and load an ended run again only when they may", async () => {
  const client = await Client.start(files);
  for (const name of Object.keys(files)) await client.open(name);
  const { id } = await client.minimize("fit.ts", "misfit");
  const start = { id, point: { k: 0, alpha: 0 }, place: "the start" };
  await client.ask("downhill/showValues", start);
  expect(await hints(client, "fit.ts", "(gain(")).toContain("adds 4…64");
  expect(await hover(client, "fit.ts", "(gain(volts, ")).toMatch(
    /At the start it is \*\*1\*\*[^]*At the result it is \*\*3\*\*/,
  );

  for (let run = 0; run < 2; run++) await client.minimize("fit.ts", "misfit", { unmarked: true });
  await expect
    .poll(() => client.events.some((event) => event.id === id && event.parked === false))
    .toBe(true);
  await expect(client.ask("downhill/showValues", start)).rejects.toThrow("would run your file again");
  expect(await hints(client, "fit.ts", "(gain(")).toEqual([]);
  await client.ask("downhill/showValues", { ...start, mayLoad: true });
  expect(await hints(client, "model.ts", "=> ")).toContain("= 1…4, ∂f -16…-4");

  await client.change("fit.ts", `\n${files["fit.ts"]}`);
  expect(await hints(client, "model.ts", "=> ")).toEqual([]);
  await expect(client.ask("downhill/showValues", start)).rejects.toThrow("The code has changed");
});
