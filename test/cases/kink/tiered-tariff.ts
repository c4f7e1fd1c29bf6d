class Tariff {
  price(kwh: number): number {
    if (kwh > 100) {
      return 10 + 0.9 * (kwh - 100);
    }
    return 0.1 * kwh;
  }
}

/** @start [40, 18] */
export function bill(kwh: number, temperature: number): number {
  const discomfort = 0.004 * (kwh - 160) ** 2 + (temperature - 21) ** 2;
  return new Tariff().price(kwh) + Math.abs(temperature + 50) * 0.01 + discomfort;
}
