const rows = [{ t: 0, v: "1.0" }, { t: 1, v: "2.1" }, { t: 2, v: "n/a" }, { t: 3, v: "4.2" }].map((row) => ({
  t: row.t,
  v: Number(row.v),
}));

/** @start [0, 0] */
export function sse([a, b]: number[]): number {
  let sum = 0;
  for (const row of rows) {
    const predicted = a + b * row.t;
    const residual = predicted - row.v;
    sum += residual * residual;
  }
  return sum;
}
