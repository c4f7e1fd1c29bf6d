import { operationCodes, secondPartials, unitRoundoffs } from "./operations";
import { chain, type Tape } from "./tape";

const MULTIPLY = operationCodes.get("*");

const finiteOrZero = (value: number): number => (Math.abs(value) < Infinity ? value : 0);

/** Writes how fast each value changes along v into `tangent`, and returns that. */
export function sweepTangents(
  { n, length, left, right }: Tape,
  { byLeft, byRight }: Pick<Tape, "byLeft" | "byRight">,
  v: Float64Array,
  tangent: Float64Array,
): Float64Array {
  tangent.set(v);
  for (let id = n; id < length; id++) {
    const a = left[id];
    const b = right[id];
    tangent[id] = (a < 0 ? 0 : byLeft[id] * tangent[a]) + (b < 0 ? 0 : byRight[id] * tangent[b]);
  }
  return tangent;
}

/**
 * Exact derivatives along a direction: a forward sweep of tangents, and a reverse sweep of the adjoints'
 * tangents (Griewank and Walther, §5.4). A partial that is not finite counts as 0, so whoever uses the
 * curvature must check that it holds.
 */
export class SecondOrder {
  /** Of the latest direction: how fast each value, and each adjoint, changes along it. */
  readonly tangent: Float64Array;
  private readonly adjointTangent: Float64Array;
  /** The tape's partials, made finite. */
  readonly byLeft: Float64Array;
  readonly byRight: Float64Array;
  /** Three to an operation: its second partials, times its adjoint. */
  readonly weights: Float64Array;

  constructor(private readonly tape: Tape) {
    const { length } = tape;
    this.tangent = new Float64Array(length);
    this.adjointTangent = new Float64Array(length);
    this.byLeft = new Float64Array(length);
    this.byRight = new Float64Array(length);
    this.weights = new Float64Array(3 * length);
    this.refresh();
  }

  /** Takes up the tape's present values and adjoints. */
  refresh(): void {
    const { tape, weights } = this;
    const { n, length, code, value, adjoint, left, right, byLeft, byRight } = tape;
    weights.fill(0);
    for (let id = n; id < length; id++) {
      const isFinite = Math.abs(value[id]) < Infinity;
      this.byLeft[id] = isFinite ? finiteOrZero(byLeft[id]) : 0;
      this.byRight[id] = isFinite ? finiteOrZero(byRight[id]) : 0;
      const rule = secondPartials[code[id]];
      if (rule === undefined || !isFinite) continue;
      if (code[id] === MULTIPLY) {
        if (left[id] >= 0 && right[id] >= 0) weights[3 * id + 1] = finiteOrZero(adjoint[id]);
        continue;
      }
      const second = rule(tape.leftValue(id), tape.rightValue(id), value[id], byLeft[id], byRight[id]);
      if (left[id] >= 0) weights[3 * id] = finiteOrZero(chain(adjoint[id], second[0]));
      if (left[id] >= 0 && right[id] >= 0) weights[3 * id + 1] = finiteOrZero(adjoint[id] * second[1]);
      if (right[id] >= 0) weights[3 * id + 2] = finiteOrZero(chain(adjoint[id], second[2]));
    }
  }

  /** The second derivative of every value along v. */
  sweepTwice(v: Float64Array): Float64Array {
    const { tape, tangent, adjointTangent: bend, byLeft, byRight } = this;
    const { n, length, left, right, code, value } = tape;
    this.sweepForward(v);
    bend.fill(0, 0, n);
    for (let id = n; id < length; id++) {
      const a = left[id];
      const b = right[id];
      const ta = a < 0 ? 0 : tangent[a];
      const tb = b < 0 ? 0 : tangent[b];
      bend[id] = (a < 0 ? 0 : byLeft[id] * bend[a]) + (b < 0 ? 0 : byRight[id] * bend[b]);
      const rule = secondPartials[code[id]];
      if (code[id] === MULTIPLY) bend[id] += 2 * ta * tb;
      else if (rule) {
        const second = rule(tape.leftValue(id), tape.rightValue(id), value[id], byLeft[id], byRight[id]);
        bend[id] += finiteOrZero(
          chain(ta * ta, second[0]) + 2 * chain(ta * tb, second[1]) + chain(tb * tb, second[2]),
        );
      }
    }
    return bend;
  }

  /** Fills in `tangent`. At the terms of a sum of squares, that is the Jacobian times v. */
  sweepForward(v: Float64Array): void {
    sweepTangents(this.tape, this, v, this.tangent);
  }

  /** Hv */
  product(v: Float64Array): Float64Array {
    const { tangent, adjointTangent, byLeft, byRight, weights } = this;
    const { n, left, right, result } = this.tape;
    this.sweepForward(v);
    adjointTangent.fill(0);
    for (let id = result; id >= n; id--) {
      const a = left[id];
      const b = right[id];
      const ta = a < 0 ? 0 : tangent[a];
      const tb = b < 0 ? 0 : tangent[b];
      const change = adjointTangent[id];
      const mixed = weights[3 * id + 1];
      if (a >= 0) adjointTangent[a] += change * byLeft[id] + weights[3 * id] * ta + mixed * tb;
      if (b >= 0) adjointTangent[b] += change * byRight[id] + mixed * ta + weights[3 * id + 2] * tb;
    }
    return adjointTangent.slice(0, n);
  }

  /**
   * First-order bounds on the rounding in g·v and in v·Hv, for the latest product. An error in a value reaches the
   * slope through its adjoint's tangent, and an error in a tangent reaches the curvature the same way.
   */
  roundingBounds(): { slope: number; curvature: number } {
    const { tangent, adjointTangent, byLeft, byRight, weights } = this;
    const { n, length, code, value, adjoint, left, right } = this.tape;
    let slope = 0;
    let curvature = 0;
    for (let id = 0; id < length; id++) {
      const ta = left[id] < 0 ? 0 : Math.abs(tangent[left[id]]);
      const tb = right[id] < 0 ? 0 : Math.abs(tangent[right[id]]);
      const terms = id < n ? Math.abs(tangent[id]) : Math.abs(byLeft[id]) * ta + Math.abs(byRight[id]) * tb;
      const change = Math.abs(adjointTangent[id]);
      const bend =
        Math.abs(weights[3 * id]) * ta * ta +
        2 * Math.abs(weights[3 * id + 1]) * ta * tb +
        Math.abs(weights[3 * id + 2]) * tb * tb;
      slope += finiteOrZero(unitRoundoffs[code[id]] * Math.abs(value[id]) * change);
      slope += finiteOrZero(Number.EPSILON * Math.abs(adjoint[id]) * terms);
      curvature += Number.EPSILON * (2 * change * terms + bend);
    }
    return { slope, curvature };
  }
}
