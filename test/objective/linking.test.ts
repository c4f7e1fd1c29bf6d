import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadObjective } from "../../solver/objective/load-objective";
import { temporaryFolder } from "../support/files";

const entry = (imports: string): string => `${imports}\n/** @start [1] */ function f(x) { return x[0] * k; }`;

async function valueIn(folder: string): Promise<number> {
  const objective = await loadObjective({ file: join(folder, "main.mjs"), function: "f" });
  return objective.value(objective.start);
}

test.each([
  [
    "indexes within indexes",
    `import { k } from "./outer.mjs";`,
    {
      "outer.mjs": `export * from "./inner.mjs";`,
      "inner.mjs": `export { seven as k } from "./seven.mjs";`,
      "seven.mjs": "export const seven = 7;",
    },
  ],
  [
    "a circle through an index, to a function whose module has not run",
    `import { k } from "./index.mjs";`,
    {
      "index.mjs": `export * from "./early.mjs"; export * from "./inner.mjs";`,
      "early.mjs": `import { three } from "./index.mjs"; export const k = three() + 4;`,
      "inner.mjs": `export { three } from "./late.mjs";`,
      "late.mjs": "export function three() { return 3; }",
    },
  ],
  [
    "a circle through an index, to a constant whose module has run",
    `import { k } from "./index.mjs";`,
    {
      "index.mjs": `export { three } from "./three.mjs"; export * from "./user.mjs";`,
      "three.mjs": "export const three = 3;",
      "user.mjs": `import { three } from "./index.mjs"; export const k = three + 4;`,
    },
  ],
  [
    "a circle that an import() closes while its module runs",
    `import "./first.mjs"; import { k } from "./second.mjs";`,
    {
      "first.mjs": `export function three() { return 3; } await import("./second.mjs");`,
      "second.mjs": `import { three } from "./first.mjs"; export const k = three() + 4;`,
    },
  ],
  [
    "a variable that changes behind an index",
    `import { k, raise } from "./index.mjs"; raise();`,
    {
      "index.mjs": `export * from "./inner.mjs";`,
      "inner.mjs": `export { k, raise } from "./counter.mjs";`,
      "counter.mjs": "export let k = 6; export function raise() { k++; }",
    },
  ],
])("an import is bound in time: %s", async (_name, imports, files) => {
  expect(await valueIn(temporaryFolder({ ...files, "main.mjs": entry(imports) }))).toBe(7);
});

test("a package's file runs once, though it is also named through a linked folder", async () => {
  const folder = temporaryFolder({
    "main.mjs": entry(`import k from "p";`),
    "node_modules/p/index.js": `require("./real/k.js").k = 7; module.exports = require("./link/k.js").k;`,
    "node_modules/p/real/k.js": "exports.k = 1;",
  });
  symlinkSync(join(folder, "node_modules/p/real"), join(folder, "node_modules/p/link"), "junction");
  expect(await valueIn(folder)).toBe(7);
});
