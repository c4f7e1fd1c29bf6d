import { writeFileSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { root } from "./root";

/** Writes the library's types, and only those that they lead to, to dist/types. */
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
  const emitted = new Map<string, string>();
  program.emit(undefined, (path, text) => emitted.set(join(path), text));
  const writeWithImports = (path: string): void => {
    const text = emitted.get(path);
    if (text === undefined) return;
    emitted.delete(path);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      for (const ending of [".d.ts", "/index.d.ts"]) writeWithImports(join(dirname(path), fileName + ending));
    }
  };
  writeWithImports(join(root, "dist/types/library/index.d.ts"));
  // Read as CommonJS, the types may import without extensions, and serve both `import` and `require`.
  writeFileSync(join(root, "dist/types/package.json"), '{ "type": "commonjs" }\n');
}
