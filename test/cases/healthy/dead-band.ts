const outside = (error: number) => (Math.abs(error) < 0.5 ? 0 : (Math.abs(error) - 0.5) ** 2);

/** @start [9, -4] */
export const cost = ([a, b]: number[]) => 3 + outside(a - 2) + outside(b - 1) + outside(a + b - 3);
