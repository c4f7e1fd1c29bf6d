import { build, type BuildOptions, type Metafile, type Plugin } from "esbuild";
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { compileKernels } from "./compile-kernels";
import { writeDeclarations } from "./declarations";
import { explanationPages } from "./explanations";
import { thirdPartyNotices } from "./notices";
import { packagedReadme, packagedReadmePath } from "./packaged-readme";
import { root } from "./root";

/** Several processes need the compiler, so it is bundled once and they all require that file. */
const sharedCompiler: Plugin = {
  name: "shared-compiler",
  setup: (plugin) =>
    plugin.onResolve({ filter: /^typescript$/ }, () => ({ path: "./typescript.cjs", external: true })),
};

function forNode(entry: string, name: string, more: BuildOptions = {}): BuildOptions {
  const outfile = `dist/${name}.cjs`;
  const mainFields = ["module", "main"];
  return {
    entryPoints: [entry],
    outfile,
    platform: "node",
    target: "node20",
    mainFields,
    plugins: [sharedCompiler],
    ...more,
  };
}

const compiler = forNode("typescript", "typescript", {
  plugins: [],
  minify: true,
  external: ["source-map-support"],
});
const library: BuildOptions = {
  entryPoints: ["solver/library/index.ts"],
  platform: "neutral",
  target: "es2022",
};

const targets: Record<string, BuildOptions[]> = {
  compiler: [compiler],
  cli: [forNode("solver/cli/main.ts", "cli")],
  runner: [
    forNode("solver/runner/guard/main.ts", "runner"),
    forNode("solver/runner/worker/main.ts", "worker"),
    forNode("solver/runner/debuggee/main.ts", "debuggee"),
  ],
  server: [forNode("solver/server/main.ts", "server")],
  extension: [forNode("extension/main.ts", "extension", { external: ["vscode"] })],
  webview: [
    {
      entryPoints: ["webview/main.tsx"],
      outdir: "dist/webview",
      target: "es2022",
      minify: true,
      loader: { ".ttf": "file" },
      assetNames: "[name]",
    },
  ],
  library: [
    { ...library, outfile: "dist/library.js", format: "esm" },
    { ...library, outfile: "dist/library.cjs", format: "cjs" },
  ],
};

/** Moves each file into place whole, since a running editor or test may be loading it. */
function put(path: string, contents: string | Uint8Array, mode = 0o644): void {
  const temporary = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, contents, { mode });
  renameSync(temporary, path);
}

async function bundle(options: BuildOptions): Promise<Metafile> {
  const result = await build({ ...options, absWorkingDir: root, bundle: true, metafile: true, write: false });
  for (const { path, contents, text } of result.outputFiles) {
    put(path, contents, text.startsWith("#!") ? 0o755 : 0o644);
  }
  return result.metafile;
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in targets));
if (unknown)
  throw new Error(`Unknown target "${unknown}". The targets are ${Object.keys(targets).join(", ")}.`);
const names = asked.length > 0 ? asked : Object.keys(targets);
await compileKernels();
const metafiles = await Promise.all(names.flatMap((name) => targets[name]).map(bundle));
if (names.includes("library")) writeDeclarations();
if (names.includes("extension")) {
  for (const [path, page] of explanationPages()) put(join(root, "dist", path), page);
  put(join(root, packagedReadmePath), packagedReadme());
}
if (asked.length === 0)
  writeFileSync(join(root, "dist/THIRD-PARTY-NOTICES.txt"), thirdPartyNotices(metafiles));
