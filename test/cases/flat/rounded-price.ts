import { toCents } from "./lib/money";

/** @start { price: 5.123, adverts: 1 } */
export function loss({ price, adverts }: { price: number; adverts: number }): number {
  const charged = toCents(price);
  return -(charged - 2) * (100 - 6 * charged) + (adverts - 3) ** 2;
}
