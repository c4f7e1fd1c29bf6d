export interface Eigenpair {
  value: number;
  vector: Float64Array;
}

const maxSweeps = 30;

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let k = 0; k < a.length; k++) {
    const first = a[k];
    a[k] = cos * first - sin * b[k];
    b[k] = sin * first + cos * b[k];
  }
}

/** Zeroes entry (p, q). Returns false when it was already negligible. */
function annihilate(rows: Float64Array[], vectors: Float64Array[], p: number, q: number): boolean {
  const [pp, qq, pq] = [rows[p][p], rows[q][q], rows[p][q]];
  if (Math.abs(pq) <= 1e-10 * Math.sqrt(Math.abs(pp)) * Math.sqrt(Math.abs(qq))) return false;
  const theta = (qq - pp) / (2 * pq);
  const tan = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.hypot(theta, 1));
  const cos = 1 / Math.hypot(tan, 1);
  rotate(rows[p], rows[q], cos, tan * cos);
  rotate(vectors[p], vectors[q], cos, tan * cos);
  rows[p][p] = pp - tan * pq;
  rows[q][q] = qq + tan * pq;
  rows[p][q] = rows[q][p] = 0;
  for (let k = 0; k < rows.length; k++) {
    rows[k][p] = rows[p][k];
    rows[k][q] = rows[q][k];
  }
  return true;
}

/**
 * The eigenpairs of a symmetric matrix, lowest first, which it overwrites. Jacobi's method keeps small
 * eigenvalues accurate when the rows differ widely in size.
 */
export function eigenpairs(rows: Float64Array[]): Eigenpair[] {
  const vectors = rows.map((row, i) => row.map((_, j) => (i === j ? 1 : 0)));
  for (let sweep = 0, rotated = true; rotated && sweep < maxSweeps; sweep++) {
    rotated = false;
    for (let p = 0; p < rows.length; p++) {
      for (let q = p + 1; q < rows.length; q++) rotated = annihilate(rows, vectors, p, q) || rotated;
    }
  }
  return vectors.map((vector, i) => ({ value: rows[i][i], vector })).sort((a, b) => a.value - b.value);
}
