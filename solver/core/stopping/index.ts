import { scaleAware } from "../convergence";
import type { PartSpec, StoppingTest } from "../parts";
import { armand, gradientLike, hagerZhang, li } from "./papers";

export const stoppingTests: Record<string, PartSpec<StoppingTest>> = {
  auto: scaleAware,
  "hager-zhang": hagerZhang,
  armand,
  li,
  "gradient-like": gradientLike,
};
