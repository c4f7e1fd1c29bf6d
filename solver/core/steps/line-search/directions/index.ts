import { scaledLbfgs } from "./scaled-lbfgs";
import type { DirectionSpec } from "../parts";
import { cd, dy, dyhs, fr, hs, ls, prp, prpPlus } from "./classical";
import { dprp } from "./dprp";
import { gradientLike } from "./gradient-like";
import { hz, hzPlain } from "./hz";
import { lbfgs } from "./lbfgs";
import { mfr } from "./mfr";
import { mprp } from "./mprp";
import { steepest } from "./steepest";

export const directions: Record<string, DirectionSpec> = {
  hz,
  "hz-plain": hzPlain,
  dprp,
  mprp,
  "gradient-like": gradientLike,
  mfr,
  dy,
  dyhs,
  prp,
  "prp+": prpPlus,
  fr,
  hs,
  cd,
  ls,
  steepest,
  lbfgs,
  "scaled-lbfgs": scaledLbfgs,
};
