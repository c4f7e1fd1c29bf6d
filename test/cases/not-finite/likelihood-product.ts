const waits = Array.from({ length: 900 }, (_, i) => 1 + ((i * 37) % 11));

/** @start [0.5] */
export function nll([rate]: number[]): number {
  let likelihood = 1;
  for (const w of waits) likelihood *= rate * Math.exp(-rate * w);
  return -Math.log(likelihood);
}
