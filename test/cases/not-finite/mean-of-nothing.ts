const readings = [{ site: "a", v: 1 }, { site: "a", v: 3 }];

/** @start [0] */
export function cost([level]: number[]): number {
  const chosen = readings.filter((r) => r.site === "b");
  const total = chosen.reduce((s, r) => s + (r.v - level) ** 2, 0);
  return total / chosen.length;
}
