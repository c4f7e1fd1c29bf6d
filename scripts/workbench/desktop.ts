import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { findProgram } from "./find-program";

/** Where the application stands, seen from its `code` script: on Linux, Windows and macOS. */
const fromScript = ["../code", "../Code.exe", "../../../MacOS/Code", "../../../MacOS/Electron"];

/** The executable of desktop VS Code, when one is installed and there is a screen to show it on. */
export function findDesktopExecutable(): string | undefined {
  if (process.env.VSCODE_PATH) return process.env.VSCODE_PATH;
  const hasScreen = process.platform !== "linux" || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  const script = hasScreen && findProgram("code");
  if (!script) return undefined;
  const folder = dirname(realpathSync(script));
  return fromScript.map((path) => resolve(folder, path)).find((path) => existsSync(path));
}
