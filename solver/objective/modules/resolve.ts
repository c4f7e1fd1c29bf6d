import enhancedResolve from "enhanced-resolve";
import * as fs from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { nearestConfig, Tsconfig } from "./tsconfig";

export type ImportKind = "import" | "require";

const extensions = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs", ".json", ".node"];

export const isInPackage = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** Finds the file behind an import as TypeScript and Node would, tsconfig paths included. */
export class Resolver {
  private readonly configs = new Map<string, Tsconfig>();
  private readonly resolvers = new Map<string, enhancedResolve.Resolver>();
  private readonly fileSystem = new enhancedResolve.CachedInputFileSystem(fs, 60_000);

  constructor(private readonly hasOverlay: (path: string) => boolean) {}

  /** The tsconfig that governs one of the user's own files. */
  configOf(file: string): Tsconfig | undefined {
    const path = isInPackage(file) ? undefined : nearestConfig(dirname(file));
    if (path === undefined) return undefined;
    const config = this.configs.get(path) ?? new Tsconfig(path);
    this.configs.set(path, config);
    return config;
  }

  resolve(specifier: string, importer: string, kind: ImportKind): string | undefined {
    const folder = dirname(importer);
    const request = specifier.startsWith("file:") ? fileURLToPath(specifier) : specifier;
    const isPath = /^\.\.?([\\/]|$)/.test(request) || isAbsolute(request);
    const paths = isPath ? [resolve(folder, request)] : (this.configOf(importer)?.mappedPaths(request) ?? []);
    for (const path of paths) {
      const found = this.find(path, importer, kind) ?? this.unsavedFile(path);
      if (found) return found;
    }
    if (isPath) return undefined;
    return (
      this.find(request, importer, kind) ??
      this.find(request, importer, kind === "import" ? "require" : "import")
    );
  }

  private unsavedFile(path: string): string | undefined {
    const stem = path.replace(/\.[cm]?jsx?$/, "");
    return [path, ...extensions.map((extension) => stem + extension)].find(this.hasOverlay);
  }

  private find(request: string, importer: string, kind: ImportKind): string | undefined {
    const isPackageCode = isInPackage(importer);
    const key = `${kind} ${isPackageCode}`;
    const resolver = this.resolvers.get(key) ?? this.createResolver(kind, isPackageCode);
    this.resolvers.set(key, resolver);
    // The resolver reads `#` in a path as the start of a fragment, unless a NUL stands before it.
    const escaped = request.replace(/(?<!^)#/g, "\0#");
    try {
      const found = resolver.resolveSync({}, dirname(importer), escaped);
      return found ? found.replaceAll("\0#", "#") : undefined;
    } catch {
      return undefined;
    }
  }

  private createResolver(kind: ImportKind, isPackageCode: boolean): enhancedResolve.Resolver {
    const typeScriptFirst = {
      ".js": [".ts", ".tsx", ".js"],
      ".mjs": [".mts", ".mjs"],
      ".cjs": [".cts", ".cjs"],
    };
    return enhancedResolve.ResolverFactory.createResolver({
      fileSystem: this.fileSystem,
      useSyncFileSystemCalls: true,
      conditionNames: ["node", kind],
      extensions: isPackageCode ? [".js", ".json", ".node", ".mjs", ".cjs", ".ts"] : extensions,
      extensionAlias: isPackageCode ? {} : typeScriptFirst,
      mainFields: ["main", "module"],
    });
  }
}
