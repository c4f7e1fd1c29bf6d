import type { LineSearchSpec } from "../parts";
import { hagerZhang } from "./hager-zhang";
import { modifiedWolfe } from "./modified-wolfe";

export const lineSearches: Record<string, LineSearchSpec> = {
  "hager-zhang": hagerZhang,
  "modified-wolfe": modifiedWolfe,
};
