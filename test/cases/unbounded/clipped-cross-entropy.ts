const hours = [1, 2, 3, 6, 7, 8];
const passed = [0, 0, 0, 1, 1, 1];

/** @start { w: 0, b: 0 } */
export function loss({ w, b }: { w: number; b: number }): number {
  return hours.reduce((sum, h, i) => {
    const p = 1 / (1 + Math.exp(-(w * h + b)));
    return sum - (passed[i] ? Math.log(p) : Math.log(1 - p));
  }, 0);
}
