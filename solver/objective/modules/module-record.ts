/** A file or built-in, seen from the modules that import it. */
export abstract class ModuleRecord {
  state: "linked" | "running" | "done" = "linked";
  /** What its top-level code threw. Importing it again throws the same. */
  failure?: { error: unknown };
  /** The modules that must run first. */
  readonly imports: ModuleRecord[] = [];
  /** Called when its exports may have changed. */
  readonly watchers: (() => void)[] = [];
  /** Whether a circle of imports lets other code see its exports before it has run. */
  private isExposed = false;
  private publishing = false;

  constructor(readonly path: string) {}

  /** What `import *` gives. */
  abstract get namespace(): object;
  /** What `require` gives. */
  abstract get required(): unknown;
  /** Returns a promise only for top-level `await`. */
  protected abstract execute(): Promise<unknown> | undefined;

  run(): Promise<void> | undefined {
    if (this.failure) throw this.failure.error;
    if (this.state !== "linked") return undefined;
    this.state = "running";
    const finish = (): undefined => {
      this.state = "done";
      this.publish();
    };
    const fail = (error: unknown): never => {
      this.failure = { error };
      throw error;
    };
    try {
      return this.execute()?.then(finish, fail) ?? finish();
    } catch (error) {
      return fail(error);
    }
  }

  publish(): void {
    // Modules may re-export each other in a circle.
    if (this.publishing) return;
    this.publishing = true;
    for (const watcher of this.watchers) watcher();
    this.publishing = false;
  }

  /** Whether its importers need its exports now. Otherwise they get them when it has run. */
  get isVisible(): boolean {
    return this.isExposed || this.state !== "linked";
  }

  /** Makes it and all below it visible, and brings their importers up to date. */
  expose(): void {
    if (this.isExposed) return;
    this.isExposed = true;
    for (const module of this.imports) module.expose();
    this.publish();
  }

  /** It and the modules below it that have not finished, in the order in which they run. */
  runOrder(seen = new Set<ModuleRecord>()): ModuleRecord[] {
    if (seen.has(this) || this.state === "done") return [];
    seen.add(this);
    return [...this.imports.flatMap((module) => module.runOrder(seen)), this];
  }
}

/** A CommonJS value as an ES module: its properties are the named exports, and it is its own default. */
export function namespaceOf(exports: unknown): object {
  const source = Object(exports) as Record<string, unknown>;
  const namespace: Record<string, unknown> = Object.create(
    Array.isArray(source) ? null : source,
  ) as typeof source;
  for (const key of Array.isArray(source) ? [] : Object.keys(source)) {
    Object.defineProperty(namespace, key, { get: () => source[key], enumerable: true, configurable: true });
  }
  const value = source.__esModule && "default" in source ? source.default : exports;
  return Object.defineProperty(namespace, "default", { value, enumerable: true });
}

/** A built-in, a native addon or a JSON file: there is no code of its own to link. */
export class ValueModule extends ModuleRecord {
  private value: unknown;
  private cachedNamespace?: object;

  constructor(
    path: string,
    private readonly load: () => unknown,
  ) {
    super(path);
  }

  get namespace(): object {
    return this.state === "done" ? (this.cachedNamespace ??= namespaceOf(this.value)) : {};
  }

  get required(): unknown {
    return this.value;
  }

  protected execute(): undefined {
    this.value = this.load();
  }
}
