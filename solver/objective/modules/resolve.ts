import enhancedResolve from "enhanced-resolve";
import { createPathsMatcher, getTsconfig, type TsConfigResult } from "get-tsconfig";
import * as fs from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { SetupError } from "../setup-error";

export type ImportKind = "import" | "require";

const extensions = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs", ".json", ".node"];

export const isInPackage = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** Finds the file behind an import as TypeScript and Node would, tsconfig paths included. */
export class Resolver {
  private readonly configs = new Map<string, TsConfigResult | null>();
  private readonly resolvers = new Map<string, enhancedResolve.Resolver>();
  private readonly fileSystem = new enhancedResolve.CachedInputFileSystem(fs, 60_000);
  /** Why a tsconfig was passed over. It matters only if an import then fails. */
  configProblem?: string;

  constructor(private readonly hasOverlay: (path: string) => boolean) {}

  compilerSettings(path: string): Record<string, unknown> {
    return { ...this.configOf(path)?.config.compilerOptions };
  }

  resolve(specifier: string, importer: string, kind: ImportKind): string | undefined {
    const folder = dirname(importer);
    const request = specifier.startsWith("file:") ? fileURLToPath(specifier) : specifier;
    const isPath = /^\.\.?([\\/]|$)/.test(request) || isAbsolute(request);
    const paths = isPath ? [resolve(folder, request)] : this.mappedPaths(request, importer);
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

  private configOf(path: string): TsConfigResult | null {
    const folder = dirname(path);
    if (isInPackage(path)) return null;
    if (!this.configs.has(folder)) {
      try {
        this.configs.set(folder, getTsconfig(folder) ?? getTsconfig(folder, "jsconfig.json"));
      } catch (error) {
        this.configProblem = (error as Error).message;
        this.configs.set(folder, null);
      }
    }
    return this.configs.get(folder) ?? null;
  }

  private mappedPaths(specifier: string, importer: string): string[] {
    const config = this.configOf(importer);
    try {
      return (config && createPathsMatcher(config)?.(specifier)) ?? [];
    } catch (error) {
      throw new SetupError(`The paths in ${config?.path} are not valid: ${(error as Error).message}`);
    }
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
