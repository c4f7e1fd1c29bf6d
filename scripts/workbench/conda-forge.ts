import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { findProgram } from "./find-program";

const systems: Partial<Record<NodeJS.Platform, string>> = { linux: "linux", darwin: "osx", win32: "win" };

/** Conda's name for a platform, such as linux-64 or osx-arm64. */
export function condaPlatform(platform: NodeJS.Platform, architecture: string): string {
  const arm = platform === "linux" ? "aarch64" : "arm64";
  return `${systems[platform] ?? platform}-${{ x64: "64", arm64: arm }[architecture] ?? architecture}`;
}

/** Where `installFromCondaForge` puts a package's files. Micromamba wants to make that folder itself. */
export const condaPrefix = (folder: string): string => join(folder, "conda-forge");

/** Installs conda-forge's build of a program. False when there is no micromamba, or it cannot get one. */
export function installFromCondaForge(folder: string, specification: string, platform: string): boolean {
  const micromamba = findProgram("micromamba");
  if (!micromamba) return false;
  const where = ["--prefix", condaPrefix(folder), "--platform", platform];
  const channel = ["--override-channels", "--channel", "conda-forge"];
  const { status, stderr } = spawnSync(micromamba, ["create", "--yes", ...where, ...channel, specification], {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0) console.warn(`micromamba could not install ${specification}:\n${stderr}`);
  return status === 0;
}
