const samples = [
  { size: 1.0, age: 2.0, sick: 0 }, { size: 1.5, age: 1.0, sick: 0 }, { size: 2.0, age: 2.5, sick: 0 },
  { size: 3.5, age: 3.0, sick: 1 }, { size: 4.0, age: 1.5, sick: 1 }, { size: 5.0, age: 4.0, sick: 1 },
];

/** @start [0, 0, 0] */
export function loss(w: number[]): number {
  return samples
    .map(({ size, age, sick }) => Math.log(1 + Math.exp(-(2 * sick - 1) * (w[0] + w[1] * size + w[2] * age))))
    .reduce((a, b) => a + b);
}
