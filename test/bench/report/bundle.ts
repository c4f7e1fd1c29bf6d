import { build } from "esbuild";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type * as costs from "./costs";

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/**
 * costs.ts, bundled as the runner is. tsx redefines the name of every class and closure, which doubles the
 * general tier's time.
 */
export async function bundledCosts(): Promise<typeof costs> {
  const outfile = pathOf("../../../.cache/gradient-costs.cjs");
  await build({
    entryPoints: [pathOf("costs.ts")],
    outfile,
    bundle: true,
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    external: ["typescript"],
  });
  return createRequire(import.meta.url)(outfile);
}
