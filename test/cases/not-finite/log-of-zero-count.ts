const days = [1, 2, 3, 4, 5];
const cases = [2, 0, 7, 15, 31];

/** @start [0, 0.5] */
export function misfit([level, growth]: number[]): number {
  let sum = 0;
  days.forEach((day, i) => {
    const observed = Math.log(cases[i]);
    sum += (level + growth * day - observed) ** 2;
  });
  return sum;
}
