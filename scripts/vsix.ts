import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { packagedReadmePath } from "./packaged-readme";
import { root } from "./root";

const vsce = createRequire(import.meta.url).resolve("@vscode/vsce/vsce");
const maxBytes = 5_000_000;

/** Packs what `npm run build` left in dist/ into one VSIX for all platforms, and returns its list of files. */
export function writeVsix(path: string): string {
  if (!existsSync(join(root, "dist", "THIRD-PARTY-NOTICES.txt"))) {
    throw new Error("dist/ is not complete. Run `npm run build` first.");
  }
  mkdirSync(dirname(path), { recursive: true });
  // The bundles hold every dependency, and there is no public repository for links to lead to.
  const flags = ["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links"];
  flags.push("--readme-path", packagedReadmePath);
  const listing = execFileSync(process.execPath, [vsce, "package", "--out", path, ...flags], {
    cwd: root,
    encoding: "utf8",
  });
  const { size } = statSync(path);
  if (size > maxBytes) throw new Error(`${path} has ${size} bytes, and the limit is ${maxBytes}.`);
  return listing;
}
