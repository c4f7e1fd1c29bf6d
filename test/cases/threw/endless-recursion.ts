function discounted(rate: number, year: number): number {
  return 1 + discounted(rate, year + 1) / (1 + rate);
}

/** @start [0.1] */
export const gap = (rate: number) => (discounted(rate, 0) - 12) ** 2;
