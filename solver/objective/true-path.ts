import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

const folded = (text: string): string => text.normalize().toLowerCase();

/** Looks each name of an existing path up in its folder, where that folder ignores case. */
function respell(path: string): string {
  if (dirname(path) === path) return path;
  const [folder, name] = [respell(dirname(path)), basename(path)];
  const inOtherCase = name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase();
  if (inOtherCase === name || !existsSync(join(folder, inOtherCase))) return join(folder, name);
  try {
    const names = readdirSync(folder);
    const listed = names.includes(name) ? name : names.find((other) => folded(other) === folded(name));
    return join(folder, listed ?? name);
  } catch {
    return join(folder, name);
  }
}

/** Linux never tells the true case, though it mounts disks that ignore it: those of Windows, under WSL. */
function inTrueCase(path: string): string {
  if (process.platform !== "win32" && process.platform !== "darwin") return respell(path);
  try {
    // It also turns a mapped drive into its network address, which the user would not know the file by.
    const native = realpathSync.native(path);
    return folded(native) === folded(path) ? native : respell(path);
  } catch {
    return respell(path);
  }
}

/** The path with its links followed, in the case that the disk has. Its last names need not exist. */
export function truePath(path: string): string {
  const full = resolve(path);
  try {
    return inTrueCase(realpathSync(full));
  } catch {
    return dirname(full) === full ? full : join(truePath(dirname(full)), basename(full));
  }
}
