import type { Node } from "acorn";
import { createRequire, isBuiltin } from "node:module";
import { basename } from "node:path";
import type { Finding, SourceSpan } from "../../trace/finding";
import { functionNodesIn } from "../definition";
import { frameInGenerated, heldFrame, type Frame } from "../generated-code";
import type { FunctionSource, Instrumenter, Program } from "../program";
import { SetupError } from "../setup-error";
import { identityOf, pathKey, readSource, type SourceText } from "../source-text";
import { spanOfFrame } from "./frames";
import { ValueModule, type ModuleRecord } from "./module-record";
import { SourceModule } from "./parse-module";
import { isInPackage, Resolver, type ImportKind } from "./resolve";
import { runWithImports, ScriptModule, type ModuleHost } from "./script-module";
import { Skipper } from "./skipper";

export interface LoaderOptions {
  /** Unsaved text by absolute path. */
  overlays?: Record<string, string>;
  instrumenter?: Instrumenter;
  inlineSourceMaps?: boolean;
  /** Told of each of the user's own files as it is read. */
  onSource?(source: SourceText): void;
  /** Told of what does not stop the run, such as a statement that was skipped. */
  onWarning?(finding: Finding): void;
}

/** Packages past this many characters run as they are, so that a large one cannot make every run slow. */
const instrumentedPackageLength = 3 * 2 ** 20;

/** Components import these for a bundler. They change no number, and load as empty. */
const styleSheet = /\.(css|s[ac]ss|less)$/i;
const dataFile = /\.(csv|tsv|txt|dat|bin|npy|wasm|ya?ml|toml|xml|html|md|svg|png|jpe?g)$/i;

/** Loads the user's file and its imports into this thread, whatever their language and module format. */
export class Loader implements Program, ModuleHost {
  readonly modules: ScriptModule[] = [];
  readonly inlineSourceMaps: boolean;
  readonly skipper = new Skipper((finding) => this.options.onWarning?.(finding));
  /** Rewrites the user's own modules, after the instrumenter of the options. */
  trap?: Instrumenter;
  private readonly records = new Map<string, ModuleRecord>();
  private readonly overlays: Map<string, { path: string; text: string }>;
  private readonly resolver = new Resolver((path) => this.overlays.has(pathKey(path)));
  private packageLength = 0;

  constructor(private readonly options: LoaderOptions) {
    this.inlineSourceMaps = options.inlineSourceMaps ?? false;
    const overlays = Object.entries(options.overlays ?? {});
    this.overlays = new Map(overlays.map(([path, text]) => [identityOf(path), { path, text }]));
  }

  get entry(): ScriptModule {
    return this.modules[0];
  }

  read(path: string, isOwn = !isInPackage(path)): SourceText {
    const overlay = this.overlays.get(identityOf(path));
    const source = readSource(overlay?.path ?? path, overlay?.text);
    if (isOwn) this.options.onSource?.(source);
    return source;
  }

  /** Throws the file's first syntax error, if it has one. */
  checkSyntax(source: SourceText): void {
    new SourceModule(source, false, () => ({}));
  }

  /** Compiles the entry and all its static imports. `keep` names imports that only its tags use. */
  linkEntry(source: SourceText, keep: string[]): void {
    this.linkScript(source, identityOf(source.path), keep);
  }

  /** Runs the top-level code. */
  run(): Promise<void> {
    return runWithImports(this.entry);
  }

