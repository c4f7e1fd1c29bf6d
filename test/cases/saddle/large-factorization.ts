const size = 40;
const rating = (u: number, i: number) => 2 + Math.sin(u) * Math.cos(i);

/** @start { users: Array(2 * size).fill(0.5), items: Array(2 * size).fill(0.5) } */
export function loss({ users, items }: { users: number[]; items: number[] }): number {
  let sum = 0;
  for (let u = 0; u < size; u++) {
    for (let i = 0; i < size; i += 3) sum += (users[2 * u] * items[2 * i] + users[2 * u + 1] * items[2 * i + 1] - rating(u, i)) ** 2;
  }
  return sum + 0.01 * [...users, ...items].reduce((s, v) => s + v * v, 0);
}
