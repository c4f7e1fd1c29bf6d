import type { PartSpec, StoppingTest } from "../parts";
import { pointTest } from "../stopping/gradient";

export const scaleAware: PartSpec<StoppingTest> = {
  summary: "The gradient is negligible beside its size at the start",
  source: "Downhill",
  create(_parameters, { approximateGradient }) {
    const share = approximateGradient ? 1e-7 : 1e-10;
    let bound: number | undefined;
    return pointTest(
      ({ gradientNorm }) => gradientNorm <= (bound ??= share * gradientNorm),
      () => "The gradient is negligible beside its size at the start.",
    );
  },
};
