import { badScaling } from "./bad-scaling";
import type { Cause } from "./cause";
import { flat } from "./flat";
import { gradientMismatch } from "./gradient-mismatch";
import { kink } from "./kink";
import { lineSearchFailed } from "./line-search-failed";
import { mutatesInput } from "./mutates-input";
import { nondeterministic } from "./nondeterministic";
import { notANumber } from "./not-a-number";
import { notDescent } from "./not-descent";
import { notFinite } from "./not-finite";
import { plateau } from "./plateau";
import { roundingLimit } from "./rounding-limit";
import { saddle } from "./saddle";
import { threw } from "./threw";
import { unbounded } from "./unbounded";
import { unusedVariable } from "./unused-variable";

/** A cause stands above every cause whose symptoms it can produce. */
export const causes: readonly Cause[] = [
  notANumber,
  threw,
  nondeterministic,
  gradientMismatch,
  unbounded,
  notFinite,
  flat,
  kink,
  saddle,
  roundingLimit,
  badScaling,
  notDescent,
  plateau,
  lineSearchFailed,
  mutatesInput,
  unusedVariable,
];
