import { minimize } from "../../../solver/library";
import { diagnosed, subjectOfSource } from "../../diagnose/diagnosed";
import { challenge, hasOpenValley } from "./challenger";
import { Dice, scatteredStart, smoothFamilies } from "./families";
import { roughFamilies } from "./rough-families";

export const families = { ...smoothFamilies, ...roughFamilies };

export const routes = ["source", "library"] as const;

/** Keeps the runs that head for infinity short. */
const maxEvaluations = 20_000;

/** A claim to the resolution of f is refuted by a fall of this many of its steps. */
const STEPS_TO_REFUTE = 5;

export interface AuditedRun {
  family: string;
  seed: number;
  route: (typeof routes)[number];
  status: string;
  code?: string;
  f: number;
  /**
   * "refuted": it converged, and the challenger got lower. "unconfirmed": it did not converge, at a point that the
   * challenger can neither beat nor leave along a level valley, and where f is smooth or its roughness can be read.
   */
  outcome: "confirmed" | "refuted" | "unconfirmed" | "no minimum claimed";
  lower?: number;
}

export function auditedProblem(family: string, seed: number) {
  const dice = new Dice(1000 * seed + Object.keys(families).indexOf(family));
  const fit = families[family](dice);
  const { source, truth } = fit;
  const objective: (x: number[]) => number = new Function(`${source}\nreturn objective;`)();
  return { ...fit, objective, start: scatteredStart(dice, truth) };
}

/** One generated fit from one start, with source and through the library. */
export async function audit(family: string, seed: number): Promise<AuditedRun[]> {
  const { source, truth, objective, start, hasKinks, isConvex, stepAt } = auditedProblem(family, seed);
  if (!Number.isFinite(objective(start))) return [];
  const tagged = source.replace(
    "function objective",
    `/** @start ${JSON.stringify(start)} */\nfunction objective`,
  );
  const withSource = diagnosed(await subjectOfSource(tagged, { maxEvaluations }));
  const bare = minimize(objective, start, { maxEvaluations });
  const ends = [
    {
      status: withSource.status,
      code: withSource.findings[0]?.code,
      x: [...(withSource.result?.x ?? start)],
    },
    { status: bare.status, code: bare.diagnostics[0]?.code, x: bare.x },
  ];
  // Data with no noise make f vanish, so nine digits of the model stand in for its own. Each rounded term has a step.
  const steps = source.includes("Math.round") ? 30e-7 : 0;
  const digits = (hasKinks ? 1e-9 : 1e-18) * Math.abs(objective(truth.map((value) => 1.5 * value)) || 0);
  return ends.map(({ status, code, x }, k) => {
    const floor = steps + digits + STEPS_TO_REFUTE * (stepAt?.(objective(x)) ?? 0);
    const { lower, isEnclosed, isSmooth } = challenge(objective, x, floor, isConvex || stepAt !== undefined);
    // Only the source shows a kink.
    const canBeConfirmed = isSmooth || stepAt !== undefined || (hasKinks && routes[k] === "source");
    const isMinimum = () =>
      !lower && isEnclosed && canBeConfirmed && steps === 0 && !hasOpenValley(objective, x, floor);
    const outcome =
      status === "converged"
        ? lower
          ? "refuted"
          : "confirmed"
        : isMinimum()
          ? "unconfirmed"
          : "no minimum claimed";
    return { family, seed, route: routes[k], status, code, f: objective(x), outcome, lower: lower?.f };
  });
}
