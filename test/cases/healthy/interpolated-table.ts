const table = [0, 1.1, 2.5, 4.2, 6.4, 9.0, 12.1];

function lookup(position: number): number {
  const i = Math.min(table.length - 2, Math.max(0, Math.floor(position)));
  return table[i] + (position - i) * (table[i + 1] - table[i]);
}

/** @start [1.3, 0] */
export const miss = ([dial, trim]: number[]) => (lookup(dial) - 5) ** 2 + (trim - 0.1 * dial) ** 2;
