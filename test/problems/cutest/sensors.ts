import { tabulate } from "./vectors";

// With a = sin²θ and b = sin θ cos θ, sin θᵢ sin θⱼ sin(θᵢ − θⱼ) = aᵢbⱼ − aⱼbᵢ.
// Lagrange's identity then turns the sum of its n² squares into three inner products.

function innerProducts(angles: number[]): { aa: number; ab: number; bb: number } {
  let aa = 0;
  let ab = 0;
  let bb = 0;
  for (const angle of angles) {
    const sine = Math.sin(angle);
    const a = sine * sine;
    const b = sine * Math.cos(angle);
    aa += a * a;
    ab += a * b;
    bb += b * b;
  }
  return { aa, ab, bb };
}

/**
 * Optimal sensor placement, −Σᵢⱼ (sin θᵢ sin θⱼ sin(θᵢ − θⱼ))². Zhang and Wang (1993).
 * @start sensorsStart(100)
 */
export function sensors(x: number[]): number {
  const { aa, ab, bb } = innerProducts(x);
  return -2 * (aa * bb - ab * ab);
}

export function sensorsGradient(x: number[]): number[] {
  const { aa, ab, bb } = innerProducts(x);
  return Array.from(x, (angle) => {
    const sine = Math.sin(angle);
    const a = sine * sine;
    const b = sine * Math.cos(angle);
    return -4 * ((a * bb - b * ab) * 2 * b + (b * aa - a * ab) * (1 - 2 * a));
  });
}

export function sensorsStart(n: number): number[] {
  return tabulate(n, (i) => (i + 1) / n);
}
