import { chain } from "../tape/tape";
import { curves } from "./curves";
import { Kind, type Graph } from "./graph";

const { Sum, Curve, Norm } = Kind;

const finiteOrZero = (value: number): number => (Math.abs(value) < Infinity ? value : 0);

/**
 * Evaluates a graph with its kinks rounded off from below. A kink is the largest s·z over a set of slopes s: the unit
 * ball for a norm, and the simplex for a maximum. With a width μ and multipliers λ from that set it becomes
 *
 *   the largest s·z − μ‖s − λ‖² / 2,
 *
 * which has a continuous slope, is nowhere above the kink, and touches it wherever λ is one of its subgradients
 * (Bertsekas, 1982, §3.3). A kink of width 0 stays as it is.
 */
export class Sweeps {
  /** By node. */
  readonly value: Float64Array;
  readonly adjoint: Float64Array;
  readonly tangent: Float64Array;
  readonly width: Float64Array;
  /** By operand, for the kinks: λ, and the s of the latest evaluation. */
  readonly multiplier: Float64Array;
  readonly slope: Float64Array;
  /** By operand: ∂node/∂operand. */
  readonly partial: Float64Array;
  /** By node: how fast s follows z. */
  protected readonly stiffness: Float64Array;
  /** By node: whether a norm's s is on the rim of its ball, where it can only turn. */
  protected readonly isOnRim: Uint8Array;

  constructor(readonly graph: Graph) {
    const byNode = (): Float64Array => new Float64Array(graph.length);
    this.value = byNode();
    this.adjoint = byNode();
    this.tangent = byNode();
    this.width = byNode();
    this.stiffness = byNode();
    this.isOnRim = new Uint8Array(graph.length);
    this.multiplier = new Float64Array(graph.operand.length);
    this.slope = new Float64Array(graph.operand.length);
    this.partial = graph.weight.slice();
  }

  /** With `isSharp`, every width counts as 0, and the result is f itself. */
  forward(x: Float64Array, isSharp = false): number {
    const { n, length, kind, constant, first, operand, weight, result } = this.graph;
    const { value, partial, width } = this;
    value.set(x);
    for (let node = n; node < length; node++) {
      const from = first[node];
      if (kind[node] === Sum) {
        let sum = 0;
        for (let k = from, end = first[node + 1]; k < end; k++) sum += weight[k] * value[operand[k]];
        value[node] = sum + constant[node];
      } else if (kind[node] === Curve) {
        const curve = curves[constant[node]]!;
        const a = value[operand[from]];
        const b = value[operand[from + 1]];
        const own = (value[node] = curve.value(a, b));
        partial[from] = this.isConstant(operand[from]) ? 0 : finiteOrZero(curve.byLeft(a, b, own));
        partial[from + 1] = this.isConstant(operand[from + 1]) ? 0 : finiteOrZero(curve.byRight(a, b, own));
      } else {
        const mu = isSharp ? 0 : width[node];
        if (kind[node] === Norm) this.projectOnBall(node, mu);
        else this.projectOnSimplex(node, mu);
        value[node] = this.finishKink(node, mu);
      }
    }
    return value[result];
  }

  /** The gradient at the latest point. */
  reverse(gradient: Float64Array): void {
    const { adjoint, graph } = this;
    adjoint.fill(0)[graph.result] = 1;
    this.pullBack(adjoint);
    gradient.set(adjoint.subarray(0, graph.n));
  }

  /** Fills in `tangent`. */
  pushForward(v: Float64Array): void {
    const { n, length, first, operand } = this.graph;
    const { tangent, partial } = this;
    tangent.set(v);
    for (let node = n; node < length; node++) {
      let sum = 0;
      for (let k = first[node], end = first[node + 1]; k < end; k++) sum += partial[k] * tangent[operand[k]];
      tangent[node] = sum;
    }
  }

