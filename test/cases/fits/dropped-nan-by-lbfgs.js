const counts = [9, 6, 4, 2, 1, 1];

function total(list, term) {
  let s = 0;
  list.forEach((item, i) => {
    const v = term(item, i);
    if (v) s += v;
  });
  return s;
}

/** @start [10, 0] @direction scaled-lbfgs @lineSearch tolerant-wolfe */
export function objective([a, b]) {
  return total(counts, (n, day) => (Math.log(a + b * day) - Math.log(n)) ** 2);
}
