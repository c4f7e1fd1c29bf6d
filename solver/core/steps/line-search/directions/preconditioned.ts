import type { Hessian } from "../../../linear/hessian";
import { product, typicalSizes } from "../../../linear/directions";
import { addScaled, dot } from "../../../linear/vectors";
import { curvatureOf } from "../../../model/curvature";
import type { CurvatureSource } from "../../../model/curvature/curvature";
import { measureGradient, Point } from "../../../model/point";
import type { Direction, DirectionRule, InnerProducts, RunContext, Step } from "../parts";
import { measureStep } from "../passes";

export const preconditioners = ["none", "diagonal", "hessian"];

/** The shifts that are tried on an indefinite matrix, as shares of its diagonal. */
const SHIFTS = [0, 1e-6, 1e-3, 1, 1e3];

/** The variables y = Lᵀx, in which a matrix LLᵀ is the identity. */
interface Coordinates {
  /** L⁻¹g */
  gradient(g: Float64Array): Float64Array;
  /** L⁻ᵀd */
  move(d: Float64Array): Float64Array;
}

/** A variable with no curvature is given as much as makes its slope lead a tenth of its size away. */
function diagonalOf({ parts }: Hessian, { x, g }: Point): Float64Array {
  const sizes = typicalSizes(x, x);
  return parts.magnitude.map((entry, i) => entry || Math.abs((10 * g[i]) / sizes[i]) || 1 / sizes[i] ** 2);
}

function coordinatesAt(
  point: Point,
  source: CurvatureSource,
  isWhole: boolean,
  held: (i: number) => boolean,
): Coordinates {
  const measurement = source.measure(point);
  const hessian = measurement?.squares?.gaussNewton() ?? measurement?.convex?.() ?? measurement?.exact();
  const diagonal = (hessian ? diagonalOf(hessian, point) : point.x.map(() => 1)).map((entry, i) =>
    held(i) ? Infinity : entry,
  );
  const { cholesky, magnitude = diagonal } = hessian?.parts ?? {};
  for (const share of cholesky && isWhole ? SHIFTS : []) {
    const shift = diagonal.map((entry, i) =>
      entry === Infinity || magnitude[i] === 0 ? entry : share * entry,
    );
    if (cholesky?.factor(shift, magnitude))
      return { gradient: (g) => cholesky.solveLower(g), move: (d) => cholesky.solveUpper(d.slice()) };
  }
  const scales = diagonal.map((entry) => 1 / Math.sqrt(entry));
  return { gradient: (g) => product(scales, g), move: (d) => product(scales, d) };
}

/**
 * A rule that works in coordinates in which the curvature is even, which is its preconditioned form.
 * The curvature is measured again at each restart.
 */
export class Preconditioned implements DirectionRule {
  private readonly source: CurvatureSource;
  private coordinates?: Coordinates;
  /** The latest step, in those coordinates. */
  private readonly step: {
    from: Point;
    to: Point;
    alpha: number;
    direction: Direction;
    products: InnerProducts;
  };
  readonly nextSlope?: (step: Step) => number;

  constructor(
    private readonly rule: DirectionRule,
    private readonly isWhole: boolean,
    private readonly context: RunContext,
  ) {
    const { n, evaluator, judge } = context;
    this.source = curvatureOf(evaluator.newProbe(), judge.travel.start);
    const direction = { vector: new Float64Array(n), slope: NaN, dd: NaN };
    this.step = { from: new Point(n), to: new Point(n), alpha: 0, direction, products: {} as InnerProducts };
    const { nextSlope } = rule;
    if (nextSlope) this.nextSlope = (step) => nextSlope.call(rule, this.restated(step));
  }

  restart(point: Point, direction: Direction): void {
    const { box } = this.context.evaluator;
    const { from } = this.step;
    const held = (i: number): boolean => box?.isFixed(i) || Boolean(point.pressure?.[i]);
    this.coordinates = coordinatesAt(point, this.source, this.isWhole, held);
    from.g = this.coordinates.gradient(point.g);
    measureGradient(from);
    this.rule.restart(from, this.step.direction);
    this.write(point, direction);
  }

  advance(step: Step): number | null {
    const own = this.restated(step);
    const beta = this.rule.advance(own);
    own.from.g = own.to.g;
    own.from.gg = own.to.gg;
    this.write(step.to, step.direction);
    return beta;
  }

  release(): void {
    this.rule.release?.();
  }

  private restated({ to, alpha }: Step): Step {
    const { step } = this;
    const { direction, from, products } = step;
    step.alpha = alpha;
    addScaled(step.to.x, from.x, alpha, direction.vector);
    step.to.g = (this.coordinates as Coordinates).gradient(to.g);
    Object.assign(products, { g0g0: from.gg, dg0: direction.slope, dd: direction.dd });
    measureStep(from, step.to, direction.vector, products);
    return step;
  }

  private write({ g }: Point, direction: Direction): void {
    direction.vector.set((this.coordinates as Coordinates).move(this.step.direction.vector));
    direction.slope = dot(g, direction.vector);
    direction.dd = dot(direction.vector, direction.vector);
  }
}
