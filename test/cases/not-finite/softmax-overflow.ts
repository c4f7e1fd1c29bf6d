const incomes = [21000, 48000, 35000, 90000];
const bought = [0, 1, 1, 0];

/** @start [0, 1] */
export function loss(bias: number, weight: number): number {
  return incomes.reduce((total, income, i) => {
    const odds = Math.exp(bias + weight * income);
    const p = odds / (1 + odds);
    return total + (p - bought[i]) ** 2;
  }, 0);
}
