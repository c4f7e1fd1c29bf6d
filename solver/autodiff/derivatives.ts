export { staircases } from "../core/model/tape/operations";
export {
  binaryPartials,
  unaryPartials,
  type BinaryPartial,
  type UnaryPartial,
} from "../core/model/tape/partials";
export { chain } from "../core/model/tape/tape";

/** ∂hypot(…, a, …)/∂a. It is 0 at the origin, like that of abs. */
export function hypotPartial(a: number, result: number): number {
  return result === 0 ? 0 : a / result;
}

/** ∂max(…, a, …)/∂a, and the same for min. The `ties` arguments that equal the result share it equally. */
export function extremumPartial(a: number, result: number, ties: number): number {
  if (a === result) return 1 / ties;
  return Number.isNaN(result) ? NaN : 0;
}
