const samples: Record<string, number>[] = [{ time: 1, height: 4.9 }, { time: 2, height: 19.8 }];

/** @start [5] */
export function sse([g]: number[]): number {
  let sum = 0;
  for (const s of samples) {
    const halfSquare = 0.5 * s.t * s.t;
    sum += (g * halfSquare - s.height) ** 2;
  }
  return sum;
}
