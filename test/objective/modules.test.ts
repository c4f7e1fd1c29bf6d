import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadObjective } from "../../solver/objective/load-objective";
import { temporaryFolder } from "../support/files";
import { objectiveFromSource } from "../support/objectives";

const f = "\n/** @start [1] */ function f(x) { return x[0] * k; }";

async function valueOf(source, options = {}) {
  const objective = await objectiveFromSource(source, options);
  return objective.value(objective.start);
}

const seven = "export const k = 7;";
const packaged = (manifest, files) => ({
  "node_modules/p/package.json": JSON.stringify(manifest),
  ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`node_modules/p/${name}`, text])),
});

test.each([
  ["a relative import", `import { k } from "./k";`, { "k.ts": seven }],
  ["a .js import of a .ts file", `import { k } from "./k.js";`, { "k.ts": seven }],
  [
    "a folder's index",
    `import * as m from "./m"; const k = m.k;`,
    { "m/index.ts": `export * from "../k";`, "k.mts": seven },
  ],
  [
    "a default export",
    `import g from "./g"; const k = g();`,
    { "g.ts": "export default function () { return 7; }" },
  ],
  [
    "JSON",
    `import d from "./d.json" with { type: "json" }; const k = d.k;`,
    { "d.json": '\uFEFF{ "k": 7 }' },
  ],
  ["a JSON array", `import d from "./d.json"; const k = d[0];`, { "d.json": "[7]" }],
  [
    "a built-in",
    `import path, { sep } from "node:path"; const k = path.join("abc", "def").length * sep.length;`,
    {},
  ],
  [
    "import.meta",
    `import { readFileSync } from "fs"; const k = +readFileSync(new URL("k.txt", import.meta.url), "utf8");`,
    { "k.txt": "7" },
  ],
  [
    "top-level await",
    `import { k } from "./k";`,
    { "k.ts": "export const k = await new Promise((r) => setTimeout(r, 1, 7));" },
  ],
  ["a dynamic import", `const { k } = await import("./k");`, { "k.ts": seven }],
  ["require", `const { k } = require("./k"); const __dirname = "";`, { "k.ts": seven }],
  ["import = require", `import k = require("./k.cjs");`, { "k.cts": "export = 7;" }],
  [
    "named imports from CommonJS",
    `import { k } from "./k.cjs";`,
    { "k.cjs": "with ({ v: 7 }) module.exports = { k: v };" },
  ],
  ["types that are not there", `import { T } from "missing"; const k: T = 7 as string;`, {}],
  [
    "a re-exported type",
    `import { k } from "./k";`,
    { "k.ts": `export { T } from "./t"; ${seven}`, "t.ts": "export type T = 1;" },
  ],
  [
    "enums and namespaces",
    "const enum E { a = 3 } namespace N { export const b = 4; } const k = E.a + N.b;",
    {},
  ],
  [
    "a live binding",
    `import { k, add } from "./k"; add();`,
    { "k.ts": "export let k = 6; export function add() { k++; }" },
  ],
  [
    "a circle of imports",
    `import { k } from "./a";`,
    {
      "a.ts": `import { b } from "./b"; export function a() { return 3; } export const k = b;`,
      "b.ts": `import { a } from "./a"; export const b = a() + 4;`,
    },
  ],
  [
    "an ES module package",
    `import { k } from "p/sub";`,
    packaged({ type: "module", exports: { "./sub": { import: "./s.js" } } }, { "s.js": seven }),
  ],
  [
    "a CommonJS package with an optional dependency",
    `import k from "p";`,
    packaged(
      { main: "m" },
      {
        "m.js": `try { require("absent"); } catch (e) { module.exports = e.code === "MODULE_NOT_FOUND" && 7; }`,
      },
    ),
  ],
  [
    "tsconfig paths, with comments and extends",
    `import { k } from "@lib/k";`,
    {
      "tsconfig.json": '// Mine.\n{ "extends": "./config/base", }',
      "config/base.json": '{ "compilerOptions": { /* up */ "paths": { "@lib/*": ["../lib/*"] } } }',
      "lib/k.ts": seven,
    },
  ],
  [
    "tsconfig paths when its base is not installed",
    `import { k } from "~/k";`,
    {
      "tsconfig.json":
        '{ "extends": "@absent/base", "compilerOptions": { "paths": { "~/*": ["./lib/*"] } } }',
      "lib/k.ts": seven,
    },
  ],
  [
    "the paths of a project that the tsconfig only refers to",
    `import { k } from "@/k";`,
    {
      "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      "tsconfig.app.json": '{ "compilerOptions": { "baseUrl": "src", "paths": { "@/*": ["lib/*"] } } }',
      "src/lib/k.ts": seven,
    },
  ],
  ["a style sheet", `import "./a.css"; const k = 7;`, { "a.css": "p { margin: 0 }" }],
  [
    "a compiled default export, as a compiler and as Node see it",
    `import a from "p/c.cjs"; import { b } from "p"; const k = a + b;`,
    packaged(
      { main: "m.mjs" },
      {
        "m.mjs": `import all from "./c.cjs"; export const b = all.b;`,
        "c.cjs": "exports.__esModule = true; exports.default = 3; exports.b = 4;",
      },
    ),
  ],
])("loads %s", async (_name, head, files) => expect(await valueOf(head + f, { files })).toBe(7));

test.each(["a.ts", "a.tsx", "a.mts", "a.cts", "a.js", "a.jsx", "a.mjs", "a.cjs", "my #1 50% größe/a b.ts"])(
  "loads a file named %s",
  async (file) => {
    const files = { [join(file, "../k #%.cjs")]: "exports.k = 7;" };
    expect(
      await valueOf(`#!/usr/bin/env node\nconst { k } = require("./k #%.cjs");${f}`, { file, files }),
    ).toBe(7);
  },
);

test.each([
  ["a.ts", "export default (x) => x[0] * 7"],
  ["a.ts", "export default function (x) { return x[0] * 7; }\n[1].map(String);"],
  ["a.cjs", "module.exports = (x) => x[0] * 7;"],
  ["a.js", "exports.loss = function (x) { return x[0] * 7; };"],
  ["a.tsx", "const f = (x) => x[0] * 7; const View = () => <p>{f([1])}</p>;"],
])("finds the objective of %s in %s", async (file, source) => {
  expect(await valueOf(`/** @start [1] */\n${source}`, { file })).toBe(7);
});

test("unsaved text stands in for files, also new ones and ones behind a link", async () => {
  const folder = temporaryFolder({ "real/k.ts": "export const k = 1;" });
  symlinkSync(join(folder, "real"), join(folder, "link"), "junction");
  const file = join(folder, "link/untitled.ts");
  const overlays = { [file]: `import { k } from "./k";${f}`, [join(folder, "link/k.ts")]: seven };
  const objective = await loadObjective({ file, overlays });
  expect(objective.value(objective.start)).toBe(7);
});

describe("positions", () => {
  const text = `// Größe\ntype T = number;\n/** @start [1] */\nfunction f(x: T[]): T {\n\tconst é = (x[0] as T) * 2; return é + x.nil(é);\n}\n`;
  const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");

  test.each([
    ["UTF-8", text],
    ["a byte-order mark", `\uFEFF${text}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["UTF-16", utf16],
    ["UTF-16, big-endian", Buffer.from(utf16).swap16()],
    ["UTF-16 with no mark", utf16.subarray(2)],
    ["Latin-1", Buffer.from(text, "latin1")],
    ["a line separator in a comment", text.replace("// Größe", "/* \u2028 */")],
  ])("are the editor's with %s", async (_name, bytes) => {
    const { call, program, module, node } = await objectiveFromSource(bytes);
    const product = node.body.body[0].declarations[0].init;
    expect(module.textOf(product)).toBe("(x[0] as T) * 2");
    expect(module.spanOf(product)).toMatchObject({ line: 5, column: 12, endColumn: 27 });
    const error = await Promise.resolve([1])
      .then(call)
      .catch((thrown) => thrown);
    expect(program.framesOf(error.stack)[0]).toMatchObject({ line: 5, column: 40, endColumn: 48 });
  });
});

test.each([
  [`import { k } from "./nope";`, {}, 'Cannot find module "./nope"', 1],
  [
    `\nimport { kk as k } from "./k";`,
    { "k.ts": seven },
    'k.ts has no export named "kk". Did you mean "k"?',
    2,
  ],
  [`import { k } from "./k";`, { "k.ts": "\n\nexport const k = ;" }, "Syntax error in k.ts, line 3", 3],
  [`\nimport k from "./k.csv";`, { "k.csv": "1,2" }, "k.csv is neither code nor JSON", 2],
  [`import k from "~/k";`, { "tsconfig.json": '{ "extends": "./gone.json" }' }, "gone.json", 1],
  ["\nconst k = 1; const k = 2;", {}, "'k' has already been declared", 2],
  [`import k from "./k.json";`, { "k.json": '{\n"a": 1,\n}' }, "k.json is not valid JSON", 3],
  [`import { k } from "./k";`, { "k.ts": " ".repeat(17 * 2 ** 20) }, "the limit is 16 MB", undefined],
])("refuses %j with the cause and its line", async (head, files, message, line) => {
  const error = await objectiveFromSource(head + f, { files }).catch((thrown) => thrown);
  expect(error.message).toContain(message);
  expect(error.span?.line).toBe(line);
});

test("refuses a file in another language", async () => {
  await expect(objectiveFromSource("def f(x):\n  return x", { file: "f.py" })).rejects.toThrow(
    "f.py is not a TypeScript or JavaScript file.",
  );
});
