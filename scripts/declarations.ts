import { writeFileSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { root } from "./root";

/** Writes the library's types to dist/types. */
export function writeDeclarations(): void {
  const program = ts.createProgram([join(root, "solver/library/index.ts")], {
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
    strict: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    types: [],
    rootDir: join(root, "solver"),
    outDir: join(root, "dist/types"),
  });
  program.emit(undefined, (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  });
  // Read as CommonJS, the types may import without extensions, and serve both `import` and `require`.
  writeFileSync(join(root, "dist/types/package.json"), '{ "type": "commonjs" }\n');
}
