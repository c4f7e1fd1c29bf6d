/** @start [4.5] */
export function waste([batch]: number[]): number {
  const whole = batch | 0;
  return (whole - 17) ** 2;
}
