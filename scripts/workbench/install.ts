import { execSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../root";

/** It holds VS Code 1.100.3, the last that runs on Node 20. */
const codeServerVersion = "4.100.3";

export const cacheFolder = join(root, ".cache");
const home = join(cacheFolder, `code-server-${codeServerVersion}`);
const vscodeIn = (folder: string): string => join(folder, "node_modules", "code-server", "lib", "vscode");

function npmInstall(folder: string, what = ""): void {
  execSync(
    `npm install --prefix . --omit=dev --ignore-scripts --no-audit --no-fund --loglevel error ${what}`,
    {
      cwd: folder,
      stdio: ["ignore", "ignore", "inherit"],
    },
  );
}

function installInto(folder: string): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
  npmInstall(folder, `code-server@${codeServerVersion}`);
  npmInstall(vscodeIn(folder));
  npmInstall(join(vscodeIn(folder), "extensions"));
  copyFileSync(
    new URL("plain-logger.cjs", import.meta.url),
    join(vscodeIn(folder), "node_modules", "@vscode", "spdlog", "index.js"),
  );
}

/**
 * Installs the real VS Code server and workbench from the npm package code-server, unless they are in
 * .cache/ already, and returns the server's script. The folder gets its final name only when it is complete.
 */
export function installWorkbench(): string {
  const vscode = vscodeIn(home);
  const script = join(vscode, "out", "server-main.js");
  if (!existsSync(script)) {
    console.log(`Installing VS Code (code-server ${codeServerVersion}) into .cache/ ...`);
    const partial = `${home}.partial`;
    for (const folder of [home, partial]) rmSync(folder, { recursive: true, force: true });
    installInto(partial);
    renameSync(partial, home);
  }
  const archive = join(vscode, "node_modules.asar");
  if (!existsSync(archive)) {
    rmSync(archive, { force: true });
    symlinkSync("node_modules", archive, "junction");
  }
  return script;
}
