const deadline = Date.now() + 1e9;

/** @start [4] */
export function cost([x]: number[]): number {
  if (Date.now() > deadline) throw new Error("too late");
  return Math.cosh(x - 1);
}
