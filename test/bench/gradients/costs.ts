import { createAutodiff } from "../../../solver/autodiff";
import { compileGradient } from "../../../solver/autodiff/compiled";
import { GeneralTier } from "../../../solver/autodiff/general/general-tier";
import { loadObjective, type LoadRequest } from "../../../solver/objective/load-objective";
import { secondsOfEach, secondsSince } from "./timing";

const TAPE_BYTES = 2 ** 30;

export interface Costs {
  n: number;
  /** The seconds of one call of f, as the user wrote it. */
  seconds: number;
  /** Each of these three is a multiple of that. */
  handWritten: number;
  compiled: number;
  general: number;
  compileSeconds: number;
  /** The compiled gradient's distance from the hand-written one, over the latter's norm. */
  error: number;
}

/** Returns the reason instead if the objective does not compile. */
export async function measureCosts(request: LoadRequest): Promise<Costs | string> {
  const plain = await loadObjective(request);
  const objective = await loadObjective({ ...request, instrumenter: createAutodiff().instrumenter });
  const before = process.cpuUsage();
  const compiled = compileGradient(objective);
  const compileSeconds = secondsSince(before);
  if (!compiled.compiled) return compiled.reason;

  // Off the start, whose round numbers make pow and the branch predictor look faster than they are.
  const x = plain.start.map((value, i) => value * (1 + 0.01 * Math.sin(i + 1)) + 0.001 * Math.cos(i));
  const [gradient, reference] = [new Float64Array(x.length), new Float64Array(x.length)];
  // f and its gradient get their argument ready-made; the two tiers pay for building theirs.
  const [argument] = plain.argumentsAt(x);
  const [f, handGradient] = [plain.call, plain.userGradient!.call];
  const general = new GeneralTier(objective, TAPE_BYTES);
  const [seconds, ...others] = secondsOfEach([
    () => f(argument),
    () => [f(argument), handGradient(argument)],
    () => compiled.valueAndGradient(x, gradient),
  ]);
  // The tape runs last and by itself, so that its garbage is not collected on the others' time.
  const [generalSeconds] = secondsOfEach([() => general.attempt(x, reference)]);
  general.release();

  plain.userGradient!.evaluate(x, reference);
  const norm = (vector: Float64Array): number =>
    Math.sqrt(vector.reduce((sum, value) => sum + value ** 2, 0));
  return {
    n: x.length,
    seconds,
    handWritten: others[0] / seconds,
    compiled: others[1] / seconds,
    general: generalSeconds / seconds,
    compileSeconds,
    error: norm(gradient.map((value, i) => value - reference[i])) / norm(reference),
  };
}
