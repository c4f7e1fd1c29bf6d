import { huber, huberSlope } from "./lib/huber";

/** @start [50, 40] */
export function cost([a, b]: number[]): number {
  return huber(a - 1) + huber(b - 2) + 0.1 * (a + b - 8) ** 2;
}

export function costGradient([a, b]: number[]): number[] {
  const shared = 0.2 * (a + b - 8);
  return [huberSlope(a - 1) + shared, huberSlope(b - 2) + shared];
}
