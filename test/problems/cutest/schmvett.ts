import { filled, zeros } from "./vectors";

/** π as rounded in the reference values. */
const PI = 3.141593;

/**
 * The function of Schmidt and Vetters (1970), chained.
 * @start schmvettStart(5000)
 */
export function schmvett(x: number[]): number {
  let sum = 0;
  for (let i = 0; i < x.length - 2; i++) {
    sum -= 1 / (1 + (x[i] - x[i + 1]) ** 2);
    sum -= Math.sin((PI * x[i + 1] + x[i + 2]) / 2);
    sum -= Math.exp(-(((x[i] + x[i + 2]) / x[i + 1] - 2) ** 2));
  }
  return sum;
}

export function schmvettGradient(x: number[]): number[] {
  const g = zeros(x.length);
  for (let i = 0; i < x.length - 2; i++) {
    const gap = x[i] - x[i + 1];
    const ratio = (x[i] + x[i + 2]) / x[i + 1];
    const peak = (2 * gap) / (1 + gap * gap) ** 2;
    const wave = -0.5 * Math.cos((PI * x[i + 1] + x[i + 2]) / 2);
    const bell = (2 * (ratio - 2) * Math.exp(-((ratio - 2) ** 2))) / x[i + 1];
    g[i] += peak + bell;
    g[i + 1] += PI * wave - peak - bell * ratio;
    g[i + 2] += wave + bell;
  }
  return g;
}

export function schmvettStart(n: number): number[] {
  return filled(n, 0.5);
}
