import { gradientFlattener } from "../arguments";
import type { UserFunction, UserGradient } from "../objective";
import { emptyGradient, invoke, type CallPlan } from "./invoke";

function negate(gradient: Float64Array): void {
  for (let i = 0; i < gradient.length; i++) gradient[i] = 0 - gradient[i];
}

/** A function of its own, which takes the objective's arguments. */
export function returnedGradient(gradient: UserFunction, plan: CallPlan, maximize: boolean): UserGradient {
  const flatten = gradientFlattener(plan.shape, gradient.name);
  return {
    ...gradient,
    evaluate(x, into) {
      flatten(invoke(gradient, plan, plan.argumentsAt(x)), into);
      if (maximize) negate(into);
    },
  };
}

/** A parameter that the objective fills in. `valueOf` makes f of what it returns. */
export function filledGradient(
  objective: UserFunction,
  parameter: string,
  plan: CallPlan,
  maximize: boolean,
  valueOf: (returned: unknown) => number,
): UserGradient {
  const flatten = gradientFlattener(plan.shape, objective.name, `filled \`${parameter}\` with`);
  return {
    ...objective,
    name: parameter,
    isFilledIn: true,
    evaluate(x, into) {
      const gradient = emptyGradient(plan);
      const f = valueOf(invoke(objective, plan, plan.argumentsAt(x), { gradient }));
      flatten(gradient, into);
      if (maximize) negate(into);
      return f;
    },
  };
}
