const wanted = [200, 90, 30];
const pixels = new Uint8ClampedArray(3);

/** @start [0.4, 0.4, 0.4] */
export function difference(rgb: number[]): number {
  for (let i = 0; i < 3; i++) pixels[i] = 255 * rgb[i];
  return wanted.reduce((sum, v, i) => sum + (pixels[i] - v) ** 2, 0);
}
