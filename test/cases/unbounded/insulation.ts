/** @start [1, 1] */
export function heatLoss(thickness: number, setpoint: number): number {
  return 40 * Math.exp(-thickness) + (setpoint - 20) ** 2 + 5;
}
