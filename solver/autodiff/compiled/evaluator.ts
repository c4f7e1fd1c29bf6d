import type { Objective } from "../../objective/objective";
import type { Analysis } from "./analyse/analysis";
import type { FusionPolicy } from "./analyse/fusion";
import type { Adjoint, Environment } from "./emit/emit";
import { emit } from "./emit/emit";
import { CompiledBailout, StackOverflow } from "./errors";

import type { Assumption } from "./lower/module-values";
import { bail } from "./runtime/helpers";
import type { InputUse } from "./runtime/input";
import { inputAt } from "./runtime/input";
import { ModuleState } from "./runtime/module-state";
import { ValueStack } from "./runtime/value-stack";

/** Runs the generated code. An attempt that fails leaves module state as it found it. */
export class Evaluator {
  private readonly environment: Environment;
  private readonly state: ModuleState | undefined;
  private readonly inputUse: InputUse;
  private policy: FusionPolicy = "steady";
  private adjoint: Adjoint;

  constructor(
    private readonly objective: Objective,
    private readonly analysis: Analysis,
    assumptions: readonly Assumption[],
    stackLimit: number,
  ) {
    const uses = analysis.activity.objects.flatMap((path) => {
      const { site } = path.traits;
      return site?.op === "root" ? [{ root: site.root, path }] : [];
    });
    const published = analysis.layout.body.flatMap((step) => (step.op === "publish" ? [step.root] : []));
    this.environment = {
      roots: [...new Set([...uses.map(({ root }) => root), ...published])],
      stack: new ValueStack(stackLimit),
      checkAssumptions() {
        for (const { read, value } of assumptions) {
          if (read() !== value) bail("a module-level function or import was replaced");
        }
      },
    };
    this.state = analysis.writesState ? new ModuleState(uses) : undefined;
    this.inputUse = inputUseOf(analysis);
    this.adjoint = emit(analysis, this.policy, this.environment);
  }

  valueAndGradient(x: Float64Array, gradient: Float64Array): number {
    try {
      // Each attempt gets at least one more seed right, unless seeds change from pass to pass.
      for (let attempt = 0; attempt <= this.adjoint.seedCount; attempt++) {
        const f = this.attempt(x, gradient);
        if (f !== undefined) return f;
        this.state?.undo();
      }
      return this.retryWith("none", x, gradient);
    } catch (error) {
      this.state?.undo();
      if (error instanceof StackOverflow && this.policy === "steady")
        return this.retryWith("outermost", x, gradient);
      throw error instanceof CompiledBailout
        ? error
        : new CompiledBailout("it threw an error", { cause: error });
    }
  }

  private attempt(x: Float64Array, gradient: Float64Array): number | undefined {
    const input = inputAt(this.objective, this.inputUse, x, gradient);
    const f = this.adjoint.run(input.value, input.shadow, this.state?.enter());
    input.collect();
    if (f !== undefined) this.state?.commit();
    return f;
  }

  private retryWith(policy: FusionPolicy, x: Float64Array, gradient: Float64Array): number {
    this.policy = policy;
    this.adjoint = emit(this.analysis, policy, this.environment);
    return this.valueAndGradient(x, gradient);
  }
}

function inputUseOf({ layout, activity }: Analysis): InputUse {
  const parts = activity.objects.filter(({ origin }) => origin === "input");
  const onlyReads = layout.all.every((step) =>
    step.args.every((argument, index) => {
      if (!parts.some((part) => activity.of(argument).objects.has(part))) return true;
      if (step.op === "compute") return step.operation.anyList;
      return step.op === "set" || (step.op === "load" && index === 0);
    }),
  );
  return { writes: parts.some(({ stores }) => stores.size > 0), onlyReads };
}
