import type { Escape, Operation, Recording, Site } from "../../autodiff/recording";
import { hasNoFiniteSlope } from "./birth";
import { isSaturated } from "./hidden-slope";
import { SwitchReader, type Switch } from "./switches";

/** What is kept of a recording once its tape is reused. */
export interface Summary {
  gradient: Float64Array;
  /** The rounding error to expect in f, from that of each operation and its effect on f. */
  noise: number;
  /** The operation that is most to blame for it. */
  noisiest?: Operation;
  /** True when an operation that f depends on has no finite slope here, whatever the gradient made of it. */
  isSingular: boolean;
  /** True when some function is far out on its tail. */
  hasTail: boolean;
  /** The largest value that it computed. */
  largest: number;
  switches: Switch[];
  escapes: Escape[];
  inputWrites: Site[];
  /** True when it used random numbers or the time, or changed something that outlives it. */
  isImpure: boolean;
}

const shortFloats: Record<string, number> = { "Math.fround": 2 ** -24, "Math.f16round": 2 ** -11 };

export const isShortFloat = ({ name }: Operation): boolean => name in shortFloats;

function errorOf({ name, value, adjoint }: Operation): number {
  const error = Math.abs(adjoint * value) * (shortFloats[name] ?? Number.EPSILON / 2);
  return Number.isFinite(error) ? error : 0;
}

/** The error that a sum exposes when its terms nearly cancel, and otherwise 0. */
export function cancellationOf({ name, value, operands, adjoint }: Operation): number {
  if (name !== "-" && name !== "+") return 0;
  const size = Math.abs(Number(operands[0].value));
  return Math.abs(value) < 0.05 * size ? (Math.abs(adjoint) * size * Number.EPSILON) / 2 : 0;
}

export function summarize(recording: Recording, scales: Float64Array): Summary {
  const reader = new SwitchReader(recording, scales);
  let noise = 0;
  let noisiest: Operation | undefined;
  let worstBlame = 0;
  let isSingular = false;
  let hasTail = false;
  let largest = 0;
  for (let id = 0; id < recording.operationCount; id++) {
    const operation = recording.operation(id);
    reader.read(operation);
    hasTail ||= isSaturated(operation);
    isSingular ||= hasNoFiniteSlope(operation);
    largest = Math.max(largest, Math.abs(operation.value));
    const error = errorOf(operation);
    if (error > 0) noise = Math.hypot(noise, error);
    // The large terms made the error, but the subtraction that exposes it is where the code can change.
    const blame = Math.max(error, 10 * cancellationOf(operation));
    if (operation.site && blame > worstBlame) [noisiest, worstBlame] = [operation, blame];
  }
  return {
    gradient: recording.gradient.slice(),
    noise,
    noisiest,
    isSingular,
    hasTail,
    largest,
    switches: reader.finish(),
    escapes: [...recording.escapes],
    inputWrites: [...recording.inputWrites],
    isImpure: recording.impureCalls.length + recording.stateWrites.length > 0,
  };
}
