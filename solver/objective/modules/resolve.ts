import enhancedResolve from "enhanced-resolve";
import * as fs from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { truePath } from "../true-path";
import { nearestConfig, Tsconfig } from "./tsconfig";

export type ImportKind = "import" | "require";

const extensions = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs", ".json", ".node"];

export const isInPackage = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

const isPath = (request: string): boolean => /^\.\.?([\\/]|$)/.test(request) || isAbsolute(request);

/** TypeScript and `require` read a path letter for letter. Node's `import` reads it as a URL. */
function readingsOf(specifier: string, importer: string, kind: ImportKind): string[] {
  const isUrl =
    specifier.startsWith("file:") || (kind === "import" && isPath(specifier) && /[%?#]/.test(specifier));
  try {
    return isUrl ? [specifier, fileURLToPath(new URL(specifier, pathToFileURL(importer)))] : [specifier];
  } catch {
    return [specifier];
  }
}

/** Finds the file behind an import as TypeScript and Node would, tsconfig paths included. */
export class Resolver {
  private readonly configs = new Map<string, Tsconfig>();
  private readonly resolvers = new Map<string, enhancedResolve.Resolver>();
  private readonly files = new Map<string, string>();
  private readonly realFolders = new Map<string, string>();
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

  /**
   * Node starts from where the importer really is. The editor starts from the link that it was opened through,
   * so that comes second.
   */
  resolve(specifier: string, importer: string, kind: ImportKind): string | undefined {
    for (const from of new Set([this.truePathOf(importer), importer])) {
      for (const request of readingsOf(specifier, from, kind)) {
        const found = this.resolveFrom(request, from, kind);
        if (found) return this.truePathOf(found);
      }
    }
    return undefined;
  }

  /** Packages are many, the resolver has followed their links, and nobody edits them. */
  private truePathOf(path: string): string {
    return isInPackage(path) ? path : truePath(path);
  }

  private resolveFrom(request: string, importer: string, kind: ImportKind): string | undefined {
    const paths = isPath(request)
      ? [resolve(dirname(importer), request)]
      : (this.configOf(importer)?.mappedPaths(request) ?? []);
    for (const path of paths) {
      const found = this.find(path, importer, kind) ?? this.unsavedFile(path);
      if (found) return found;
    }
    if (isPath(request)) return undefined;
    return (
      this.find(request, importer, kind) ??
      this.find(request, importer, kind === "import" ? "require" : "import")
    );
  }

  private unsavedFile(spelled: string): string | undefined {
    const path = truePath(spelled);
    const stem = path.replace(/\.[cm]?jsx?$/, "");
    return [path, ...extensions.map((extension) => stem + extension)].find(this.hasOverlay);
  }

  private find(request: string, importer: string, kind: ImportKind): string | undefined {
    const isPackageCode = isInPackage(importer);
    const named = isPackageCode && isAbsolute(request) ? this.fileAt(request) : undefined;
    if (named) return named;
    const key = `${kind} ${isPackageCode}`;
    const resolver = this.resolvers.get(key) ?? this.createResolver(kind, isPackageCode);
    this.resolvers.set(key, resolver);
    // The resolver reads `?` and `#` in a path as it would in a URL, unless a NUL stands before them.
    const escaped = request.replace(/(?<!^)#|\?/g, "\0$&");
    try {
      const found = resolver.resolveSync({}, dirname(importer), escaped);
      return found ? found.replaceAll("\0", "") : undefined;
    } catch {
      return undefined;
    }
  }

  /** Most imports within a package name their file in full, and the resolver takes long to find that out. */
  private fileAt(path: string): string | undefined {
    let file = this.files.get(path);
    try {
      if (!file && fs.lstatSync(path, { throwIfNoEntry: false })?.isFile()) {
        const folder = dirname(path);
        const realFolder = this.realFolders.get(folder) ?? fs.realpathSync(folder);
        this.realFolders.set(folder, realFolder);
        this.files.set(path, (file = join(realFolder, basename(path))));
      }
    } catch {
      // The resolver has the last word.
    }
    return file;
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
