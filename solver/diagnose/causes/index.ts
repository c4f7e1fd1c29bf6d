import type { Cause } from "./cause";
import { mutatesInput } from "./mutates-input";
import { nondeterministic } from "./nondeterministic";
import { notANumber } from "./not-a-number";
import { threw } from "./threw";
import { wall } from "./wall";
import { numericalCauses } from "./numerical";

/** Every cause, in the order in which they are tried. */
export const causes: readonly Cause[] = [
  notANumber,
  threw,
  nondeterministic,
  ...numericalCauses,
  mutatesInput,
  wall,
];
