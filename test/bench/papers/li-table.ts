import type { SolverOptions } from "../../../solver/core/options";
import { cutestProblems, extraProblems } from "../../problems";
import { corrected, readPublished } from "./published";

/** Li, Feng and Liu (2012), §5. */
export const liConditions: SolverOptions = { stop: "li", maxIterations: 10_000 };

/** The rows of their Table 2 whose problems we have too. */
export function liRows(): Record<string, string>[] {
  const names = [...cutestProblems, ...extraProblems].map(({ name }) => name);
  return readPublished("li-table2.csv").filter(
    ({ name, note }) => names.includes(name) && !corrected.includes(name) && !note.includes("damaged"),
  );
}
