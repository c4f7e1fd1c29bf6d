// `npm start`: minimizes an example in the terminal, and then opens examples/ with the extension loaded.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./root";
import { writeVsix } from "./vsix";
import { findProgram } from "./workbench/find-program";
import { cacheFolder } from "./workbench/cache";
import { installExtension, startServer, withoutChat } from "./workbench/server";

const examples = join(root, "examples");
const example = join(examples, "rosenbrock.ts");

function openInDesktop(code: string): number {
  const words = [code, "--new-window", `--extensionDevelopmentPath=${root}`, examples, example];
  // On Windows `code` is a batch file, which only a shell can run.
  const { status } =
    process.platform === "win32"
      ? spawnSync(words.map((word) => `"${word}"`).join(" "), { stdio: "inherit", shell: true })
      : spawnSync(code, words.slice(1), { stdio: "inherit" });
  return status ?? 1;
}

/** Leaves the room beside the code to Downhill's panel. Later changes are the user's, and stay. */
function seedSettings(folder: string): void {
  const path = join(folder, "settings.json");
  mkdirSync(folder, { recursive: true });
  if (!existsSync(path)) writeFileSync(path, JSON.stringify(withoutChat, null, 2));
}

async function openInBrowser(): Promise<void> {
  const home = join(cacheFolder, "start");
  const folders = { dataFolder: home, extensionsFolder: join(home, "extensions") };
  const vsix = join(home, "downhill.vsix");
  writeVsix(vsix);
  // The version stays the same from one build to the next.
  rmSync(folders.extensionsFolder, { recursive: true, force: true });
  installExtension(vsix, folders);
  seedSettings(join(home, "data", "User"));
  const server = await startServer({ ...folders, askForTrust: true });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => void server.stop());

  const url = server.url({ folder: examples, paths: { openFile: example } });
  console.log(
    `\nVS Code with Downhill is running. Open this address, and press Ctrl+C here to stop:\n\n${url}\n`,
  );
}

const minimized = spawnSync(process.execPath, [join(root, "dist", "cli.cjs"), "minimize", example], {
  stdio: "inherit",
});
process.exitCode = minimized.status ?? 1;

if (process.exitCode === 0 && process.stdin.isTTY && process.stdout.isTTY) {
  const code = findProgram("code");
  if (code) process.exitCode = openInDesktop(code);
  else await openInBrowser();
}
