import { operationNames } from "../tape/operations";
import { Kind, type Graph } from "./graph";

/** A value that f is nowhere below, from the signs of its terms alone. −Infinity when they do not tell. */
export function floorOf({ n, length, result, kind, constant, first, operand, weight }: Graph): number {
  const floor = new Float64Array(length).fill(-Infinity);
  const isConstant = (node: number): boolean => node >= n && first[node] === first[node + 1];
  const termAt = (k: number): number => (weight[k] > 0 ? weight[k] * floor[operand[k]] : -Infinity);
  for (let node = n; node < length; node++) {
    const [from, end] = [first[node], first[node + 1]];
    if (kind[node] === Kind.Norm) floor[node] = 0;
    if (kind[node] === Kind.Sum) floor[node] = constant[node];
    for (let k = from; k < end; k++) {
      if (kind[node] === Kind.Sum) floor[node] += termAt(k);
      if (kind[node] === Kind.Max) floor[node] = Math.max(floor[node], termAt(k));
    }
    if (kind[node] !== Kind.Curve) continue;
    const [a, b] = [operand[from], operand[from + 1]];
    const name = operationNames[constant[node]];
    const isEvenPower = (name === "**" || name === "Math.pow") && isConstant(b) && constant[b] % 2 === 0;
    if (isEvenPower || (name === "*" && a === b) || name === "Math.sqrt") floor[node] = 0;
  }
  return floor[result];
}
