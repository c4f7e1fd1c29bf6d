import type { PartSpec, StoppingTest } from "../../steps/line-search/parts";
import { armand, gradientLike, hagerZhang, li } from "./papers";
import { scaleAware } from "./settling";

export const stoppingTests: Record<string, PartSpec<StoppingTest>> = {
  auto: scaleAware,
  "hager-zhang": hagerZhang,
  armand,
  li,
  "gradient-like": gradientLike,
};
