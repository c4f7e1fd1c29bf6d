import type { FirstStepRule, PartSpec } from "../parts";
import { backtrack } from "./backtrack";
import { barzilaiBorwein } from "./barzilai-borwein";
import { hagerZhang } from "./hager-zhang";
import { natural } from "./natural";
import { shannoPhua } from "./shanno-phua";
import { slopeRatio } from "./slope-ratio";
import { unit } from "./unit";

export const firstSteps: Record<string, PartSpec<FirstStepRule>> = {
  "hager-zhang": hagerZhang,
  "shanno-phua": shannoPhua,
  "slope-ratio": slopeRatio,
  "barzilai-borwein": barzilaiBorwein,
  unit,
  natural,
  backtrack,
};
