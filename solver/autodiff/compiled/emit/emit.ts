import type { Analysis } from "../analyse/analysis";
import type { FusionPolicy } from "../analyse/fusion";
import { planFusion } from "../analyse/fusion";
import type { Root } from "../ir/ir";
import { helpers } from "../runtime/helpers";
import type { ValueStack } from "../runtime/value-stack";
import { nameOf } from "./names";
import { Sweeps } from "./sweeps";

export interface Adjoint {
  /** Returns f and adds the gradient to the input's shadow. Undefined means that it has learnt a seed. */
  run(input: unknown, inputShadow: unknown, rootShadows: unknown[] | undefined): number | undefined;
  readonly seedCount: number;
}

/** What generated code is bound to. */
export interface Environment {
  readonly roots: readonly Root[];
  readonly stack: ValueStack;
  /** Bails out if something that was inlined is no longer there. The objective itself may replace it. */
  checkAssumptions(): void;
}

/** Generates the code of both sweeps, and has V8 compile it. */
export function emit(analysis: Analysis, policy: FusionPolicy, environment: Environment): Adjoint {
  const { roots } = environment;
  const { body } = analysis.layout;
  const sweeps = new Sweeps(analysis, planFusion(analysis, policy), roots);
  const mayReplace = analysis.writesState || analysis.layout.all.some(({ op }) => op === "call");
  const source = [
    `"use strict";`,
    `const { ${Object.keys(helpers).join(", ")} }  = helpers;`,
    "const { roots, stack, checkAssumptions } = environment, { others } = stack;",
    ...roots.map(({ fixed }, i) =>
      fixed ? `const fixed${i} = roots[${i}].read();` : `const root${i} = roots[${i}];`,
    ),
    "return function adjoint(input, inputShadow, rootShadows) {",
    "let { numbers } = stack, count = 0, otherCount = 0, held = 0, missed = false;",
    "checkAssumptions();",
    ...sweeps.region(body),
    ...(mayReplace ? ["checkAssumptions();"] : []),
    "if (missed) return undefined;",
    ...body.flatMap((step) =>
      step.op === "publish" ? [`root${roots.indexOf(step.root)}.write(${nameOf(step.args[0])});`] : [],
    ),
    `return ${nameOf(body.at(-1)!.args[0])};`,
    "};",
  ].join("\n");
  const seeds = new Float64Array(sweeps.seedCount).fill(1);
  const run = new Function("helpers", "environment", "seeds", source)(helpers, environment, seeds);
  return { run, seedCount: sweeps.seedCount };
}
