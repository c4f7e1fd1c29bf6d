const minutes = [0, 5, 10, 15, 20, 30];
const celsius = [88.0, 74.1, 63.4, 54.6, 47.9, 38.0];

/**
 * @start { room: 20, excess: 60, rate: 0.1 }
 * @direction hs
 * @lineSearch armijo
 */
export const sse = (p: { room: number; excess: number; rate: number }) =>
  minutes.reduce((sum, t, i) => sum + (p.room + p.excess * Math.exp(-p.rate * t / 10) - celsius[i]) ** 2, 0);
