import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { check, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { root } from "../../scripts/root";
import { explanationPath } from "../../solver/trace/explanations";
import { diagnosticCodes } from "../../solver/trace/finding";
import { runInDesktop } from "../editor/support/desktop";
import { temporaryFolder } from "../support/files";
import { distFolder } from "../support/processes";

test("Git's Windows default of CRLF does not reach a clone", () => {
  const files = {
    ".gitattributes": readFileSync(join(root, ".gitattributes")),
    "a.ts": "1;\n",
    ".ci/run": "true\n",
  };
  const [source, clone] = [temporaryFolder(files), temporaryFolder()];
  for (const words of [["init"], ["add", "."], ["checkout-index", "--all", `--prefix=${clone}/`]])
    execFileSync("git", ["-c", "core.autocrlf=true", ...words], { cwd: source, stdio: "pipe" });
  for (const name of ["a.ts", ".ci/run"]) expect(readFileSync(join(clone, name), "utf8")).toBe(files[name]);
});

test("a file that has CRLF all the same passes Prettier", async () => {
  const filepath = join(root, "scripts", "root.ts");
  const text = readFileSync(filepath, "utf8").replace(/\r?\n/g, "\r\n");
  expect(await check(text, { ...(await resolveConfig(filepath)), filepath })).toBe(true);
});

test.each(diagnosticCodes)("%s has a page of its own, whose links lead to files", (code) => {
  const path = join(distFolder, explanationPath(code));
  const page = readFileSync(path, "utf8");
  expect(page).toMatch(new RegExp(`^# ${code}\\s`));
  const targets = [...page.replace(/```[^]*?```/g, "").matchAll(/\]\((?!https:)([^)#]*)/g)].map(
    ([, target]) => target,
  );
  expect(targets).toContain("../../docs/diagnostics.md");
  expect(targets.filter((target) => !target || !existsSync(join(path, "..", target)))).toEqual([]);
});

test("desktop VS Code is given a data folder in which its socket's path fits macOS", async () => {
  // Node stands in for VS Code, and runs the first argument.
  const folder = temporaryFolder({
    "code.cjs": 'require("node:fs").writeFileSync(__dirname + "/words", JSON.stringify(process.argv));',
  });
  const paths = { extensionDevelopmentPath: folder, extensionTestsPath: folder };
  await runInDesktop(process.execPath, { workspaceFile: join(folder, "code.cjs"), paths });
  const words = JSON.parse(readFileSync(join(folder, "words"), "utf8"));
  const data = words.find((word) => word.startsWith("--user-data-dir=")).split("=")[1];
  // The worst that may stand for the temporary folder is macOS's own, of 56 characters.
  expect(join(data.replace(tmpdir(), "t".repeat(56)), "1.139-main.sock").length).toBeLessThanOrEqual(103);
});
