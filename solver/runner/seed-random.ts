import { randomInt } from "node:crypto";

export const randomSeed = (): number => randomInt(2 ** 31);

/** Of sfc32. */
const state = new Int32Array(4);

function next(): number {
  const result = (state[0] + state[1] + state[3]++) | 0;
  state[0] = state[1] ^ (state[1] >>> 9);
  state[1] = state[2] + (state[2] << 3);
  state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
  return result >>> 0;
}

function restart(seed: number, stream: number): void {
  state.set([seed, 0x243f6a88 + stream, 0x13198a2e, 1]);
  for (let i = 0; i < 16; i++) next();
}

/** Replaces `Math.random` with a seeded generator, so that a run can be replayed. */
export function seedRandom(seed: number): void {
  restart(seed, 0);
  Math.random = function random(): number {
    return ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
  };
}

/** Comes before each call under `@seed`. The numbers are not those that the file drew, with which they would correlate. */
export function repeatRandom(seed: number): void {
  restart(seed, 1);
}
