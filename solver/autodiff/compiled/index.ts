/**
 * The compiled tier: reverse-mode differentiation from source to source.
 *
 *   lower/    inlines the objective's syntax tree into the small language of ir/
 *   analyse/  finds what depends on x, what may alias, and which loops need no stack
 *   emit/     writes both sweeps as one JavaScript function
 *   runtime/  serves that function: its argument, module state and helpers
 */
import type { Objective } from "../../objective/objective";
import { analyse } from "./analyse/analysis";
import { simplify } from "./analyse/simplify";
import { Unsupported } from "./errors";
import { Evaluator } from "./evaluator";
import { TooLarge } from "./ir/builder";
import { lower } from "./lower/lower";

export { CompiledBailout } from "./errors";

/** The most that the value stack may take for numbers, and again for the objects that it keeps alive. */
const STACK_LIMIT_BYTES = 256 * 2 ** 20;

export interface CompiledCode {
  /** Throws nothing but `CompiledBailout`. */
  valueAndGradient(x: Float64Array, gradient: Float64Array): number;
  /** Whether the latest evaluation made a comparison that was a close call. */
  metCloseCall(): boolean;
}

export type CompiledGradient = ({ compiled: true } & CompiledCode) | { compiled: false; reason: string };

/** Runs none of the objective's code. */
export function compileGradient(original: Objective, stackLimit = STACK_LIMIT_BYTES): CompiledGradient {
  try {
    const objective = withObjectArgument(original);
    const { body, builder, assumptions } = lower(objective);
    simplify(body, builder);
    const evaluator = new Evaluator(objective, analyse(body, objective.shape), assumptions, stackLimit);
    return {
      compiled: true,
      valueAndGradient: (x, gradient) => evaluator.valueAndGradient(x, gradient),
      metCloseCall: () => evaluator.metCloseCall,
    };
  } catch (error) {
    if (error instanceof Unsupported || error instanceof TooLarge)
      return { compiled: false, reason: error.message };
    if (error instanceof RangeError) return { compiled: false, reason: "it is nested too deeply" };
    throw error;
  }
}

/** Adjoints are kept in objects, so a lone number counts as an argument list of one. */
function withObjectArgument(objective: Objective): Objective {
  if (objective.shape.root.kind !== "number") return objective;
  const root = { kind: "vector", length: 1, container: "Array" } as const;
  return { ...objective, shape: { root, name: "", spread: true } };
}
