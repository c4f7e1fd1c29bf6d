import remapping from "@jridgewell/remapping";
import type { Node, Program as Syntax } from "acorn";
import { createRequire } from "node:module";
import { basename, dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import { didYouMean } from "../../core/terms/nearest";
import type { SourceSpan } from "../../trace/finding";
import { nameGenerated, type Frame } from "../generated-code";
import type { Instrumenter, LoadedModule } from "../program";
import { SetupError } from "../setup-error";
import type { SourceText } from "../source-text";
import { FrameMap } from "./frames";
import { truePath } from "../true-path";
import { ModuleRecord, namespaceOf } from "./module-record";
import { readModuleSyntax, type ModuleRequest, type ModuleSyntax } from "./module-syntax";
import type { SourceModule } from "./parse-module";
import type { ImportKind } from "./resolve";
import { wrapModule, type ModuleScope, type WrappedModule } from "./wrap-module";

/** What a module needs from the loader. */
export interface ModuleHost {
  /** True to give each script an inline source map, for a debugger. */
  readonly inlineSourceMaps: boolean;
  resolve(specifier: string, importer: ScriptModule, kind: ImportKind, at?: Node): string;
  /** Reads and links a module, without running it. */
  link(path: string): ModuleRecord;
}

type Body = (this: unknown) => Iterator<unknown> | AsyncIterator<unknown>;

/** A TypeScript or JavaScript file, in either module format or a mix of both. */
export class ScriptModule extends ModuleRecord implements LoadedModule {
  readonly inPackage: boolean;
  readonly source: SourceText;
  readonly code: string;
  readonly ast: Syntax;
  readonly syntax: ModuleSyntax;
  readonly dependencies = new Map<string, ScriptModule>();
  private readonly wrapped: WrappedModule;
  private readonly script: string;
  private readonly commonJs: { exports: unknown } & Record<string, unknown>;
  private readonly ownNamespace = {};
  private readonly start: () => unknown;
  private scope?: ModuleScope;
  private finishedNamespace?: object;
  private frameMap?: FrameMap;

  constructor(
    private readonly parsed: SourceModule,
    private readonly host: ModuleHost,
    instrumenters: readonly Instrumenter[],
  ) {
    super(parsed.path);
    ({ inPackage: this.inPackage, source: this.source, code: this.code, ast: this.ast } = parsed);
    this.syntax = readModuleSyntax(this.ast);
    this.wrapped = wrapModule(parsed, this.syntax, instrumenters);
    this.script = this.wrapped.edits.toString();
    const require = this.createRequire();
    const path = this.realPath;
    this.commonJs = {
      exports: {},
      id: path,
      filename: path,
      path: dirname(path),
      children: [],
      parent: {},
      require,
    };
    const body = this.compile()(
      ...[this.commonJs.exports, require, this.commonJs, path, dirname(path)],
      (scope: ModuleScope) => this.openScope(scope),
      this.createImportMeta(),
      (specifier: unknown) => this.importDynamically(String(specifier)),
      (value: unknown) => (this.publish(), value),
      ...instrumenters.map(({ runtime }) => runtime),
    );
    if (this.wrapped.isGenerator) {
      const steps = body.call(undefined);
      void steps.next();
      this.start = () => steps.next();
    } else {
      this.start = () => body.call(this.commonJs.exports);
    }
  }

  get namespace(): object {
    if (this.syntax.exports.size > 0 || this.syntax.requests.some(({ exportsAll }) => exportsAll)) {
      return this.ownNamespace;
    }
    if (this.state !== "done") return namespaceOf(this.commonJs.exports);
    return (this.finishedNamespace ??= namespaceOf(this.commonJs.exports));
  }

  get required(): unknown {
    return this.syntax.isEsm && this.namespace === this.ownNamespace
      ? this.ownNamespace
      : this.commonJs.exports;
  }

  spanOf(node: Pick<Node, "start" | "end">): SourceSpan {
    return this.parsed.spanOf(node);
  }

  textOf(node: Pick<Node, "start" | "end">): string {
    return this.parsed.textOf(node);
  }

  evaluate(expression: string): unknown {
    return this.scope?.evaluate(nameGenerated(expression));
  }

  /** The place behind a stack frame's line and column, which count from 1. */
  frameAt(line: number, column: number): Frame | undefined {
    return this.frames.frameAt(line, column);
  }

  /** Where the text of a live function begins, if it is one of this module's. */
  placeOfText(text: string): Frame | undefined {
    const at = this.script.indexOf(text);
    return at < 0 ? undefined : this.frames.frameAtOffset(at);
  }

  private get frames(): FrameMap {
    return (this.frameMap ??= new FrameMap(this, this.wrapped.edits));
  }

  /** Links what it imports. Apart from the constructor, so that a circle of imports finds it in the cache. */
  linkImports(): void {
    const exported = new Set(this.syntax.exports.values());
    this.syntax.requests.forEach((request, index) => {
      const module = this.dependency(request.specifier, "import", request.node);
      const reexports = request.exportsAll || request.bindings.some(({ local }) => exported.has(local));
      this.imports.push(module);
      module.watchers.push(() => {
        this.bind(request, index, module);
        // An index of many modules would otherwise publish all its names once for each of them.
        if (reexports && this.isVisible) this.publish();
      });
      if (module.isVisible) this.bind(request, index, module);
    });
  }

  protected execute(): Promise<unknown> | undefined {
    for (const module of this.imports) if (module.state !== "done") module.expose();
    if (!this.inPackage) this.checkImportedNames();
    const finished = this.start();
    return this.wrapped.isAsync ? (finished as Promise<unknown>) : undefined;
  }

  private compile(): (...parameters: unknown[]) => Body {
    const { script } = this;
    if (!this.host.inlineSourceMaps) return runInThisContext(script, this.path) as () => Body;
    const source = pathToFileURL(this.path).href;
    const toCode = this.wrapped.edits.generateMap({ hires: true, source }).toString();
    const map = remapping(this.parsed.sourceMap ? [toCode, this.parsed.sourceMap] : [toCode], () => null);
    const json = JSON.stringify({ ...map, sources: [source], sourcesContent: [this.parsed.source.text] });
    const comment = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString("base64")}`;
    // Under the file's own name, a breakpoint would also bind to the same line of the wrapped script.
    return runInThisContext(`${script}\n${comment}`, `${this.path}.downhill.js`) as () => Body;
  }

  private openScope(scope: ModuleScope): void {
    this.scope = scope;
    Object.defineProperty(this.ownNamespace, "__esModule", { value: true, configurable: true });
    for (const [name, get] of scope.getters)
      Object.defineProperty(this.ownNamespace, name, { get, enumerable: true });
  }

  private bind(request: ModuleRequest, index: number, module: ModuleRecord): void {
    request.bindings.forEach(({ imported }, i) => {
      try {
        this.scope?.setters[index][i](this.importedValue(module, imported));
      } catch {
        // The export has no value yet. It is bound again when its module has run.
      }
    });
    if (!request.exportsAll) return;
    const { namespace } = module;
    for (const name of Object.keys(namespace)) {
      if (name === "default" || this.syntax.exports.has(name)) continue;
      const get = (): unknown => Reflect.get(namespace, name);
      Object.defineProperty(this.ownNamespace, name, { get, enumerable: true, configurable: true });
    }
  }

  private importedValue(module: ModuleRecord, name: string): unknown {
    // Code written for Node gets all of `module.exports` as the default. Compilers give `exports.default`.
    const followsNode = this.inPackage || /\.m[jt]s$/i.test(this.path);
    const isCommonJs = module instanceof ScriptModule && !module.syntax.isEsm;
    if (name === "default" && followsNode && isCommonJs) return module.required;
    return name === "*" ? module.namespace : Reflect.get(module.namespace, name);
  }

  private checkImportedNames(): void {
    const exported = new Set(this.syntax.exports.values());
    this.syntax.requests.forEach(({ bindings }, index) => {
      const { namespace, state, path } = this.imports[index];
      for (const { imported, local, node } of bindings) {
        // A name that is only passed on may be a type.
        if (state !== "done" || imported === "*" || imported in namespace || exported.has(local)) continue;
        const hint = didYouMean(imported, Object.keys(namespace));
        throw new SetupError(
          `${basename(path)} has no export named "${imported}".${hint}`,
          this.spanOf(node),
        );
      }
    });
  }

  private dependency(specifier: string, kind: ImportKind, at?: Node): ModuleRecord {
    const module = this.host.link(this.host.resolve(specifier, this, kind, at));
    if (module instanceof ScriptModule) this.dependencies.set(specifier, module);
    return module;
  }

  private async importDynamically(specifier: string): Promise<object> {
    const module = this.dependency(specifier, "import");
    await runWithImports(module);
    return module.namespace;
  }

  /** What Node would tell the module of itself. The editor may know it by a link. */
  private get realPath(): string {
    return this.inPackage ? this.path : truePath(this.path);
  }

  private createImportMeta(): Record<string, unknown> {
    const resolve = (specifier: string): string => {
      const path = this.host.resolve(specifier, this, "import");
      return path.startsWith("node:") ? path : pathToFileURL(path).href;
    };
    const path = this.realPath;
    return { url: pathToFileURL(path).href, filename: path, dirname: dirname(path), main: false, resolve };
  }

  private createRequire(): (specifier: string) => unknown {
    const require = (specifier: string): unknown => {
      const module = this.dependency(specifier, "require");
      for (const next of module.runOrder()) {
        if (next instanceof ScriptModule && next.wrapped.isAsync) {
          throw new Error(
            `require() cannot load ${basename(next.path)}, which has a top-level await. Use import.`,
          );
        }
        void next.run();
      }
      return module.required;
    };
    const { cache, extensions, resolve } = createRequire(this.realPath);
    return Object.assign(require, { cache, extensions, resolve });
  }
}

export async function runWithImports(module: ModuleRecord): Promise<void> {
  for (const next of module.runOrder()) await next.run();
}
