import { ALPHA } from "./toint-weights";
import { zeros } from "./vectors";

interface NetworkNode {
  beta: number;
  supply: number;
  plus: number[];
  minus: number[];
}

/** The 33 nodes of Toint's operations research problem. Each adds some of the 50 flows and subtracts others. */
const NODES: NetworkNode[] = [
  { beta: 1, supply: 5, plus: [0], minus: [30] },
  { beta: 1.5, supply: 5, plus: [1, 2], minus: [0] },
  { beta: 1, supply: 5, plus: [3, 4], minus: [1] },
  { beta: 0.1, supply: 2.5, plus: [5, 6], minus: [3] },
  { beta: 1.5, supply: 6, plus: [7, 8], minus: [5] },
  { beta: 2, supply: 6, plus: [9, 10], minus: [7] },
  { beta: 1, supply: 5, plus: [11, 12], minus: [9] },
  { beta: 1.5, supply: 6, plus: [13, 14], minus: [11] },
  { beta: 3, supply: 10, plus: [15, 16], minus: [10, 12, 13] },
  { beta: 2, supply: 6, plus: [17, 18], minus: [15] },
  { beta: 1, supply: 5, plus: [19], minus: [8, 17] },
  { beta: 3, supply: 9, plus: [], minus: [4, 19, 20] },
  { beta: 0.1, supply: 2, plus: [21, 22, 23], minus: [18] },
  { beta: 1.5, supply: 7, plus: [24, 25], minus: [22] },
  { beta: 0.15, supply: 2.5, plus: [26, 27], minus: [6, 24] },
  { beta: 2, supply: 6, plus: [28, 29], minus: [27] },
  { beta: 1, supply: 5, plus: [30, 31], minus: [28] },
  { beta: 0.1, supply: 2, plus: [32, 33], minus: [31] },
  { beta: 3, supply: 9, plus: [34], minus: [2, 32] },
  { beta: 0.1, supply: 2, plus: [20, 35], minus: [34] },
  { beta: 1.2, supply: 5, plus: [36, 37], minus: [35] },
  { beta: 1, supply: 5, plus: [38], minus: [29, 36] },
  { beta: 0.1, supply: 2.5, plus: [39], minus: [37, 38] },
  { beta: 2, supply: 5, plus: [40, 41], minus: [39] },
  { beta: 1.2, supply: 6, plus: [42, 43, 49], minus: [40] },
  { beta: 3, supply: 10, plus: [44, 45, 46], minus: [43] },
  { beta: 1.5, supply: 7, plus: [47], minus: [45] },
  { beta: 3, supply: 10, plus: [48], minus: [41, 44, 47, 49] },
  { beta: 2, supply: 6, plus: [], minus: [25, 33, 42] },
  { beta: 1, supply: 5, plus: [], minus: [14, 16, 23, 46] },
  { beta: 1.2, supply: 4, plus: [], minus: [48] },
  { beta: 2, supply: 4, plus: [], minus: [21] },
  { beta: 1, supply: 4, plus: [], minus: [26] },
];

type Curve = (t: number) => number;

function balance(x: number[], node: NetworkNode): number {
  let t = node.supply;
  for (const arc of node.plus) t += x[arc];
  for (const arc of node.minus) t -= x[arc];
  return t;
}

function networkCost(x: number[], arcCost: Curve, nodeCost: Curve): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += ALPHA[i] * arcCost(x[i]);
  for (const node of NODES) sum += node.beta * nodeCost(balance(x, node));
  return sum;
}

function networkGradient(x: number[], arcSlope: Curve, nodeSlope: Curve): number[] {
  const g = ALPHA.map((alpha, i) => alpha * arcSlope(x[i]));
  for (const node of NODES) {
    const w = node.beta * nodeSlope(balance(x, node));
    for (const arc of node.plus) g[arc] += w;
    for (const arc of node.minus) g[arc] -= w;
  }
  return g;
}

/**
 * The operations research problem of Toint (1978), in 50 variables.
 * @start tointgorStart(50)
 */
export function tointgor(x: number[]): number {
  return networkCost(
    x,
    (t) => Math.abs(t) * Math.log1p(Math.abs(t)),
    (t) => (t >= 0 ? t * t * Math.log1p(t) : t * t),
  );
}

export function tointgorGradient(x: number[]): number[] {
  return networkGradient(
    x,
    (t) => t / (1 + Math.abs(t)) + Math.sign(t) * Math.log1p(Math.abs(t)),
    (t) => (t >= 0 ? t * (t / (1 + t) + 2 * Math.log1p(t)) : 2 * t),
  );
}

export function tointgorStart(n: number): number[] {
  return zeros(n);
}

/**
 * The pseudo-penalty problem of Toint (1978), in 50 variables.
 * @start tointpspStart(50)
 */
export function tointpsp(x: number[]): number {
  return networkCost(
    x,
    (t) => (t - 5) ** 2,
    (t) => (t >= 0.1 ? 1 / t : 20 - 100 * t),
  );
}

export function tointpspGradient(x: number[]): number[] {
  return networkGradient(
    x,
    (t) => 2 * (t - 5),
    (t) => (t >= 0.1 ? -1 / (t * t) : -100),
  );
}

export function tointpspStart(n: number): number[] {
  return zeros(n);
}

/**
 * The quadratic operations research problem of Toint (1978), in 50 variables.
 * @start tointqorStart(50)
 */
export function tointqor(x: number[]): number {
  const square: Curve = (t) => t * t;
  return networkCost(x, square, square);
}

export function tointqorGradient(x: number[]): number[] {
  const twice: Curve = (t) => 2 * t;
  return networkGradient(x, twice, twice);
}

export function tointqorStart(n: number): number[] {
  return zeros(n);
}
