import { scattered } from "../../linear/directions";
import { curves } from "./curves";
import { Kind, type Graph } from "./graph";
import { Sweeps } from "./sweeps";

const { Sum, Curve, Norm } = Kind;

/** The generic directions from which a size is estimated. */
const SAMPLES = 4;

const finiteOrZero = (value: number): number => (Math.abs(value) < Infinity ? value : 0);

/**
 * A smooth function that lies beneath f, with its second derivatives. Where it touches f at a minimum of its own, f
 * has a minimum too. Its gradient there is a convex combination of the gradients of the pieces of f that meet.
 */
export class Minorant extends Sweeps {
  private readonly pulled: Float64Array;

  constructor(graph: Graph) {
    super(graph);
    this.pulled = new Float64Array(graph.length);
  }

  valueAndGradient(x: Float64Array, gradient: Float64Array): number {
    const f = this.forward(x);
    this.reverse(gradient);
    return f;
  }

  /** How much f rises with a kink. Only one that f rises with can be rounded off from below. */
  weightOf(node: number): number {
    return this.graph.constant[node] * this.adjoint[node];
  }

  /** Whether a kink's slope is a mixture of those of its sides. */
  isActive(node: number): boolean {
    const { first, kind } = this.graph;
    if (kind[node] === Norm) return this.isOnRim[node] === 0;
    let count = 0;
    for (let k = first[node]; k < first[node + 1]; k++) if (this.slope[k] > 0) count++;
    return count > 1;
  }

  /** For each kink in turn, how far its sides part as the variables move by these lengths. */
  spreads(lengths: Float64Array): Float64Array {
    const { n, first, kind, kinks, operand, weight } = this.graph;
    const { tangent } = this;
    const squares = new Float64Array(kinks.length);
    for (let seed = 0; seed < SAMPLES; seed++) {
      this.pushForward(scattered(n, seed, lengths));
      kinks.forEach((node, j) => {
        const centre = kind[node] === Norm ? 0 : this.graph.constant[node] * tangent[node];
        const count = first[node + 1] - first[node];
        for (let k = first[node]; k < first[node + 1]; k++) {
          squares[j] += (weight[k] * tangent[operand[k]] - centre) ** 2 / count;
        }
      });
    }
    return squares.map((sum) => finiteOrZero(Math.sqrt(sum / SAMPLES)));
  }

  /** Hv at the latest point whose gradient is known. */
  product(v: Float64Array): Float64Array {
    const { n, length, kind } = this.graph;
    const { adjoint, pulled } = this;
    this.pushForward(v);
    pulled.fill(0);
    for (let node = n; node < length; node++) {
      if (kind[node] === Sum || adjoint[node] === 0) continue;
      if (kind[node] === Curve) this.bendCurve(node);
      else this.bendKink(node);
    }
    this.pullBack(pulled);
    return pulled.slice(0, n);
  }

  /** An estimate of the Hessian's diagonal if every curve bent upwards and, unless `asItIs`, every kink were active. */
  stiffestDiagonal(asItIs = false): Float64Array {
    const { n, length, kind, first, operand, weight } = this.graph;
    const { pulled, adjoint, width } = this;
    const diagonal = new Float64Array(n);
    for (let seed = 0; seed < SAMPLES; seed++) {
      const signs = scattered(operand.length, seed);
      pulled.fill(0);
      for (let node = n; node < length; node++) {
        if (kind[node] === Sum || (asItIs && kind[node] !== Curve && !this.isActive(node))) continue;
        const from = first[node];
        const second = kind[node] === Curve ? this.secondPartialsOf(node) : undefined;
        const stiffness =
          width[node] > 0 ? 1 / width[node] / (kind[node] === Norm ? 1 : first[node + 1] - from) : 0;
        for (let k = from; k < first[node + 1]; k++) {
          const bend = second ? Math.abs(second[2 * (k - from)]) + Math.abs(second[1]) : stiffness;
          pulled[operand[k]] += Math.sign(signs[k]) * weight[k] * Math.sqrt(Math.abs(adjoint[node]) * bend);
        }
      }
      this.pullBack(pulled);
      for (let i = 0; i < n; i++) diagonal[i] += finiteOrZero(pulled[i] ** 2) / SAMPLES;
    }
    return diagonal;
  }

  /** A kink's second derivative by its z, as diag(own) − shared × normal normalᵀ. */
  bendOf(node: number): { own(k: number): number; normal(k: number): number; shared: number } {
    const { constant, first, kind } = this.graph;
    const { slope } = this;
    const stiffness = constant[node] * this.stiffness[node];
    if (kind[node] === Norm) {
      const isFlat = this.isOnRim[node] === 1 && first[node + 1] - first[node] === 1;
      const own = isFlat ? 0 : stiffness;
      return { own: () => own, normal: (k) => slope[k], shared: this.isOnRim[node] * own };
    }
    const count = slope.subarray(first[node], first[node + 1]).reduce((sum, one) => sum + Math.sign(one), 0);
    const own = count > 1 ? stiffness : 0;
    return { own: (k) => own * Math.sign(slope[k]), normal: (k) => Math.sign(slope[k]), shared: own / count };
  }

  private secondPartialsOf(node: number): number[] {
    const { constant, first, operand } = this.graph;
    const { partial, value } = this;
    const from = first[node];
    const [a, b] = [operand[from], operand[from + 1]];
    const second = curves[constant[node]]!.second?.(
      value[a],
      value[b],
      value[node],
      partial[from],
      partial[from + 1],
    );
    if (!second) return [0, 0, 0];
    if (this.isConstant(a)) second[0] = second[1] = 0;
    if (this.isConstant(b)) second[1] = second[2] = 0;
    return second.map(finiteOrZero);
  }

  private bendCurve(node: number): void {
    const { first, operand } = this.graph;
    const { adjoint, pulled, tangent } = this;
    const [a, b] = [operand[first[node]], operand[first[node] + 1]];
    const second = this.secondPartialsOf(node);
    pulled[a] += adjoint[node] * (second[0] * tangent[a] + second[1] * tangent[b]);
    pulled[b] += adjoint[node] * (second[1] * tangent[a] + second[2] * tangent[b]);
  }

  /** The change of s is that of z, projected on the face of the set that s lies in. */
  private bendKink(node: number): void {
    const { first, kind, operand, weight } = this.graph;
    const { pulled, slope, tangent } = this;
    const from = first[node];
    const end = first[node + 1];
    const isNorm = kind[node] === Norm;
    if (isNorm && end - from === 1 && this.isOnRim[node]) return;
    let along = 0;
    let count = 0;
    for (let k = from; k < end; k++) {
      const normal = isNorm ? this.isOnRim[node] * slope[k] : Math.sign(slope[k]);
      along += normal * weight[k] * tangent[operand[k]];
      count += normal;
    }
    const factor = this.weightOf(node) * this.stiffness[node];
    for (let k = from; k < end; k++) {
      if (!isNorm && slope[k] === 0) continue;
      const change = weight[k] * tangent[operand[k]] - (isNorm ? along * slope[k] : along / count);
      pulled[operand[k]] += factor * weight[k] * change;
    }
  }
}
