const drag = [9, 7, 5.5, 4.2, 3.6, 3.9, 5, 7, 10];

/** @start [1.5] */
export function resistance([angle]: number[]): number {
  return drag[Math.floor(angle)] ?? 20;
}
