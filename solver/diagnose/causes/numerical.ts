import type { Cause } from "./cause";
import { badScaling } from "./bad-scaling";
import { flat } from "./flat";
import { gradientMismatch } from "./gradient-mismatch";
import { kink } from "./kink";
import { lineSearchFailed } from "./line-search-failed";
import { notDescent } from "./not-descent";
import { notFinite } from "./not-finite";
import { notSquares } from "./not-squares";
import { notUnique } from "./not-unique";
import { roundingLimit } from "./rounding-limit";
import { saddle } from "./saddle";
import { unbounded } from "./unbounded";
import { unusedVariable } from "./unused-variable";

/** The causes that need no parser, so that the library can ship them. Each stands above those it can mimic. */
export const numericalCauses: readonly Cause[] = [
  gradientMismatch,
  unbounded,
  notFinite,
  flat,
  kink,
  roundingLimit,
  saddle,
  badScaling,
  notDescent,
  lineSearchFailed,
  unusedVariable,
  notUnique,
  notSquares,
];
