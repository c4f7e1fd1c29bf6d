import { aboveGround } from "./lib/energy";

const ground = 1e13;

/**
 * @start { r: 2, angle: 1 }
 * @gradient finite-difference
 * @gtol 1e-8
 */
export function binding(p: { r: number; angle: number }): number {
  const total = ground + Math.cosh(p.r - 1.1) + (p.angle - 1.8) ** 2;
  return aboveGround(total, ground);
}
