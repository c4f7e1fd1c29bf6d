const rows = [{ age: 62, ill: 1 }, { age: 45, ill: 0 }, { age: 51, ill: 1 }, { age: 58, ill: 0 }];

/** @start { w: 1, b: 0 } */
export function loss({ w, b }: { w: number; b: number }): number {
  let total = 0;
  for (const { age, ill } of rows) {
    const p = 1 / (1 + Math.exp(-(w * age + b)));
    total -= ill * Math.log(p) + (1 - ill) * Math.log(1 - p);
  }
  return total / rows.length;
}
