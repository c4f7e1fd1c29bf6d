const dose = [0, 0.1, 1, 10, 100];
const response = [0.02, 0.1, 0.48, 0.9, 0.99];

/** @start { ec50: 2, hill: 1 } */
export function sse(p: { ec50: number; hill: number }): number {
  let sum = 0;
  for (let i = 0; i < dose.length; i++) {
    const ratio = p.ec50 / dose[i];
    const predicted = 1 / (1 + ratio ** p.hill);
    sum += (predicted - response[i]) ** 2;
  }
  return sum;
}
