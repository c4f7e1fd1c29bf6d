const samples = Array.from({ length: 4000 }, (_, i) => 3 + Math.sin(i) + Math.sin(i * i));

/** @start { shift: 0.3 } */
export function mismatch({ shift }: { shift: number }): number {
  let sum = 0;
  for (const s of samples) {
    const bin = Math.trunc((s - shift) * 4);
    sum += (bin - 4) ** 2 ;
  }
  return sum;
}
