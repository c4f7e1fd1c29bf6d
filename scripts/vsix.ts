import { existsSync, mkdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { root } from "./root";

const maxBytes = 5_000_000;

/** Packs what `npm run build` left in dist/ into one VSIX for all platforms. */
export async function writeVsix(path: string): Promise<void> {
  if (!existsSync(join(root, "dist", "THIRD-PARTY-NOTICES.txt"))) {
    throw new Error("dist/ is not complete. Run `npm run build` first.");
  }
  mkdirSync(dirname(path), { recursive: true });
  await createVSIX({
    cwd: root,
    packagePath: path,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  const { size } = statSync(path);
  if (size > maxBytes) throw new Error(`${path} has ${size} bytes, and the limit is ${maxBytes}.`);
}
