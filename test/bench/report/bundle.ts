import { build } from "esbuild";
import { join, parse } from "node:path";
import { fileURLToPath } from "node:url";
import { root } from "../../../scripts/root";

/**
 * Bundles a file as the product is, and gives the bundle's path. Timed code must not run under tsx, which
 * redefines the name of every class and closure and reaches each import through a getter.
 */
export async function bundle(entry: URL, format: "cjs" | "esm"): Promise<string> {
  const source = fileURLToPath(entry);
  const outfile = join(root, ".cache", `${parse(source).name}.${format === "cjs" ? "cjs" : "mjs"}`);
  await build({
    entryPoints: [source],
    outfile,
    format,
    bundle: true,
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    external: ["typescript", "esbuild"],
  });
  return outfile;
}
