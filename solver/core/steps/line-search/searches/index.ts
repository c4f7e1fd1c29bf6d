import { tolerantWolfe } from "./tolerant-wolfe";
import type { LineSearchSpec } from "../parts";
import { armand } from "./armand";
import { armijo, armijoQuadratic, armijoQuartic } from "./armijo";
import { exact } from "./exact";
import { goldstein } from "./goldstein";
import { hagerZhang } from "./hager-zhang";
import { klessigPolak } from "./klessig-polak";
import { modifiedWolfe } from "./modified-wolfe";
import { moreThuente } from "./more-thuente";

export const lineSearches: Record<string, LineSearchSpec> = {
  "hager-zhang": hagerZhang,
  armand,
  "more-thuente": moreThuente,
  "modified-wolfe": modifiedWolfe,
  "klessig-polak": klessigPolak,
  armijo,
  "armijo-quartic": armijoQuartic,
  "armijo-quadratic": armijoQuadratic,
  goldstein,
  exact,
  "tolerant-wolfe": tolerantWolfe,
};