  resolve(specifier: string, importer: ScriptModule, kind: ImportKind, at?: Node): string {
    if (isBuiltin(specifier)) return specifier.startsWith("node:") ? specifier : `node:${specifier}`;
    // A path into node_modules finds its package also where the installer has hoisted it.
    const hoisted = specifier.replace(/^(\.\.?\/)+node_modules\//, "");
    const path =
      this.resolver.resolve(specifier, importer.path, kind) ??
      (hoisted === specifier ? undefined : this.resolver.resolve(hoisted, importer.path, kind));
    if (path !== undefined && dataFile.test(path)) {
      const message = `${basename(path)} is neither code nor JSON, so it cannot be imported. Read it with node:fs.`;
      throw new SetupError(message, at && importer.spanOf(at));
    }
    if (path !== undefined) return path;
    const configProblem = this.resolver.configOf(importer.path)?.problem;
    const advice = /^[./]/.test(specifier)
      ? "Check its path."
      : "Install the package, or check the tsconfig paths.";
    const cause = configProblem ? ` The tsconfig could not be read: ${configProblem}` : "";
    const message = `Cannot find module "${specifier}", imported by ${basename(importer.path)}. ${advice}${cause}`;
    // Packages try optional dependencies, and look for this code.
    throw Object.assign(new SetupError(message, at && importer.spanOf(at)), { code: "MODULE_NOT_FOUND" });
  }

  link(path: string): ModuleRecord {
    const key = path.startsWith("node:") ? path : pathKey(path);
    const known = this.records.get(key);
    if (known) return known;
    let load: () => unknown;
    if (path.startsWith("node:") || path.endsWith(".node")) load = () => createRequire(this.entry.path)(path);
    else if (path.endsWith(".json")) load = () => parseJson(this.read(path));
    else if (styleSheet.test(path)) load = () => ({});
    else return this.linkScript(this.read(path), key);
    const module = new ValueModule(path, load);
    this.records.set(key, module);
    return module;
  }

  /** The frames of a stack trace that lie in the program, innermost first. */
  frames(stack: string): Frame[] {
    // What lies below a held call is the program that led to it, and no part of an evaluation.
    return stack
      .split(heldFrame)[0]
      .split("\n")
      .flatMap((text) => {
        const [, place, line, column] = /^\s+at (.*):(\d+):(\d+)\)?$/.exec(text) ?? [];
        const module = this.modules.find(
          ({ path }) => place === path || place?.endsWith(`(${path}`) || place === `async ${path}`,
        );
        if (module) return module.frameAt(Number(line), Number(column)) ?? [];
        return frameInGenerated(place ?? "", Number(line), Number(column)) ?? [];
      });
  }

  framesOf(stack: string): SourceSpan[] {
    return this.frames(stack).map(spanOfFrame);
  }

  sourceOf(live: unknown, searchesPackages = false): FunctionSource | undefined {
    if (typeof live !== "function") return undefined;
    const text = Function.prototype.toString.call(live);
    if (/^class\b|\[native code\] \}$/.test(text)) return undefined;
    for (const module of this.modules.filter(({ inPackage }) => searchesPackages || !inPackage)) {
      const offset = module.placeOfText(text)?.offset;
      // The text of a method begins with its name, which is no part of its node.
      const node = offset !== undefined && functionNodesIn(module.ast).find(({ start }) => start >= offset);
      if (node) return { module, node };
    }
    return undefined;
  }

  private linkScript(source: SourceText, key: string, keep?: string[]): ScriptModule {
    const inPackage = this.modules.length > 0 && isInPackage(source.path);
    const parsed = new SourceModule(
      source,
      inPackage,
      () => this.resolver.configOf(source.path)?.compilerOptions ?? {},
      keep,
    );
    const isAffordable = !inPackage || this.packageLength + source.text.length <= instrumentedPackageLength;
    if (inPackage && isAffordable) this.packageLength += source.text.length;
    const instrumenters = [
      isAffordable ? this.options.instrumenter : undefined,
      ...(inPackage ? [] : [this.trap, this.skipper]),
    ].filter((instrumenter) => instrumenter !== undefined);
    const module = new ScriptModule(parsed, this, instrumenters);
    this.records.set(key, module);
    this.modules.push(module);
    try {
      module.linkImports();
    } catch (error) {
      this.records.delete(key);
      throw error;
    }
    return module;
  }
}

function parseJson(source: SourceText): unknown {
  try {
    return JSON.parse(source.text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const offset = Number(/position (\d+)/.exec(message)?.[1] ?? 0);
    throw new SetupError(
      `${basename(source.path)} is not valid JSON: ${message}`,
      source.span(offset, offset + 1),
    );
  }
}
