export function pressure(volume: number): number {
  if (volume <= 0) throw new RangeError("volume must be positive");
  return 8.3 / volume;
}
