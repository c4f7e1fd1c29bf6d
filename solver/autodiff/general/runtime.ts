import type { SiteId } from "../sites";
import { plain } from "./active";
import { add, arithmetic, multiply, negate, numeric, plus, power, step, subtract } from "./arithmetic";
import { call, construct } from "./calls";
import { twins } from "./builtins/foreign";
import { key, text } from "./conversions";
import { addScope, deferredTwin } from "./deferred-twins";
import { tapeState } from "./evaluation";
import { get, keep, made, patternKey, put, rest, set, spreadable } from "./members";
import { bitwise, compare, test } from "./operators";
import { iterable, mayBeShadowed } from "./shadows";
import { enter, see } from "./value-log";

/** Plain code is about to run with the tape on. Returns false, so that it does. */
function unsupported(site: SiteId, syntax: string): false {
  tapeState.current?.escape(site, `code with ${syntax}`);
  return false;
}

/** What instrumented code calls. */
export const runtime = {
  /** Whether a tape is on. This one read is all that a plain call pays. */
  on: false,
  /** Whether the evaluation is being recorded for diagnosis. */
  detailed: false,
  twins,
  arithmetic,
  add,
  subtract,
  multiply,
  power,
  bitwise,
  compare,
  negate,
  numeric,
  plus,
  step,
  test,
  key,
  text,
  plain,
  mayBeShadowed,
  get,
  set,
  put,
  keep,
  made,
  patternKey,
  rest,
  iterable,
  spreadable,
  call,
  construct,
  see,
  enter,

  /** A target for destructuring that hands on what it is assigned. */
  sink: (assign: (value: unknown) => void): object => Object.defineProperty({}, "value", { set: assign }),

  loop(site: SiteId, counters: object): void {
    const evaluation = tapeState.current;
    evaluation?.journal?.noteLoop(site, evaluation.callers.length, counters);
  },

  /** A `return`. */
  leave(site: SiteId, value: unknown): unknown {
    const evaluation = tapeState.current;
    if (!evaluation) return plain(value);
    if (evaluation.journal && evaluation.callers.length === 1)
      evaluation.journal.lastReturn = { site, value };
    return value;
  },

  addScope,
  unsupported,

  hasTwin(site: SiteId): boolean {
    twins.entered++;
    const { unsupported: syntax } = deferredTwin(site, "continuation");
    return syntax === undefined || unsupported(site, syntax);
  },

  twinAt(site: SiteId): unknown {
    const twin = deferredTwin(site, "continuation");
    return twin.unsupported === undefined ? twin.code : undefined;
  },
};

export type Runtime = typeof runtime;
