const load = async () => [1, 2];

/** @start [0, 0] */
export async function cost(x: number[]) {
  const target = await load();
  return (x[0] - target[0]) ** 2 + (x[1] - target[1]) ** 2;
}
