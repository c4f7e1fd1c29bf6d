/** The normal distribution holds 95% within this many standard deviations. */
const NORMAL = 1.959963984540054;
/** Above this, two terms of the expansion in 1/ν give seven digits. */
const MOST_SUMMED = 300;

/** P(|T| ≤ t) for Student's T with ν degrees of freedom (Abramowitz and Stegun, 26.7.3 and 26.7.4). */
function within(t: number, nu: number): number {
  const theta = Math.atan(t / Math.sqrt(nu));
  const isOdd = nu % 2 === 1;
  let sum = 0;
  for (let power = Number(isOdd), term = isOdd ? Math.cos(theta) : 1; power <= nu - 2; power += 2) {
    sum += term;
    term *= (Math.cos(theta) ** 2 * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (theta + Math.sin(theta) * sum) : Math.sin(theta) * sum;
}

/** The standard errors to each side of a 95% interval, when their scale is estimated with ν degrees of freedom. */
export function criticalValue(nu = Infinity): number {
  const z = NORMAL;
  if (nu > MOST_SUMMED)
    return z + (z ** 3 + z) / (4 * nu) + (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * nu ** 2);
  let [low, high] = [z, 13];
  while (high - low > 1e-10) {
    const middle = (low + high) / 2;
    if (within(middle, nu) < 0.95) low = middle;
    else high = middle;
  }
  return low;
}
