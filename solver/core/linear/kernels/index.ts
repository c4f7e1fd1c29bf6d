import { plainKernels, type Kernels } from "./kernels";
import { simdKernels } from "./simd";

export type { Kernels };

/** Below this, calling WebAssembly takes longer than it saves. */
const FEWEST_FOR_SIMD = 16;

/** The fastest kernels that run here, with room for `count` vectors of n doubles. */
export function kernelsFor(n: number, count: number): Kernels {
  return (n >= FEWEST_FOR_SIMD ? simdKernels(n, count) : undefined) ?? plainKernels(n);
}
