import { join } from "node:path";
import { loadObjective, type LoadRequest } from "../../solver/objective/load-objective";
import { temporaryFolder } from "./files";

type Options = Partial<LoadRequest> & { files?: Record<string, string | Uint8Array> };

/** Writes `source` as `file` (objective.ts unless given) beside any other `files`, and loads it. */
export function objectiveFromSource(source: string | Uint8Array, options: Options = {}) {
  const { files, file = "objective.ts", ...request } = options;
  return loadObjective({ ...request, file: join(temporaryFolder({ ...files, [file]: source }), file) });
}
