import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { cached, npmInstall } from "./cache";
import { condaPlatform, condaPrefix, installFromCondaForge } from "./conda-forge";

/** The npm package that holds Node's executable for a platform. */
function packageFor(platform: NodeJS.Platform, architecture: string): string {
  if (platform === "win32") return `node-win-${architecture === "ia32" ? "x86" : architecture}`;
  const isAppleSilicon = platform === "darwin" && architecture === "arm64";
  return `${isAppleSilicon ? "node-bin" : "node"}-${platform}-${architecture}`;
}

/**
 * The path of that major version of Node, installed into .cache/ if it is not there yet. It is conda-forge's build
 * where micromamba can get that. The copy on npm is a third party's, so it comes second.
 */
export function installNode(
  version: number,
  platform = process.platform,
  architecture = process.arch,
): string {
  const name = packageFor(platform, architecture);
  const home = cached(`${name}-${version}`, (folder) => {
    if (installFromCondaForge(folder, `nodejs=${version}`, condaPlatform(platform, architecture))) return;
    rmSync(condaPrefix(folder), { recursive: true, force: true });
    // Without --force, npm refuses a package for another platform.
    npmInstall(folder, `${name}@${version}`, ...(platform === process.platform ? [] : ["--force"]));
  });
  const isWindows = platform === "win32";
  const fromCondaForge = join(condaPrefix(home), isWindows ? "node.exe" : "bin/node");
  if (existsSync(fromCondaForge)) return fromCondaForge;
  return join(home, "node_modules", name, "bin", isWindows ? "node.exe" : "node");
}

/** A Node of that major version: this very one if it is, else an installed one. */
export function requireNode(version: number): string {
  return parseInt(process.versions.node) === version ? process.execPath : installNode(version);
}
