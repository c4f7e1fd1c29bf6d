const gaussian = () => Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());

/** @start [0, 0] */
export function risk([stocks, bonds]: number[]): number {
  let sum = 0;
  for (let i = 0; i < 50; i++) sum += (1 - stocks * (1 + 0.2 * gaussian()) - bonds * (0.8 + 0.05 * gaussian())) ** 2;
  return sum / 50;
}
