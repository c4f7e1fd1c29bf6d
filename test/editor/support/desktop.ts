import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runTests } from "@vscode/test-electron";

export interface Suite {
  workspaceFile: string;
  paths: { extensionDevelopmentPath: string; extensionTestsPath: string };
}

/** On Windows, @vscode/test-electron joins its arguments into a line for the shell, just as they are. */
const quoted = (word: string): string => (process.platform === "win32" ? `"${word}"` : word);

/**
 * VS Code listens on a socket in its data folder. macOS allows such a path 103 characters, and its own
 * temporary folder takes half of them.
 */
const makeDataFolder = (): string =>
  mkdtempSync(join(process.platform === "win32" ? tmpdir() : "/tmp", "downhill-"));

export async function runInDesktop(executable: string, { workspaceFile, paths }: Suite): Promise<void> {
  const data = makeDataFolder();
  try {
    await runTests({
      vscodeExecutablePath: executable,
      extensionDevelopmentPath: quoted(paths.extensionDevelopmentPath),
      extensionTestsPath: quoted(paths.extensionTestsPath),
      launchArgs: [
        quoted(workspaceFile),
        "--disable-extensions",
        `--user-data-dir=${quoted(data)}`,
        `--extensions-dir=${quoted(join(data, "extensions"))}`,
      ],
    });
  } finally {
    rmSync(data, { recursive: true, force: true, maxRetries: 5 });
  }
}
