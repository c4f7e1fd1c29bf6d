const visits = [[0, 4], [0, 6], [0, 5], [1, 0], [1, 0]];

/** @start { base: 0, weekend: 0 } */
export function nll(p: { base: number; weekend: number }): number {
  return visits.reduce((s, [isWeekend, k]) => s + Math.exp(p.base + p.weekend * isWeekend) - k * (p.base + p.weekend * isWeekend), 0);
}
