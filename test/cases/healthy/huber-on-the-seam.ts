const huber = (r: number) => (Math.abs(r) <= 1 ? 0.5 * r * r : Math.abs(r) - 0.5);

/** @start [5] */
export const loss = ([a]: number[]) => huber(a) + 0.5 * (a - 2) ** 2;
