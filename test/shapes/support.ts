import { join } from "node:path";
import { createAutodiff } from "../../solver/autodiff";
import { ObjectiveFile, type LoadRequest } from "../../solver/objective/load-objective";
import type { Finding } from "../../solver/trace/finding";
import { temporaryFolder } from "../support/files";

/** The least-squares line through `points` has this slope and level. */
export const bestLine = [1.98, 1.03];

/** Adds `points` as line 1, and spells `MISFIT(rows)` out as the squared misses of the line `p`. */
export const withPoints = (source: string) =>
  "const points = [[0, 1], [1, 3.1], [2, 4.9], [3, 7]];\n" +
  source.replace(/MISFIT\(([\w.#]+)\)/g, "$1.reduce((sum, [t, y]) => sum + (p[0] * t + p[1] - y) ** 2, 0)");

/** Loads a function in this process, where the program goes on after its call. */
export async function loadShape(source: string, { file = "fit.ts", ...request }: Partial<LoadRequest> = {}) {
  const autodiff = createAutodiff();
  const warnings: Finding[] = [];
  const objective = await new ObjectiveFile({
    ...request,
    file: join(temporaryFolder({ [file]: withPoints(source) }), file),
    instrumenter: autodiff.instrumenter,
    onWarning: (finding) => warnings.push(finding),
  })
    .compile()
    .load();
  return { objective, autodiff, warnings };
}

/** What loading throws. */
export const refusalOf = (source: string, request?: Partial<LoadRequest>) =>
  loadShape(source, request).then(
    () => Promise.reject(new Error("It was not refused.")),
    (error) => error,
  );
