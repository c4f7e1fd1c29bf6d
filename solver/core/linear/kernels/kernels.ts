import { dot } from "../vectors";

/** The passes over memory that dominate L-BFGS. They take only vectors that `allocate` gave. */
export interface Kernels {
  /** A vector of zeros. */
  allocate(): Float64Array;
  dot(u: Float64Array, v: Float64Array): number;
  /** Σ wᵢ·uᵢ² */
  sumSquares(w: Float64Array, u: Float64Array): number;
  /** q += a·u, and then v·q. */
  addAndDot(q: Float64Array, a: number, u: Float64Array, v: Float64Array): number;
  /** qᵢ *= a·uᵢ, and then v·q. */
  scaleAndDot(q: Float64Array, a: number, u: Float64Array, v: Float64Array): number;
  /** qᵢ += a·uᵢ² */
  addSquares(q: Float64Array, a: number, u: Float64Array): void;
  /** Gives up every vector, for a later run to use the memory. */
  release(): void;
}

function sumSquares(w: Float64Array, u: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < u.length; i++) sum += w[i] * u[i] * u[i];
  return sum;
}

function addAndDot(q: Float64Array, a: number, u: Float64Array, v: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < q.length; i++) {
    q[i] += a * u[i];
    sum += v[i] * q[i];
  }
  return sum;
}

function scaleAndDot(q: Float64Array, a: number, u: Float64Array, v: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < q.length; i++) {
    q[i] *= a * u[i];
    sum += v[i] * q[i];
  }
  return sum;
}

function addSquares(q: Float64Array, a: number, u: Float64Array): void {
  for (let i = 0; i < q.length; i++) q[i] += a * u[i] * u[i];
}

/** In JavaScript, with sums taken in order. */
export function plainKernels(n: number): Kernels {
  return {
    allocate: () => new Float64Array(n),
    dot,
    sumSquares,
    addAndDot,
    scaleAndDot,
    addSquares,
    release: () => {},
  };
}
