import { axis, normalized, relativeLength } from "../linear/directions";
import { eigenpairs } from "../linear/eigen";
import { addScaled, dot } from "../linear/vectors";
import { localLength, type Centre, type Expansion, type Section } from "../model/expansion/expansion";
import type { Effort } from "./effort";
import { tellingDirections } from "./subspace";
import * as tolerance from "./tolerances";

const MOST_REFINEMENTS = 3;

export const hasRealSlope = ({ slope, slopeError }: Section): boolean =>
  Math.abs(slope) > tolerance.NOISE_MARGIN * slopeError;

export const curvesUp = ({ curvature, curvatureError }: Section): boolean =>
  curvature > tolerance.NOISE_MARGIN * curvatureError;

export const curvesDown = ({ curvature, curvatureError }: Section): boolean =>
  -curvature > tolerance.NOISE_MARGIN * curvatureError;

/**
 * The quadratic model of f at a point, along directions that are made conjugate in turn. That is Cholesky's
 * factorization with each pivot measured along its own direction, so the floor of a valley is resolved even when it
 * is 1e30 times flatter than the walls. Factoring the Hessian's entries would lose it at 1e16.
 */
export class Quadratic {
  readonly sections: Section[] = [];
  /** Whether the sections span every direction. */
  readonly isComplete: boolean;
  /** |Hᵢᵢ|, or an estimate of it. */
  readonly diagonal: Float64Array;
  /** Newton's step, less the directions whose slope is only noise. It goes downhill on any curvature. */
  readonly step: Float64Array;
  /** The fall that the step promises: half the square of Newton's decrement. */
  predictedReduction = 0;
  private readonly convex: Section[] = [];
  private knownDegenerate?: Section[];

  /** A dense model leaves out the variable that is `held`. */
  constructor(
    private readonly expansion: Expansion,
    private readonly centre: Centre,
    start: Float64Array,
    effort: Effort,
    held?: number,
  ) {
    const { x, sizes } = centre;
    this.isComplete = effort.isDense;
    if (effort.isDense) {
      this.diagonal = x.map((_, i) =>
        i === held ? 0 : Math.abs(this.add(axis(i, sizes))) / sizes[i] / sizes[i],
      );
    } else {
      const { directions, diagonal } = tellingDirections(expansion, centre, start, effort.krylovSteps);
      this.diagonal = diagonal;
      for (const direction of directions) {
        const unit = normalized(direction, sizes);
        if (unit) this.add(unit);
      }
    }
    this.step = new Float64Array(x.length);
    for (const { direction, slope, curvature } of this.sections.filter(hasRealSlope)) {
      const newtonLength = Math.abs(slope / curvature);
      const length = newtonLength < Infinity ? newtonLength : tolerance.OPEN_ENDED_STEP;
      addScaled(this.step, this.step, -Math.sign(slope) * length, direction);
      this.predictedReduction += (Math.abs(slope) * length) / 2;
    }
  }

  /** The sections along which the curvature does not prove a minimum: it is not positive, or does not hold. */
  get degenerate(): Section[] {
    if (this.knownDegenerate) return this.knownDegenerate;
    const radius = Math.max(
      ...this.convex.map(({ slope, slopeError, curvature }) => {
        return (Math.abs(slope) + slopeError) / Math.sqrt(curvature);
      }),
    );
    const stepOf = ({ direction, curvature }: Section): number =>
      tolerance.CHECKED_RADIUS *
      Math.max(radius / Math.sqrt(curvature), tolerance.LAST_DIGITS * localLength(this.centre, direction));
    const failing = (sections: Section[]): Section[] => {
      const departures = sections.length > 0 ? this.expansion.departures(sections, sections.map(stepOf)) : [];
      return sections.filter((_, k) => !(departures[k] <= tolerance.CURVATURE_HOLDS));
    };
    // One section that fails can take others with it, so those get a trial of their own.
    const failed = failing(this.convex).filter(
      (one) => this.convex.length === 1 || failing([one]).length > 0,
    );
    return (this.knownDegenerate = this.sections.filter((one) => !curvesUp(one) || failed.includes(one)));
  }

  /** How far the noise in the slopes could move the minimizer, and what that is worth in f. */
  uncertainty(): { move: Float64Array; worth: number } {
    const move = new Float64Array(this.step.length);
    let worth = 0;
    for (const section of this.convex.filter((one) => !this.degenerate.includes(one))) {
      const length = section.slopeError / section.curvature;
      for (let i = 0; i < move.length; i++) move[i] += Math.abs(length * section.direction[i]);
      worth += (section.slopeError * length) / 2;
    }
    return { move, worth };
  }

  /** The direction of lowest curvature among those that do not curve up, when it takes several to make it. */
  lowestMixture(): Float64Array | undefined {
    const rest = this.sections.filter((one) => !curvesUp(one)).slice(0, 40);
    if (rest.length < 2) return undefined;
    const rows = rest.map(() => new Float64Array(rest.length));
    rest.forEach((a, i) => {
      rows[i][i] = a.curvature;
      for (let j = 0; j < i; j++) rows[i][j] = rows[j][i] = this.expansion.coupling(a, rest[j]);
    });
    const [{ value, vector }] = eigenpairs(rows);
    const error = rest.reduce((sum, one, k) => sum + vector[k] ** 2 * one.curvatureError, 0);
    if (!(-value > tolerance.NOISE_MARGIN * error)) return undefined;
    const mixture = new Float64Array(this.step.length);
    rest.forEach(({ direction }, k) => addScaled(mixture, mixture, vector[k], direction));
    return normalized(mixture, this.centre.sizes);
  }

  /** Adds the part of a direction that is conjugate to the convex sections. Returns the whole one's curvature. */
  private add(direction: Float64Array): number {
    const { expansion, convex } = this;
    const { sizes } = this.centre;
    let section = convex[0]?.product ? undefined : expansion.section(direction);
    let whole = section?.curvature;
    for (let pass = 0; ; pass++) {
      const measured = section;
      const couplings = convex.map((earlier) =>
        measured ? expansion.coupling(earlier, measured) : dot(earlier.product as Float64Array, direction),
      );
      const borrowed = couplings.reduce(
        (sum, coupling, k) => sum + coupling * (coupling / convex[k].curvature),
        0,
      );
      if (section && !(borrowed > tolerance.BORROWED_CURVATURE * Math.abs(section.curvature))) break;
      if (section && pass === MOST_REFINEMENTS) {
        section = { ...section, curvatureError: section.curvatureError + borrowed };
        break;
      }
      const rest = (section?.direction ?? direction).slice();
      convex.forEach((earlier, k) =>
        addScaled(rest, rest, -couplings[k] / earlier.curvature, earlier.direction),
      );
      const length = relativeLength(rest, sizes);
      const unit = normalized(rest, sizes);
      if (!this.isComplete && length < tolerance.DEPENDENT) return 0;
      section = expansion.section(unit ?? direction);
      whole ??= borrowed + section.curvature * length * length;
    }
    if (section) this.sections.push(section);
    if (section && curvesUp(section)) convex.push(section);
    return whole ?? 0;
  }
}