  /** A first-order bound on the rounding in f, or else in the rounded-off function, once the gradient is known. */
  roundingBound(isSharp = true): number {
    const { n, length, kind, first, operand, weight } = this.graph;
    const { adjoint, partial, slope, value } = this;
    const terms = value.map(Math.abs);
    let bound = 0;
    for (let node = n; node < length; node++) {
      for (let k = first[node]; k < first[node + 1]; k++) {
        // On a kink the slopes may cancel, but a rounding error meets the slope of one side.
        const isSide = isSharp && (kind[node] === Norm || (kind[node] > Norm && slope[k] > 0));
        terms[node] += isSide
          ? Math.abs(weight[k]) * terms[operand[k]]
          : Math.abs(chain(partial[k], value[operand[k]]));
      }
      bound += finiteOrZero(Math.abs(adjoint[node]) * terms[node]);
    }
    return Number.EPSILON * bound;
  }

  /** Carries weights on the nodes back to the variables, in place. */
  protected pullBack(weights: Float64Array): void {
    const { n, length, first, operand } = this.graph;
    const { partial } = this;
    for (let node = length - 1; node >= n; node--) {
      const own = weights[node];
      if (own === 0) continue;
      for (let k = first[node], end = first[node + 1]; k < end; k++) weights[operand[k]] += own * partial[k];
    }
  }

  protected isConstant(node: number): boolean {
    const { n, first } = this.graph;
    return node >= n && first[node] === first[node + 1];
  }

  /** s is the point of the ball that is nearest to λ + z/μ. */
  private projectOnBall(node: number, mu: number): void {
    const { first, operand, weight } = this.graph;
    const { slope, multiplier, value } = this;
    const from = first[node];
    const end = first[node + 1];
    let squares = 0;
    for (let k = from; k < end; k++) {
      slope[k] = mu * multiplier[k] + weight[k] * value[operand[k]];
      squares += slope[k] * slope[k];
    }
    const length = end - from === 1 ? Math.abs(slope[from]) : Math.sqrt(squares);
    const radius = Math.max(mu, length);
    for (let k = from; k < end; k++) slope[k] = radius === 0 ? 0 : slope[k] / radius;
    this.isOnRim[node] = length >= mu ? 1 : 0;
    this.stiffness[node] = radius === 0 ? 0 : 1 / radius;
  }

  /** The same for the simplex, by Michelot's rule: raise a threshold until no more entries drop below it. */
  private projectOnSimplex(node: number, mu: number): void {
    const { first, operand, weight } = this.graph;
    const { slope, multiplier, value } = this;
    const from = first[node];
    const end = first[node + 1];
    let top = -Infinity;
    for (let k = from; k < end; k++) top = Math.max(top, weight[k] * value[operand[k]]);
    for (let k = from; k < end; k++) {
      const below = weight[k] * value[operand[k]] - top;
      slope[k] = mu > 0 ? multiplier[k] + below / mu : below === 0 ? 0 : -Infinity;
    }
    let threshold = -2;
    for (let before = Infinity; ;) {
      let count = 0;
      let sum = 0;
      for (let k = from; k < end; k++) {
        if (!(slope[k] > threshold)) continue;
        count++;
        sum += slope[k];
      }
      if (count >= before || count === 0) break;
      before = count;
      threshold = (sum - 1) / count;
    }
    for (let k = from; k < end; k++) slope[k] = Math.max(0, slope[k] - threshold);
    this.stiffness[node] = mu > 0 ? 1 / mu : 0;
  }

  private finishKink(node: number, mu: number): number {
    const { constant, first, operand, weight } = this.graph;
    const { slope, multiplier, partial, value } = this;
    let sum = 0;
    for (let k = first[node]; k < first[node + 1]; k++) {
      const change = slope[k] - multiplier[k];
      sum += chain(slope[k], weight[k] * value[operand[k]]) - (mu * change * change) / 2;
      partial[k] = constant[node] * slope[k] * weight[k];
    }
    return constant[node] * sum;
  }
}
