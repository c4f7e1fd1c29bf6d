/**
 * An object that holds values which depend on x has a shadow of the same shape. A slot of the shadow holds
 * the adjoint of a number, or the shadow of an object. Where there is no shadow, a number stands for it.
 */
import type { Activity } from "../analyse/activity";
import type { Instruction, Operand } from "../ir/ir";
import { nameOf, shadowNameOf, ZERO } from "./names";

export function shadowOf(activity: Activity, value: Operand): string {
  return activity.isShadowed(value) ? shadowNameOf(value as Instruction) : ZERO;
}

/** What a slot of a shadow gets when `value` is put in the object's. */
export function slotFor(activity: Activity, value: Operand): string {
  const shadow = shadowOf(activity, value);
  const mayBeEither = shadow !== ZERO && activity.isVaried(value);
  return mayBeEither ? `typeof ${nameOf(value)} === "number" ? ${ZERO} : ${shadow}` : shadow;
}

export function shadowLoad(activity: Activity, object: Operand, shadow: string, key: string): string {
  const load = `${shadow}[${key}]`;
  return activity.mayLackShadow(object) ? `typeof ${shadow} === "object" ? ${load} : ${ZERO}` : load;
}

/** Runs `code` only if the object has its shadow. */
export function ifShadowed(activity: Activity, object: Operand, shadow: string, code: string): string {
  return activity.mayLackShadow(object) ? `if (typeof ${shadow} === "object") { ${code} }` : code;
}
