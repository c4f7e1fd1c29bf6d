function makeSmoother() {
  let average = 0;
  return (value: number) => {
    average = 0.5 * average + 0.5 * value;
    return average;
  };
}
const smooth = makeSmoother();

/** @start [3] */
export const loss = ([k]: number[]) => smooth((k - 1) ** 2);
