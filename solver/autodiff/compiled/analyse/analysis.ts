import type { Shape } from "../../../trace/shape";
import { describeSite, Unsupported } from "../errors";
import type { Block, Instruction } from "../ir/ir";
import { Activity } from "./activity";
import { Kinds } from "./kinds";
import { Layout } from "./layout";

export interface Analysis {
  readonly layout: Layout;
  readonly activity: Activity;
  readonly kinds: Kinds;
  /** The instructions that bail out when they are reached, each with the reason. */
  readonly refusals: ReadonlyMap<Instruction, string>;
  /** True when the objective writes module-level variables or objects. */
  readonly writesState: boolean;
}

/** Throws `Unsupported` if the objective would bail out whichever branches it takes. */
export function analyse(body: Block, shape: Shape): Analysis {
  const layout = new Layout(body);
  const activity = new Activity(layout, shape);
  const writesState =
    layout.all.some(({ op }) => op === "publish") ||
    activity.objects.some(
      ({ origin, stores }) => (origin === "module" || origin === "unknown") && stores.size > 0,
    );
  const refusals = new Map<Instruction, string>();
  for (const instruction of layout.all) {
    const reason = refusalOf(instruction, activity, writesState);
    if (!reason) continue;
    if (!layout.ancestorsOf(instruction).some(({ op }) => op === "if")) throw new Unsupported(reason);
    refusals.set(instruction, reason);
  }
  return { layout, activity, kinds: new Kinds(layout, activity), refusals, writesState };
}

function refusalOf(instruction: Instruction, activity: Activity, writesState: boolean): string | undefined {
  const isReached = (): boolean => instruction.args.some((argument) => activity.isActive(argument));
  switch (instruction.op) {
    case "bail":
      return instruction.reason;
    case "call":
      // Code that was not inlined could read what the objective leaves in module state.
      return writesState || isReached() ? instruction.reason() : undefined;
    case "compute": {
      const { escape } = instruction.operation;
      return escape && isReached()
        ? `a value that depends on x goes into ${escape} at ${describeSite(instruction.site)}`
        : undefined;
    }
    default:
      return undefined;
  }
}
