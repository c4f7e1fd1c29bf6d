import { readdirSync } from "node:fs";
import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The solver's layers, innermost first, each with the layers it may import. */
const layers = {
  core: [],
  trace: ["core"],
  objective: ["core", "trace"],
  statistics: ["core", "trace"],
  library: ["core", "trace", "objective", "diagnose"],
  autodiff: ["core", "trace", "objective"],
  diagnose: ["core", "trace", "objective", "autodiff", "statistics"],
  inspect: ["core", "trace", "objective", "autodiff"],
  runner: ["core", "trace", "objective", "autodiff", "diagnose", "inspect"],
  server: ["core", "trace", "objective", "runner"],
  cli: ["core", "trace", "objective", "runner"],
};
const folders = [...Object.keys(layers), "extension", "webview", "test", "scripts"];

/** The folders of solver/core/, innermost first. Each imports only itself and those before it. */
const coreFolders = ["terms", "linear", "model", "assess", "steps", "strategies"];
/** The files at the top of solver/core/ put the folders together, so no folder imports them. */
const coreEntries = readdirSync(new URL("solver/core", import.meta.url))
  .filter((name) => name.endsWith(".ts"))
  .map((name) => name.slice(0, -".ts".length));

const noEditor = { regex: "^vscode$", message: "Only extension/ imports vscode." };
const noPackages = { regex: "^[^.]", message: "This layer has no dependency, so that it runs in a browser." };

function onlyImports(allowed) {
  const barred = folders.filter((folder) => !allowed.includes(folder));
  return {
    regex: `^(\\.\\./)+(solver/)?(${barred.join("|")})(/|$)`,
    message: `Imports run towards solver/core. Allowed here: ${allowed.join(", ")}.`,
  };
}

function restrict(files, ...patterns) {
  return { files: [files], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default tseslint.config(
  { ignores: ["dist/", ".cache/", "bench-results/", "test/**/fixtures/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] },
  },
  {
    files: ["{solver,extension,webview,scripts}/**/*.{ts,tsx}"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "max-lines": ["error", { max: 400, skipBlankLines: true, skipComments: true }],
    },
  },
  // Objectives written as users write them: unexported, and some of them faulty on purpose.
  {
    files: ["test/cases/**", "test/region/problems/**", "examples/**"],
    rules: { "@typescript-eslint/no-unused-vars": "off", "no-loss-of-precision": "off" },
  },
  ...Object.entries(layers).map(([layer, allowed]) =>
    restrict(
      `solver/${layer}/**`,
      onlyImports([layer, ...allowed]),
      layer === "core" || layer === "library" ? noPackages : noEditor,
    ),
  ),
  ...coreFolders.map((folder, rank) =>
    restrict(`solver/core/${folder}/**`, onlyImports(["core"]), noPackages, {
      regex: `^(\\.\\./)+(core/)?(${[...coreFolders.slice(rank + 1), ...coreEntries].join("|")})(/|$)`,
      message: `Imports inside solver/core run towards its first folder: ${coreFolders.join(", ")}.`,
    }),
  ),
  restrict("webview/**", onlyImports(["webview", "core", "trace"]), noEditor),
  restrict("extension/**", onlyImports(["extension", "webview", "server", "trace", "core"])),
);
