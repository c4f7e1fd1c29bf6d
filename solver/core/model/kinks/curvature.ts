import { solveByConjugateAxes } from "../../linear/conjugate-axes";
import { Hessian, type Meter } from "../../linear/hessian";
import { Structure } from "../curvature/structure";
import { SecondOrder } from "../tape/second-order";
import { localTape } from "./local-tape";
import type { Minorant } from "./minorant";

/** Each variable gets a product of its own: always up to a few, and up to more when products are cheap. */
const DENSE = { few: 50, more: 150, work: 3e7 };
/** A graph with at most so many terms to a variable may have a sparse Hessian, which may take this much work. */
const SPARSE = { termsPerVariable: 100, work: 1e8 };

/** The Hessian of a minorant, in whichever form is the cheapest to solve with. */
export class MinorantCurvature {
  readonly meter: Meter = { work: 0 };
  private structure?: Structure | null;

  /** `poll` comes before each sweep, and may end the run by throwing. */
  constructor(
    private readonly minorant: Minorant,
    private readonly poll: () => void,
  ) {}

  /** Solves with it under a shift, at the latest point whose gradient is known. Undefined when that is not positive. */
  measure(): (shift: Float64Array, b: Float64Array) => Float64Array | undefined {
    const { minorant, meter } = this;
    const { n, operand } = minorant.graph;
    const times = (v: Float64Array): Float64Array => {
      this.poll();
      meter.work += 4 * operand.length;
      return minorant.product(v);
    };
    if (n <= DENSE.few || (n <= DENSE.more && n * operand.length <= DENSE.work))
      return (shift, b) => solveByConjugateAxes(times, shift, b);
    const sparse = operand.length <= SPARSE.termsPerVariable * n ? this.sparse() : undefined;
    const hessian =
      sparse ?? new Hessian({ times, magnitude: minorant.stiffestDiagonal(true), isWhole: false }, meter);
    return (shift, b) => (hessian.factor(shift) ? hessian.solve(b) : undefined);
  }

  private sparse(): Hessian | undefined {
    if (this.structure === null) return undefined;
    const tape = localTape(this.minorant);
    if (!this.structure) {
      const structure = new Structure(tape, tape.result, [], this.meter);
      this.structure = structure.analyse(tape.n, SPARSE.work) && structure.work < Infinity ? structure : null;
    }
    const secondOrder = new SecondOrder(tape);
    this.meter.work += 100 * tape.length;
    this.structure?.rows.update(secondOrder.byLeft, secondOrder.byRight);
    return this.structure?.exact(secondOrder);
  }
}
