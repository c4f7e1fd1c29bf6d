const loads = Array.from({ length: 40000 }, (_, i) => 5 + 5 * Math.sin(i));
const readings = loads.map((load, i) => 3.3 * load + 70.6 + Math.cos(i * i));

/** @start { gain: 1, offset: 1.2 } */
export function misfit({ gain, offset }: { gain: number; offset: number }): number {
  const setting = 10 * Math.floor(offset / 10);
  let sum = 0;
  for (let i = 0; i < loads.length; i++) sum += (gain * loads[i] + setting - readings[i]) ** 2;
  return sum / loads.length + 0.05 * (offset - 1) ** 2;
}
