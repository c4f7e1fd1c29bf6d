/** The angle of (a, b) in turns, from −1/4 to 3/4: it jumps across the negative b axis. */
function turns(a: number, b: number): number {
  const angle = Math.atan(b / a) / (2 * Math.PI);
  return a < 0 ? angle + 0.5 : angle;
}

/**
 * The helical valley of Fletcher and Powell. Moré, Garbow and Hillstrom (1981), problem 7.
 * @start helicalValleyStart(3)
 */
export function helicalValley(x: number[]): number {
  const [a, b, height] = x;
  return 100 * ((height - 10 * turns(a, b)) ** 2 + (Math.hypot(a, b) - 1) ** 2) + height ** 2;
}

export function helicalValleyGradient(x: number[]): number[] {
  const [a, b, height] = x;
  const radius = Math.hypot(a, b);
  const lift = 200 * (height - 10 * turns(a, b));
  const around = (5 * lift) / (Math.PI * radius ** 2);
  const outward = (200 * (radius - 1)) / radius;
  return [outward * a + around * b, outward * b - around * a, lift + 2 * height];
}

export function helicalValleyStart(_n: number): number[] {
  return [-1, 0, 0];
}
