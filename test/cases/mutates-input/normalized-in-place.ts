/** @start { axis: [1, 1], gain: 1 } */
export function cost(p: { axis: number[]; gain: number }): number {
  const length = Math.hypot(...p.axis);
  p.axis.forEach((v, i, axis) => {
    axis[i] = v / length;
  });
  return (p.axis[0] - 0.6) ** 2 + (p.axis[1] - 0.8) ** 2 + (p.gain - 2) ** 2;
}
