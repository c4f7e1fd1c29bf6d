export function roundTrip(value: number): number {
  return parseFloat(`${value}`);
}
