let warm = 1;

function solveKepler(mean: number, e: number): number {
  let anomaly = warm;
  for (let k = 0; k < 50; k++) {
    const step = (anomaly - e * Math.sin(anomaly) - mean) / (1 - e * Math.cos(anomaly));
    anomaly -= step;
    if (Math.abs(step) < 1e-13) break;
  }
  warm = 1;
  return anomaly;
}

/** @start [0.1] */
export const sse = ([e]: number[]) => (solveKepler(1, e) - 1.29) ** 2 + (solveKepler(2, e) - 2.23) ** 2;
