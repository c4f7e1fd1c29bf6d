const ratings = [[5, 3, 1], [4, 2, 1], [1, 1, 5]];

/** @start { users: [0, 0, 0], items: [0, 0, 0] } */
export function loss({ users, items }: { users: number[]; items: number[] }): number {
  return ratings.flatMap((row, u) => row.map((r, i) => (users[u] * items[i] - r) ** 2)).reduce((a, b) => a + b);
}
