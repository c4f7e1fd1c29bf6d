/** @start Float64Array.of(0, 0) */
export function evaluate(w: Float64Array) {
  const loss = (w[0] - 1) ** 2 + (w[1] - 2) ** 2;
  return { loss, label: "fit" };
}
