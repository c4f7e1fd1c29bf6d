import { execFileSync, spawnSync } from "node:child_process";
import { cached } from "./cache";
import { installIfRoot } from "./debian";
import { findProgram } from "./find-program";
import { installNode } from "./node";

/** Node 24 for Windows does not start under wine 8. */
const nodeVersion = 22;

export interface WindowsNode {
  wine: string;
  node: string;
  /** What wine needs in its environment. */
  variables: Record<string, string>;
}

/** The overrides keep wine from asking to download .NET and a browser engine. */
const variablesFor = (prefix: string): Record<string, string> => ({
  WINEPREFIX: prefix,
  WINEDEBUG: "-all",
  WINEDLLOVERRIDES: "mscoree,mshtml=",
  LANG: "C.UTF-8",
});

function requireWine(): string {
  if (!findProgram("wine")) installIfRoot("wine", "wine64");
  const wine = findProgram("wine");
  if (wine) return wine;
  throw new Error("The Windows tests need wine. Install it (on Debian: sudo apt-get install wine wine64).");
}

/** Ends every Windows process of our own wine installation, and waits for that. */
export function stopWine(variables: Record<string, string>): void {
  for (const flag of ["-k", "-w"]) spawnSync("wineserver", [flag], { env: { ...process.env, ...variables } });
}

/** Node for Windows and a wine to run it in, installed if they are missing. */
export function installWindowsNode(): WindowsNode {
  const wine = requireWine();
  const prefix = cached("wine-prefix", (folder) => {
    const options = { env: { ...process.env, ...variablesFor(folder) }, stdio: "ignore" } as const;
    execFileSync(wine, ["wineboot", "-i"], options);
    execFileSync(wine, ["winecfg", "-v", "win10"], options);
    stopWine(variablesFor(folder));
  });
  return { wine, node: installNode(nodeVersion, "win32", "x64"), variables: variablesFor(prefix) };
}
