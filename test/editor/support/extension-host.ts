import { cpSync, mkdirSync, mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, vi } from "vitest";
import { findDesktopExecutable } from "../../../scripts/workbench/desktop";
import { runInDesktop, type Suite } from "./desktop";
import type { Installation } from "./installation";
import { patience, Workbench } from "./workbench";

/** Bundles the suite into a copy of the packaged extension, and makes a workspace of two folders. */
async function prepare({ folder, extensionsFolder }: Installation, entry: string): Promise<Suite> {
  const home = mkdtempSync(join(folder, "suite-"));
  const extensionDevelopmentPath = join(home, "extension");
  const extensionTestsPath = join(extensionDevelopmentPath, "suite.cjs");
  const installed = readdirSync(extensionsFolder).find((name) => name.startsWith("downhill."))!;
  cpSync(join(extensionsFolder, installed), extensionDevelopmentPath, { recursive: true });
  await build({
    entryPoints: [entry],
    outfile: extensionTestsPath,
    bundle: true,
    platform: "node",
    external: ["vscode"],
  });

  const workspaceFile = join(home, "suite.code-workspace");
  const folders = [{ path: "first" }, { path: "second" }];
  for (const { path } of folders) mkdirSync(join(home, path));
  writeFileSync(workspaceFile, JSON.stringify({ folders }));
  return { workspaceFile, paths: { extensionDevelopmentPath, extensionTestsPath } };
}

async function runInBrowser(installation: Installation, { workspaceFile, paths }: Suite): Promise<void> {
  const workbench = await Workbench.start(installation, { runsExtensionTests: true });
  try {
    const log: string[] = [];
    let exit;
    const exited = new Promise((resolve) => (exit = resolve));
    await workbench.page.exposeFunction("codeAutomationLog", (_level, parts) => log.push(parts.join(" ")));
    await workbench.page.exposeFunction("codeAutomationExit", exit);
    await workbench.openWindow({ workspaceFile, paths });
    // A window that ignores the suite would otherwise stay silent until the test's own time is up.
    await vi.waitFor(() => expect(log.join("\n")).toContain("Downhill suite:"), 2 * patience);
    const code = await exited;
    // An exit code of 0 alone would not show that the suite ran.
    if (code !== 0 || !log.some((line) => / \d+ passed/.test(line))) {
      throw new Error(`The suite ended with code ${code}:\n${log.join("\n")}`);
    }
  } finally {
    await workbench.stop();
  }
}

/** Runs a module's `run()` in an extension host: desktop VS Code's if there is one, else the browser's. */
export async function runSuite(installation: Installation, entry: string): Promise<"desktop" | "browser"> {
  const suite = await prepare(installation, entry);
  const desktop = findDesktopExecutable();
  await (desktop ? runInDesktop(desktop, suite) : runInBrowser(installation, suite));
  return desktop ? "desktop" : "browser";
}
