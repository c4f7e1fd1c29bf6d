import { randomInt } from "node:crypto";

export const randomSeed = (): number => randomInt(2 ** 31);

/** Replaces `Math.random` with a seeded generator (sfc32), so that a run can be replayed. */
export function seedRandom(seed: number): void {
  const state = Int32Array.of(seed, 0x243f6a88, 0x13198a2e, 1);
  const next = (): number => {
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result >>> 0;
  };
  for (let i = 0; i < 16; i++) next();
  Math.random = function random(): number {
    return ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
  };
}
