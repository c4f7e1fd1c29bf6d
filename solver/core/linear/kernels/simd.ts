import type { Kernels } from "./kernels";
import { passesModule } from "./passes";

/** The part of the WebAssembly API in use, since the core is compiled without any host's types. */
interface WebAssemblyApi {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Passes };
}

/** The exports of passes.wat. Each takes the addresses of its vectors, and last their length in bytes. */
type Passes = Record<Exclude<keyof Kernels, "allocate" | "release">, (...operands: number[]) => number>;

const PAGE_BYTES = 65_536;
/** Addresses must stay positive as 32-bit integers. */
const MOST_BYTES = 2 ** 31;
const MOST_SPARE_BYTES = 2 ** 24;
/** What one round of a loop takes from each vector. */
const ROUND_BYTES = 32;

/** A memory with the passes that work on it. */
interface Machine {
  buffer: ArrayBuffer;
  passes: Passes;
}

let compiled: object | undefined;
/** The machine of an earlier run. Fresh memory costs a short run more than its arithmetic does. */
let spare: Machine | undefined;

function acquire(totalBytes: number): Machine | undefined {
  try {
    const { Module, Memory, Instance } = (globalThis as unknown as { WebAssembly: WebAssemblyApi })
      .WebAssembly;
    const reused = spare;
    spare = undefined;
    if (reused !== undefined && reused.buffer.byteLength >= totalBytes) return reused;
    compiled ??= new Module(passesModule);
    const memory = new Memory({ initial: Math.ceil(totalBytes / PAGE_BYTES) });
    return { buffer: memory.buffer, passes: new Instance(compiled, { env: { memory } }).exports };
  } catch {
    // The host has no WebAssembly or no SIMD, forbids compiling, or cannot reserve the memory.
    return undefined;
  }
}

/** Kernels with room for `count` vectors of n doubles, or undefined where they cannot run. */
export function simdKernels(n: number, count: number): Kernels | undefined {
  // Each vector is padded with zeros to whole rounds.
  const bytes = ROUND_BYTES * Math.ceil((8 * n) / ROUND_BYTES);
  const machine = bytes * count < MOST_BYTES ? acquire(bytes * count) : undefined;
  if (machine === undefined) return undefined;
  const { dot, sumSquares, addAndDot, scaleAndDot, addSquares } = machine.passes;
  let allocated = 0;
  return {
    allocate: () => new Float64Array(machine.buffer, bytes * allocated++, bytes / 8).fill(0).subarray(0, n),
    dot: (u, v) => dot(u.byteOffset, v.byteOffset, bytes),
    sumSquares: (w, u) => sumSquares(w.byteOffset, u.byteOffset, bytes),
    // Infinity or NaN times the zeros of the padding would leave NaN there for good.
    addAndDot: (q, a, u, v) =>
      Number.isFinite(a) ? addAndDot(q.byteOffset, a, u.byteOffset, v.byteOffset, bytes) : NaN,
    scaleAndDot: (q, a, u, v) =>
      Number.isFinite(a) ? scaleAndDot(q.byteOffset, a, u.byteOffset, v.byteOffset, bytes) : NaN,
    addSquares(q, a, u) {
      if (Number.isFinite(a)) addSquares(q.byteOffset, a, u.byteOffset, bytes);
    },
    release() {
      if (machine.buffer.byteLength <= MOST_SPARE_BYTES) spare = machine;
    },
  };
}
