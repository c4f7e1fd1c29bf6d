import { noise, range } from "./noise";

const counts = range(5000).map((day) =>
  Math.round(12 + 8 * Math.sin(day / 300) + 10 * noise(day) ** 3 + 4 * noise(-day)),
);

/**
 * A smoothing spline for the logarithm of a daily rate, under a Poisson likelihood.
 * @start counts.map(() => 2)
 */
export function spline(logRates: number[]): number {
  let sum = 0;
  for (let day = 0; day < counts.length; day++) sum += Math.exp(logRates[day]) - counts[day] * logRates[day];
  for (let day = 2; day < counts.length; day++) {
    sum += 1e7 * (logRates[day] - 2 * logRates[day - 1] + logRates[day - 2]) ** 2;
  }
  return sum;
}
