import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import loadWabt from "wabt";
import { root } from "./root";

const folder = join(root, "solver/core/linear/kernels");
const BYTES_IN_A_LINE = 24;

/** Compiles passes.wat to passes.ts. That file is kept in git, so that the source runs and type-checks unbuilt. */
export async function compileKernels(): Promise<void> {
  const wabt = await loadWabt();
  const module = wabt.parseWat("passes.wat", readFileSync(join(folder, "passes.wat")), { simd: true });
  module.validate();
  const { buffer } = module.toBinary({});
  module.destroy();
  const lines = Array.from(
    { length: Math.ceil(buffer.length / BYTES_IN_A_LINE) },
    (_, k) => `  ${buffer.subarray(k * BYTES_IN_A_LINE, (k + 1) * BYTES_IN_A_LINE).join(", ")},\n`,
  );
  const text = `// The build writes this file from passes.wat.\n// prettier-ignore\nexport const passesModule = new Uint8Array([\n${lines.join("")}]);\n`;
  const path = join(folder, "passes.ts");
  if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
}
