/**
 * @start new Float64Array(6).fill(2)
 * @direction prp
 * @lineSearch goldstein
 */
export function energy(u: Float64Array): number {
  let total = u[0] ** 2;
  for (let i = 1; i < u.length; i++) total += (u[i] - u[i - 1] - 1) ** 4 + (u[i] - i) ** 2;
  return total;
}
