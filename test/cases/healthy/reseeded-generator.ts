let seed = 1;
const next = () => (seed = (seed * 16807) % 2147483647) / 2147483647;

/** @start [0] */
export function expectedCost([order]: number[]): number {
  seed = 42;
  let sum = 0;
  for (let day = 0; day < 100; day++) sum += (order - 50 * next()) ** 2;
  return sum / 100;
}
