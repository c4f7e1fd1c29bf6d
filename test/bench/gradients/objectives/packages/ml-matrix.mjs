import { CholeskyDecomposition, Matrix } from "ml-matrix";

const times = Array.from({ length: 25 }, (_, i) => i / 4);
const observed = Matrix.columnVector(times.map((t, i) => Math.sin(t) + 0.1 * Math.sin(37 * i * i)));

/**
 * A Gaussian process's negative log likelihood.
 * @start [0.1, 0.2, -1]
 */
export function process(logs) {
  const [height, width, noise] = logs.map(Math.exp);
  const kernel = (s, t) => height * Math.exp(-(((s - t) / width) ** 2)) + (s === t ? noise : 0);
  const factor = new CholeskyDecomposition(new Matrix(times.map((s) => times.map((t) => kernel(s, t)))));
  const halfLogDeterminant = factor.lowerTriangularMatrix.diag().reduce((sum, d) => sum + Math.log(d), 0);
  return observed.dot(factor.solve(observed)) / 2 + halfLogDeterminant;
}

const table = Matrix.from1DArray(
  20,
  15,
  Array.from({ length: 300 }, (_, i) => Math.sin(i * i)),
);
export const factors = Array.from({ length: 105 }, (_, i) => Math.cos(3 * i * i));

/**
 * A factorization of rank 3.
 * @start factors
 */
export function factorization(p) {
  const product = Matrix.from1DArray(20, 3, p.slice(0, 60)).mmul(Matrix.from1DArray(3, 15, p.slice(60)));
  return product.sub(table).norm() ** 2;
}
