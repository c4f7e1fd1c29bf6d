const hertz = [100, 300, 1000, 3000, 10000];
const ohmsSeen = [16600, 7090, 4960, 4730, 4700];

/**
 * @start { ohms: 1000, farads: 2e-7 }
 * @method gradient-like
 * @maxEvaluations 2000
 */
export function misfit({ ohms, farads }: { ohms: number; farads: number }): number {
  return hertz.reduce((sum, f, i) => sum + (Math.hypot(ohms, 1 / (2 * Math.PI * f * farads)) - ohmsSeen[i]) ** 2, 0);
}
