import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { root } from "../../scripts/root";
import { examplesOf, pages, type Example } from "../docs/examples";
import { temporaryFolder } from "../support/files";
import { distFolder, runCli, start } from "../support/processes";

/** Its examples are faulty on purpose, and test/diagnose/manual.test.ts runs them. */
const withExamples = pages.filter((page) => page !== "docs/diagnostics.md" && examplesOf(page).length > 0);

function runProgram(path: string) {
  const outfile = `${path}.cjs`;
  buildSync({
    entryPoints: [path],
    outfile,
    bundle: true,
    alias: { downhill: join(distFolder, "library.js") },
  });
  return start(process.execPath, [outfile]).finished;
}

/** The arguments of each line that runs the command. */
const commandsIn = (script: string) =>
  [...script.matchAll(/^(?:npx )?downhill (.*)$/gm)].map(([, line]) =>
    line.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', "")),
  );

async function outcomesOf({ language, code, file }: Example, folder: string) {
  if (language === "sh") return Promise.all(commandsIn(code).map((args) => runCli(args, folder)));
  writeFileSync(join(folder, file), code);
  if (code.includes('from "downhill"')) return [await runProgram(join(folder, file))];
  // A block with no tag only holds data for the others.
  return /@(start|via)/.test(code) ? [await runCli(["minimize", file], folder)] : [];
}

describe.concurrent("the examples of the manual", () => {
  test.for(withExamples)("in %s run, and print what it says", async (page, { expect }) => {
    const folder = temporaryFolder();
    cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
    for (const example of examplesOf(page)) {
      const outcomes = await outcomesOf(example, folder);
      const printed = outcomes.map(({ stdout }) => stdout).join("");
      for (const line of example.prints ?? []) expect(printed, example.code).toContain(line);
      if (example.prints) continue;
      for (const { code, stdout, stderr } of outcomes) expect(code, stdout + stderr).toBe(0);
      expect(printed).not.toMatch(/: (warning|error) /);
    }
  });
});

test("the examples of the manual pass the strict type check", () => {
  const files = withExamples.flatMap((page, k) =>
    examplesOf(page)
      .filter(({ language }) => language === "ts")
      .map(({ file, code }) => [`${k}/${file}`, code]),
  );
  const folder = temporaryFolder(Object.fromEntries(files));
  const program = ts.createProgram(
    files.map(([path]) => join(folder, path)),
    {
      strict: true,
      types: [],
      skipLibCheck: true,
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.Preserve,
      moduleDetection: ts.ModuleDetectionKind.Force,
      paths: { downhill: [join(distFolder, "types/library/index.d.ts")] },
    },
  );
  const errors = ts.getPreEmitDiagnostics(program);
  expect(
    errors.map(
      ({ file, messageText }) => `${file?.text}\n${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
    ),
  ).toEqual([]);
});
