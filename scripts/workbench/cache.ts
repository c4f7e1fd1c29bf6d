import { execSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../root";

export const cacheFolder = join(root, ".cache");

/** Installs what the folder's package.json lists, and any package that `words` name. */
export function npmInstall(folder: string, ...words: string[]): void {
  const manifest = join(folder, "package.json");
  if (!existsSync(manifest)) writeFileSync(manifest, '{ "private": true }\n');
  const flags = "--prefix . --omit=dev --ignore-scripts --no-audit --no-fund --loglevel error";
  execSync(`npm install ${flags} ${words.join(" ")}`, {
    cwd: folder,
    stdio: ["ignore", "ignore", "inherit"],
  });
}

/**
 * The folder of that name in .cache/, which `fill` makes if it is missing. It gets its name only when it is
 * complete, so an install that is interrupted, or that runs twice at once, leaves nothing half made.
 */
export function cached(name: string, fill: (folder: string) => void): string {
  const home = join(cacheFolder, name);
  if (existsSync(home)) return home;
  console.log(`Installing ${name} into .cache/ ...`);
  mkdirSync(cacheFolder, { recursive: true });
  const partial = mkdtempSync(`${home}.partial-`);
  try {
    fill(partial);
    if (!existsSync(home)) renameSync(partial, home);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return home;
}
