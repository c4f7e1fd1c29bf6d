const inParallel = (a: number, b: number) => 1 / (1 / a + 1 / b);
const readings = [[0.1, 6.9], [0.2, 13.5], [0.3, 20.6]];

/** @start [100, 300] */
export const misfit = ([first, second]: number[]) =>
  readings.reduce((sum, [amps, volts]) => sum + (amps * inParallel(first, second) - volts) ** 2, 0);
