import { copyFileSync, existsSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { cached, npmInstall } from "./cache";
import { requireNode } from "./node";
import { chosenRelease } from "./releases";

const vscodeIn = (folder: string): string => join(folder, "node_modules", "code-server", "lib", "vscode");

function installInto(folder: string, version: string): void {
  npmInstall(folder, `code-server@${version}`);
  npmInstall(vscodeIn(folder));
  npmInstall(join(vscodeIn(folder), "extensions"));
  copyFileSync(
    new URL("plain-logger.cjs", import.meta.url),
    join(vscodeIn(folder), "node_modules", "@vscode", "spdlog", "index.js"),
  );
}

/**
 * Installs the real VS Code server and workbench from the npm package code-server, and the Node that they
 * need, unless they are in .cache/ already. Returns that Node and the server's script.
 */
export function installWorkbench(): { node: string; script: string } {
  const { codeServer, node } = chosenRelease();
  const vscode = vscodeIn(cached(`code-server-${codeServer}`, (folder) => installInto(folder, codeServer)));
  // A junction holds a full path, so it is made only once the folder has its final name.
  const archive = join(vscode, "node_modules.asar");
  if (!existsSync(archive)) {
    rmSync(archive, { force: true });
    symlinkSync("node_modules", archive, "junction");
  }
  return { node: requireNode(node), script: join(vscode, "out", "server-main.js") };
}
