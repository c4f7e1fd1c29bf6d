import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { root } from "../../scripts/root";
import { temporaryFolder } from "../support/files";
import { distFolder, start } from "../support/processes";

async function run(program, args, cwd) {
  const { code, stdout, stderr } = await start(program, args, cwd).finished;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

const use = 'minimize(({ a }) => (a - 3) ** 2, { a: 0 }, { method: "cg-descent" }).argument.a.toFixed(4)';

async function installAndUse(specifier) {
  const folder = temporaryFolder({
    "package.json": "{}",
    "use.mjs": `import { minimize } from "downhill"; console.log(${use});`,
    "use.cjs": `const { minimize } = require("downhill"); console.log(${use});`,
    "use.mts": `import { minimize } from "downhill";
      export const a: string = ${use};
      export const b: number[] = minimize(([x, y]) => x * y, [1, 2], { gradient: ([x, y]) => [y, x] }).argument;
      export const c: number[] = minimize((x: number, y: number) => x * y, [1, 2]).argument;
      // @ts-expect-error It would be handed the array.
      minimize((t: number) => t + 1, [1]);
      // @ts-expect-error The options are typed.
      minimize((t) => t, 0, { gtol: "small" });`,
    "f.ts": "/** @start 0 */ const f = (t: number) => (t - 3) ** 2;",
  });
  await run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", specifier], folder);
  expect(await run(process.execPath, ["use.mjs"], folder)).toBe("3.0000\n");
  expect(await run(process.execPath, ["use.cjs"], folder)).toBe("3.0000\n");
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  await run(
    process.execPath,
    [tsc, "--noEmit", "--strict", "--module", "nodenext", "--lib", "es2022", "use.mts"],
    folder,
  );
  const printed = await run(
    join(folder, "node_modules/.bin/downhill"),
    ["minimize", "f.ts", "--json"],
    folder,
  );
  expect(JSON.parse(printed)).toMatchObject({ status: "converged", argument: expect.closeTo(3, 8) });
  const lock = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8"));
  expect(Object.keys(lock.packages)).toEqual(["", "node_modules/downhill"]);
}

test("the package works when installed from npm pack", async () => {
  const folder = temporaryFolder();
  const [{ filename }] = JSON.parse(
    await run("npm", ["pack", "--json", "--ignore-scripts", "--pack-destination", folder], root),
  );
  await installAndUse(join(folder, filename));
});

test("the package works when installed from a git URL", { timeout: 400_000 }, async () => {
  const repository = temporaryFolder();
  const files = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: root,
  });
  for (const file of files.toString().split("\0")) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
  }
  const git = (...args) =>
    run("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], repository);
  await git("init");
  await git("add", "--all");
  await git("commit", "--message", "Snapshot");
  await installAndUse(`git+${pathToFileURL(repository).href}`);
});

test("the library needs nothing that a browser lacks", () => {
  const module = { exports: {} };
  runInNewContext(readFileSync(join(distFolder, "library.cjs"), "utf8"), { module, performance });
  const result = module.exports.minimize(([x, y]) => (x - 1) ** 2 + (x + y) ** 2, [0, 0]);
  expect([...result.x]).toEqual([expect.closeTo(1, 6), expect.closeTo(-1, 6)]);
});
