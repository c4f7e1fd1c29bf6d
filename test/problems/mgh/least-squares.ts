export function sumOfSquares(residuals: number[]): number {
  return residuals.reduce((sum, r) => sum + r * r, 0);
}

/** 2Jᵀr, where row i of the Jacobian J is the gradient of residual i. */
export function leastSquaresGradient(residuals: number[], jacobian: number[][]): number[] {
  return jacobian[0].map((_, j) => 2 * residuals.reduce((sum, r, i) => sum + r * jacobian[i][j], 0));
}

/** 1, 2, …, m */
export function oneTo(m: number): number[] {
  return Array.from({ length: m }, (_, i) => i + 1);
}
