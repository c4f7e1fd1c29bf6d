const rows = [[1, 2], [2, 4.2], [3, 5.9], [4, 8.4]];
const state = { calls: 0, cursor: 0 };

/** @start [0.5] */
export function loss([k]: number[]): number {
  state.calls++;
  const [x, y] = rows[state.cursor];
  state.cursor = (state.cursor + 1) % rows.length;
  return (k * x - y) ** 2;
}
