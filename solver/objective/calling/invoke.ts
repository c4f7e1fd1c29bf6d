import type { Objective, UserFunction } from "../objective";
import { arrange } from "./parameters";

export type CallPlan = Pick<Objective, "supplied" | "argumentsAt" | "shape" | "n">;

/** Zeros in the variables' shape, for a function to fill in. */
export function emptyGradient({ argumentsAt, shape, n }: CallPlan): unknown {
  const zeros = argumentsAt(new Float64Array(n));
  return shape.spread || shape.root.kind === "number" ? zeros : zeros[0];
}

/** The arguments of one call: the variables, with the data, a model's `x` and a gradient to fill in. */
export function allArguments(
  plan: CallPlan,
  variables: unknown[],
  more?: { x?: unknown; gradient?: unknown },
): unknown[] {
  if (plan.supplied.length === 0) return variables;
  return arrange(plan.supplied, variables, (argument) => {
    if (argument?.kind === "gradient") return more?.gradient ?? emptyGradient(plan);
    return argument?.kind === "x" ? more?.x : argument?.value;
  });
}

/** Calls one of the user's functions with these variables, and with all else that it is given. */
export function invoke(
  { call, receiver }: Pick<UserFunction, "call" | "receiver">,
  plan: CallPlan,
  variables: unknown[],
  more?: Parameters<typeof allArguments>[2],
): unknown {
  return Reflect.apply(call, receiver, allArguments(plan, variables, more));
}
