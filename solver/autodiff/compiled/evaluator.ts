import type { Objective } from "../../objective/objective";
import type { Analysis } from "./analyse/analysis";
import type { Adjoint, Variant } from "./emit/emit";
import { emit } from "./emit/emit";
import { CompiledBailout, StackOverflow, Unsupported } from "./errors";
import type { Root } from "./ir/ir";
import type { Assumption } from "./lower/module-values";
import { bail } from "./runtime/helpers";
import type { InputUse } from "./runtime/input";
import { Input } from "./runtime/input";
import { ModuleState } from "./runtime/module-state";

/** Most objectives need no more, and V8 collects garbage whenever a much larger buffer is made. */
const FIRST_STACK_BYTES = 8 * 2 ** 20;

/** Runs the generated code, and turns to a more careful variant of it when it must. */
export class Evaluator {
  private readonly roots: readonly Root[];
  private readonly input: Input;
  private readonly state: ModuleState | undefined;
  /** True when an evaluation could itself replace a function that was inlined. */
  private readonly changesProgram: boolean;
  private variant: Variant;
  private adjoint: Adjoint;

  constructor(
    objective: Objective,
    private readonly analysis: Analysis,
    private readonly assumptions: readonly Assumption[],
    private readonly stackLimit: number,
  ) {
    const uses = analysis.activity.objects.flatMap((path) => {
      const { site } = path.traits;
      return site?.op === "root" ? [{ root: site.root, path }] : [];
    });
    this.roots = uses.map(({ root }) => root);
    this.input = new Input(objective, inputUseOf(analysis));
    const { measure } = objective;
    if (this.input.use.writes && measure.kind === "data" && !measure.isCurried)
      throw new Unsupported("the model changes its argument, of which each point must get a copy");
    this.state = analysis.writesState ? new ModuleState(uses) : undefined;
    this.changesProgram = analysis.writesState || analysis.layout.all.some(({ op }) => op === "call");
    const stackBytes = Math.min(FIRST_STACK_BYTES, stackLimit);
    this.variant = { fusion: "steady", guarded: false, stackBytes, heldBytes: stackLimit };
    this.adjoint = emit(analysis, this.variant, this.roots, this.input);
  }

  get metCloseCall(): boolean {
    return this.adjoint.notes.closeCall;
  }

  valueAndGradient(x: Float64Array, gradient: Float64Array): number {
    for (;;) {
      const outcome = this.attempt(x, gradient);
      if (typeof outcome === "number") return outcome;
      this.variant = { ...this.variant, ...outcome };
      this.adjoint = emit(this.analysis, this.variant, this.roots, this.input);
    }
  }

  /** Returns f, or what the next variant must do differently. Only success leaves module state changed. */
  private attempt(x: Float64Array, gradient: Float64Array): number | Partial<Variant> {
    try {
      const f = this.runUntilSeeded(x);
      if (f === undefined) return { fusion: "none" };
      this.input.collect(gradient);
      if (!this.variant.guarded && mayHoldNaN(gradient)) return { guarded: true };
      this.state?.commit();
      return f;
    } catch (error) {
      if (error instanceof StackOverflow) return this.roomier(error);
      throw error instanceof CompiledBailout
        ? error
        : new CompiledBailout("it threw an error", { cause: error });
    } finally {
      this.state?.undo();
    }
  }

  /** Each pass gets at least one more seed right, unless the seeds change from pass to pass. */
  private runUntilSeeded(x: Float64Array): number | undefined {
    for (let pass = 0; pass <= this.adjoint.seedCount; pass++) {
      this.checkAssumptions();
      this.input.moveTo(x);
      const f = this.adjoint.run(this.state?.enter());
      if (this.changesProgram) this.checkAssumptions();
      if (f !== undefined) return f;
      this.state?.undo();
    }
    return undefined;
  }

  private checkAssumptions(): void {
    for (const { read, value } of this.assumptions) {
      if (read() !== value) bail("a module-level function or import was replaced");
    }
  }

  private roomier(overflow: StackOverflow): Partial<Variant> {
    const { stackBytes, fusion } = this.variant;
    if (overflow.which === "numbers" && stackBytes < this.stackLimit) return { stackBytes: this.stackLimit };
    if (fusion === "steady") return { fusion: "outermost" };
    throw overflow;
  }
}

/** Four sums at once, since one alone waits for each addition. Opposite infinities raise a false alarm. */
function mayHoldNaN(values: Float64Array): boolean {
  let a = 0,
    b = 0,
    c = 0,
    d = 0,
    i = 0;
  for (; i + 3 < values.length; i += 4) {
    a += values[i];
    b += values[i + 1];
    c += values[i + 2];
    d += values[i + 3];
  }
  for (; i < values.length; i++) a += values[i];
  return Number.isNaN(a + b + c + d);
}

function inputUseOf({ layout, activity }: Analysis): InputUse {
  const parts = activity.objects.filter(({ origin }) => origin === "input");
  const onlyReads = layout.all.every((step) =>
    step.args.every((argument, index) => {
      const { objects, varied } = activity.of(argument);
      if (!parts.some((part) => objects.has(part))) return true;
      // Arithmetic bails out on an object.
      if (step.op === "compute") return step.operation.anyList || (varied && step.operation.partials);
      return step.op === "set" || (step.op === "load" && index === 0);
    }),
  );
  return { writes: parts.some(({ stores }) => stores.size > 0), onlyReads };
}
