import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadObjective } from "../../solver/objective/load-objective";
import { temporaryFolder } from "../support/files";

const f = "\n/** @start [1] */ function f(x) { return x[0] * k; }";
const seven = "export const k = 7;";
const onPosix = process.platform !== "win32";

async function valueOf(file, overlays = {}) {
  const objective = await loadObjective({ file, overlays });
  return objective.value(objective.start);
}

describe("a file opened through a link", () => {
  /** `project/link` leads to `library/source`. */
  function linked(head, files) {
    const folder = temporaryFolder({ "library/source/f.ts": head + f, "project/empty": "", ...files });
    symlinkSync(join(folder, "library/source"), join(folder, "project/link"), "junction");
    return { folder, file: join(folder, "project/link/f.ts") };
  }

  test.each([
    ["the real parent", 'import { k } from "../k.mjs";', { "library/k.mjs": seven }],
    [
      "the real parent before the link's",
      'const { k } = require("../k.mjs");',
      { "library/k.mjs": seven, "project/k.mjs": "export const k = 1;" },
    ],
    ["the link's parent, as the editor does", 'import { k } from "../k";', { "project/k.ts": seven }],
    ["the real folder's packages", 'import { k } from "p";', { "library/node_modules/p/index.js": seven }],
    [
      "the real folder's tsconfig paths",
      'import { k } from "@/k";',
      {
        "library/tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
        "library/k.ts": seven,
      },
    ],
    [
      "data beside the real folder",
      `import { readFileSync } from "node:fs"; import { join } from "node:path";
       const k = +readFileSync(new URL("../3", import.meta.url)) + +readFileSync(join(__dirname, "../4"));`,
      { "library/3": "3", "library/4": "4" },
    ],
  ])("reaches %s", async (_name, head, files) => expect(await valueOf(linked(head, files).file)).toBe(7));

  test.runIf(onPosix)("imports from beside its target when it is the link itself", async () => {
    const { folder } = linked('import { k } from "./k";', { "library/source/k.ts": seven });
    symlinkSync(join(folder, "library/source/f.ts"), join(folder, "project/f.ts"));
    expect(await valueOf(join(folder, "project/f.ts"))).toBe(7);
  });
});

describe.runIf(onPosix).each(["why?", "a?b#c", "#1?", "%3F"])("under a folder named %s", (name) => {
  const files = {
    "k.mjs": seven,
    "typed.ts": seven,
    "a b/index.js": seven,
    "really?.mjs": seven,
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
    "package.json": '{ "imports": { "#k": "./k.mjs" } }',
    "node_modules/p/package.json": '{ "exports": "./main.js" }',
    "node_modules/p/main.js": 'export { k } from "./inner.js";',
    "node_modules/p/inner.js": seven,
  };

  test.each([
    ...["./k.mjs", "./typed", "./typed.js", "./a b", "./really?.mjs", "@/typed", "#k", "p"],
    ...["./k.mjs?fresh=1", "./a%20b/index.js"],
  ])("%s is found", async (specifier) => {
    const all = { ...files, "f.ts": `import { k } from "${specifier}";${f}` };
    const folder = temporaryFolder(
      Object.fromEntries(Object.entries(all).map(([path, text]) => [join(name, path), text])),
    );
    expect(await valueOf(join(folder, name, "f.ts"))).toBe(7);
  });
});

test("a broken tsconfig whose path holds backslashes is reported as broken", async () => {
  const folder = temporaryFolder({
    "a\\b/tsconfig.json": "{ oops",
    "a\\b/f.ts": `import { k } from "@/k";${f}`,
  });
  await expect(valueOf(join(folder, "a\\b/f.ts"))).rejects.toThrow(/The tsconfig could not be read/);
});

const ignoresCase = existsSync(join(temporaryFolder({ probe: "" }), "PROBE"));

test.runIf(ignoresCase)("an import in another case is the editor's text, loaded once", async () => {
  const head =
    'import { k, id } from "./lib/MODEL"; import * as same from "./Lib/Model"; if (id !== same.id) throw 1;';
  const folder = temporaryFolder({ "f.ts": head + f, "Lib/Model.ts": "export const k = 1, id = {};" });
  const overlays = { [join(folder, "Lib/Model.ts")]: "export const k = 7, id = {};" };
  expect(await valueOf(join(folder, "f.ts"), overlays)).toBe(7);
  const { program } = await loadObjective({ file: join(folder, "f.ts") });
  expect(program.modules.map(({ path }) => path)).toEqual([
    join(folder, "f.ts"),
    join(folder, "Lib/Model.ts"),
  ]);
});

test.runIf(!ignoresCase)(
  "names that differ only in case stay apart on a disk that tells them apart",
  async () => {
    const head = 'import { k as a } from "./m"; import { k as b } from "./M"; const k = a + b;';
    const folder = temporaryFolder({
      "f.ts": head + f,
      "m.ts": "export const k = 3;",
      "M.ts": "export const k = 4;",
    });
    expect(await valueOf(join(folder, "f.ts"))).toBe(7);
  },
);
