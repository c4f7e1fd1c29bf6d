import { join } from "node:path";
import { cached, npmInstall } from "./cache";

/** The npm package that holds Node's executable for a platform. */
function packageFor(platform: NodeJS.Platform, architecture: string): string {
  if (platform === "win32") return `node-win-${architecture === "ia32" ? "x86" : architecture}`;
  const isAppleSilicon = platform === "darwin" && architecture === "arm64";
  return `${isAppleSilicon ? "node-bin" : "node"}-${platform}-${architecture}`;
}

/** The path of that major version of Node, installed into .cache/ if it is not there yet. */
export function installNode(
  version: number,
  platform = process.platform,
  architecture = process.arch,
): string {
  const name = packageFor(platform, architecture);
  // Without --force, npm refuses a package for another platform.
  const flags = platform === process.platform ? [] : ["--force"];
  const home = cached(`${name}-${version}`, (folder) => npmInstall(folder, `${name}@${version}`, ...flags));
  return join(home, "node_modules", name, "bin", platform === "win32" ? "node.exe" : "node");
}

/** A Node of that major version: this very one if it is, else an installed one. */
export function requireNode(version: number): string {
  return parseInt(process.versions.node) === version ? process.execPath : installNode(version);
}
