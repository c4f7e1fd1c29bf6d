import { basename } from "node:path";
import type { Finding } from "../../trace/finding";
import type { Found } from "../assemble";
import type { TagExpression } from "../expression";
import type { ObjectiveDeclaration } from "../find";
import type { LiveFunctions } from "../live-functions";
import type { Loader } from "../modules/loader";
import type { Objective } from "../objective";
import type { Pursuit } from "./pursuit";
import type { Caught, Trap } from "./trap";
import type { TrapSetter } from "./trap-setter";

/** What it takes to get from a declaration to the objective in the running program. */
export interface Search {
  declaration: ObjectiveDeclaration;
  via?: TagExpression;
  loader: Loader;
  live: LiveFunctions;
  trap: Trap;
  /** The code that the trap is set on, if it is set. */
  code: TrapSetter["code"];
  pursuit: Pursuit;
  onWarning?(finding: Finding): void;
  /** Evaluates the tags, and makes the objective. */
  assemble(found: Found): Promise<Objective>;
  /** The same for a program that is held. */
  assembleNow(found: Found): Objective;
}

export function warn({ onWarning, declaration }: Search, message: string, span = declaration.span): void {
  onWarning?.({ ...span, code: "not-reached", severity: "warning", message });
}

/** What a call supplies. `copy` keeps its arguments as they are now. */
export function callOf(
  { declaration: { fn, signature }, loader }: Search,
  { args, stack }: Caught,
  copy = (value: unknown) => value,
): Pick<Found, "call" | "reached"> {
  // What a caller such as `map` passes beyond the parameters is neither start nor data.
  const takesAll = !fn || signature.hasRest || /\barguments\b/.test(fn.getText());
  const taken = takesAll ? args : args.slice(0, signature.parameters.length);
  const used = taken.slice(0, taken.findLastIndex((value) => value !== undefined) + 1);
  const frame = loader.frames(stack).find(({ module }) => !module.inPackage);
  const from = frame?.module.spanOf({ start: frame.offset, end: frame.offset + 1 });
  const reached = `first call${from ? `, from ${basename(from.file)}:${from.line}` : ""}`;
  return { call: { args: used, copies: used.map((value) => copy(value)) }, reached };
}
