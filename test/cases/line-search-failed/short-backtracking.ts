const strain = [0.1, 0.2, 0.3, 0.4];
const stress = [21, 39, 62, 80];

/**
 * @start { modulus: 1, offset: 0 }
 * @direction steepest
 * @lineSearch armijo
 * @backtrack 0.95
 * @maxTrials 4
 */
export function sse(p: { modulus: number; offset: number }): number {
  return strain.map((e, i) => p.modulus * e + p.offset - stress[i]).reduce((sum, r) => sum + r * r, 0);
}
