import { Cholesky } from "../../linear/cholesky";
import { analyseFill } from "../../linear/fill";
import { factoringWork, Hessian, type Meter } from "../../linear/hessian";
import type { SymmetricMatrix } from "../../linear/symmetric";
import { operationCodes, secondPartials } from "../tape/operations";
import type { SecondOrder } from "../tape/second-order";
import type { SquaredTerm } from "../tape/squares";
import type { Tape } from "../tape/tape";
import { InnerGradients, rootsOf } from "./inner-gradients";
import { OuterProducts } from "./outer-products";

const [MULTIPLY, DIVIDE] = ["*", "/"].map((name) => operationCodes.get(name));
/** Conjugate gradients need about two steps for each term that the factor leaves out, and seldom more than this. */
const USUAL_STEPS = 50;

/** For each second partial that is not always 0: 3 × its operation, plus its place among the three. */
function curvedPlaces(tape: Tape, last: number): number[] {
  const { n, code, left, right } = tape;
  const isUsed = tape.ancestorsOf([last]);
  const places: number[] = [];
  for (let id = n; id <= last; id++) {
    if (!isUsed[id] || secondPartials[code[id]] === undefined) continue;
    if (left[id] >= 0 && code[id] !== MULTIPLY && code[id] !== DIVIDE) places.push(3 * id);
    if (left[id] >= 0 && right[id] >= 0) places.push(3 * id + 1);
    if (right[id] >= 0 && code[id] !== MULTIPLY) places.push(3 * id + 2);
  }
  return places;
}

/**
 * The Hessian of a tape as a sparse matrix. It is the sum, over the curved operations, of adjoint × second partial
 * × the outer product of the two operands' gradients. All that depends only on the operations is worked out once.
 */
export class Structure {
  readonly rows: InnerGradients;
  private readonly places: number[];
  /** For each of `places`: its two operands, and its pair of rows. */
  private readonly operands: Int32Array;
  private readonly pairOfPlace: Int32Array;
  private readonly pairOfRow: Int32Array;
  private readonly first: number[] = [];
  private readonly second: number[] = [];
  private products?: OuterProducts;
  private matrix?: SymmetricMatrix;
  private cholesky?: Cholesky;
  /** The most variables that meet in one term of the matrix: so many directions are carried through the tape. */
  width = 1;

  /** It covers the operations up to `last`. */
  constructor(
    tape: Tape,
    last: number,
    private readonly terms: readonly SquaredTerm[] = [],
    private readonly meter: Meter,
  ) {
    const { left, right } = tape;
    const root = rootsOf(tape);
    const places = (this.places = curvedPlaces(tape, last));
    const operands = (this.operands = new Int32Array(2 * places.length));
    const isWanted = new Uint8Array(tape.length);
    for (let k = 0; k < places.length; k++) {
      const kind = places[k] % 3;
      const id = (places[k] - kind) / 3;
      isWanted[root[(operands[2 * k] = kind === 2 ? right[id] : left[id])]] = 1;
      isWanted[root[(operands[2 * k + 1] = kind === 0 ? left[id] : right[id])]] = 1;
    }
    const rows = (this.rows = new InnerGradients(tape, root, isWanted));
    this.pairOfRow = new Int32Array(rows.count).fill(-1);
    this.pairOfPlace = new Int32Array(places.length);
    for (let k = 0; k < places.length; k++) {
      this.pairOfPlace[k] = this.pairOf(rows.rowOf(operands[2 * k]), rows.rowOf(operands[2 * k + 1]));
    }
    for (const { residual } of terms) this.pairOf(rows.rowOf(residual), rows.rowOf(residual));
  }

  /** False when the matrix would take more than `maxWork` to make. It has no factor if that would. */
  analyse(n: number, maxWork: number): boolean {
    const { rows, first, second } = this;
    if (!rows.analyse(maxWork)) return false;
    this.products = new OuterProducts(n, rows, first, second);
    this.matrix = rows.work + this.products.work <= maxWork ? this.products.analyse() : undefined;
    const fill = this.matrix && analyseFill(this.matrix, maxWork);
    if (this.matrix && fill) this.cholesky = new Cholesky(this.matrix, fill);
    for (let pair = 0; pair < first.length; pair++) {
      if (!this.products.isDense(pair))
        this.width = Math.max(this.width, rows.lengthOf(first[pair]), rows.lengthOf(second[pair]));
    }
    this.width = Math.min(n, this.width + this.products.dense.length);
    return this.matrix !== undefined;
  }

  /** The work of making the matrix, and of solving with it once. Infinity when there is no factor. */
  get work(): number {
    const { products, cholesky } = this;
    if (!products || !cholesky) return Infinity;
    const steps = Math.min(USUAL_STEPS, 1 + 2 * products.dense.length);
    const solving = steps * (products.timesWork + 4 * cholesky.fill.entries);
    return this.rows.work + products.work + factoringWork(cholesky.fill) + solving;
  }

  /** For this and the other matrices, the rows must be up to date. */
  exact(secondOrder: SecondOrder): Hessian {
    this.weigh(secondOrder);
    return this.assembled();
  }

  /** With |w| for each term w aaᵀ. A sum of functions of one value each is then convex, and scaled as it was. */
  convex(secondOrder: SecondOrder): Hessian {
    const { first, second } = this;
    const weight = this.weigh(secondOrder);
    for (let pair = 0; pair < weight.length; pair++)
      if (first[pair] === second[pair]) weight[pair] = Math.abs(weight[pair]);
    return this.assembled();
  }

  private weigh({ weights }: SecondOrder): Float64Array {
    const { places, operands, pairOfPlace, first, second } = this;
    const { scale } = this.rows;
    const weight = (this.products as OuterProducts).weight.fill(0);
    for (let k = 0; k < places.length; k++) {
      const pair = pairOfPlace[k];
      const times = places[k] % 3 === 1 && first[pair] === second[pair] ? 2 : 1;
      weight[pair] += times * weights[places[k]] * scale[operands[2 * k]] * scale[operands[2 * k + 1]];
    }
    return weight;
  }

  /** Σ 2w ∇r ∇rᵀ over the squared terms, times `factor`. */
  gaussNewton(factor: number): Hessian {
    const { rows } = this;
    const weights = (this.products as OuterProducts).weight.fill(0);
    for (const { residual, weight } of this.terms) {
      const scale = rows.scale[residual];
      weights[this.pairOfRow[rows.rowOf(residual)]] += 2 * factor * weight * scale * scale;
    }
    return this.assembled();
  }

  private assembled(): Hessian {
    const { cholesky, meter } = this;
    const products = this.products as OuterProducts;
    const { magnitude, timesWork } = products;
    const leftOut = products.dense.length;
    products.assemble();
    meter.work += products.work;
    const times = (v: Float64Array): Float64Array => {
      meter.work += timesWork;
      return products.times(v);
    };
    return new Hessian({ times, magnitude, cholesky, isWhole: !!cholesky && leftOut === 0, leftOut }, meter);
  }

  /** All the products of a row with itself share one pair. */
  private pairOf(a: number, b: number): number {
    if (a === b && this.pairOfRow[a] >= 0) return this.pairOfRow[a];
    if (a === b) this.pairOfRow[a] = this.first.length;
    this.second.push(b);
    return this.first.push(a) - 1;
  }
}
