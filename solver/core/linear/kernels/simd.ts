import { assemble, doWhile, f64, f64x2, i32, local, types, type Code } from "./assembler";
import type { Kernels } from "./kernels";

/** The part of the WebAssembly API in use, since the core is compiled without any host's types. */
interface WebAssemblyApi {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Record<string, Pass> };
}

/** Takes the addresses of its vectors, and their length in bytes. */
type Pass = (q: number, a: number, u: number, v: number, bytes: number) => number;

const PAGE_BYTES = 65_536;
/** Addresses must stay positive as 32-bit integers. */
const MOST_BYTES = 2 ** 31;
const MOST_SPARE_BYTES = 2 ** 24;
/** Each round of a loop takes two pairs of doubles, with a sum for each so that the additions overlap. */
const ROUND_BYTES = 32;

const [Q, A, U, V, BYTES, POSITION, SCALAR, ENTRY, FIRST_SUM, SECOND_SUM] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
const signature = {
  parameters: [types.i32, types.f64, types.i32, types.i32, types.i32],
  result: types.f64,
  locals: [types.i32, types.v128, types.v128, types.v128, types.v128],
};

/** A loop that returns v·e, for the entries e = `formula(q, a·u, u)`, which may also replace those of q. */
function pass(formula: (q: Code, au: Code, u: Code) => Code, mode: "read" | "replace"): Code {
  const address = (vector: number): Code => i32.add(local.get(vector), local.get(POSITION));
  const halfRound = (sum: number, offset: number): Code[] => {
    const load = (vector: number): Code => f64x2.load(address(vector), offset);
    const entry = formula(load(Q), f64x2.multiply(local.get(SCALAR), load(U)), load(U));
    return [
      local.set(ENTRY, entry),
      mode === "replace" ? f64x2.store(address(Q), offset, local.get(ENTRY)) : [],
      local.set(sum, f64x2.add(local.get(sum), f64x2.multiply(load(V), local.get(ENTRY)))),
    ];
  };
  const advance = local.set(POSITION, i32.add(local.get(POSITION), i32.constant(ROUND_BYTES)));
  const total = f64x2.add(local.get(FIRST_SUM), local.get(SECOND_SUM));
  return [
    ...local.set(SCALAR, f64x2.splat(local.get(A))),
    ...doWhile(
      [...halfRound(FIRST_SUM, 0), ...halfRound(SECOND_SUM, ROUND_BYTES / 2), advance],
      i32.lessThan(local.get(POSITION), local.get(BYTES)),
    ),
    ...f64.add(f64x2.lane(total, 0), f64x2.lane(total, 1)),
  ];
}

function assemblePasses(): Uint8Array {
  return assemble(signature, {
    dot: pass((q) => q, "read"),
    sumSquares: pass((q, _au, u) => f64x2.multiply(q, u), "read"),
    add: pass(f64x2.add, "replace"),
    scale: pass(f64x2.multiply, "replace"),
    addSquares: pass((q, au, u) => f64x2.add(q, f64x2.multiply(au, u)), "replace"),
  });
}

/** A memory with the passes that work on it. */
interface Machine {
  buffer: ArrayBuffer;
  passes: Record<string, Pass>;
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
    compiled ??= new Module(assemblePasses());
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
  const { dot, sumSquares, add, scale, addSquares } = machine.passes;
  // Infinity or NaN times the zeros of the padding would leave NaN there for good.
  const run = (kernel: Pass, q: Float64Array, a: number, u: Float64Array, v: Float64Array): number =>
    Number.isFinite(a) ? kernel(q.byteOffset, a, u.byteOffset, v.byteOffset, bytes) : NaN;
  let allocated = 0;
  return {
    allocate: () => new Float64Array(machine.buffer, bytes * allocated++, bytes / 8).fill(0).subarray(0, n),
    dot: (u, v) => run(dot, u, 0, u, v),
    sumSquares: (w, u) => run(sumSquares, w, 0, u, u),
    addAndDot: (q, a, u, v) => run(add, q, a, u, v),
    scaleAndDot: (q, a, u, v) => run(scale, q, a, u, v),
    addSquares: (q, a, u) => void run(addSquares, q, a, u, u),
    release() {
      if (machine.buffer.byteLength <= MOST_SPARE_BYTES) spare = machine;
    },
  };
}
