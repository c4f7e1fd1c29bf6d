const years = [2001, 2004, 2008, 2013, 2017, 2022];
const level = [371, 377.5, 385.6, 396.5, 406.6, 418.5];

/** @start [0, 0, 0] */
export const sse = ([a, b, c]: number[]) => years.reduce((s, y, i) => s + (a + b * y + c * y * y - level[i]) ** 2, 0);
