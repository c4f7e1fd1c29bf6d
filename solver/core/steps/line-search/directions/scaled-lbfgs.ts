import { PairHistory, type Pair } from "./pairs";
import type { Kernels } from "../../../linear/kernels";
import type { Direction, DirectionRule, DirectionSpec, Step } from "../parts";
import type { Point } from "../../../model/point";
import { bendOf } from "../bend";
import { Scaling } from "./scaling";
import { descendBySizes } from "./sizes";

/** Two pairs come from one quadratic when s·y′ and y·s′ differ by less than this, squared and normalized. */
const ASYMMETRY = 0.01;
/** Of a pair that all but repeats the previous one, only rounding would be left. */
const MOST_OVERLAP = 0.9999;
/** The most by which the values of f may correct a pair's curvature, either way. */
const MOST_BEND = 2;
/** A smaller correction is not worth the conjugacy that it would cost. */
const LEAST_BEND = 1e-3;
/** A run that keeps bending is a hard one, and gets another pair for each so many bent steps. */
const BENDS_FOR_A_PAIR = 40;

/** The pairs to keep at first, and at most. */
interface Memory {
  least: number;
  most: number;
}

/** Few variables can afford a pair each, which makes the method exact on a quadratic. Many cannot. */
function memoryFor(n: number): Memory {
  const least = n <= 300 ? Math.max(40, n + 10) : Math.max(6, Math.round(10_000 / n));
  return { least, most: Math.max(least, Math.min(100, Math.round(100_000 / n))) };
}

/** The factor on y that gives a pair the curvature at the end of its step, where the next one starts. */
function endCurvatureRatio(step: Step): number {
  const bend = bendOf(step);
  return Math.abs(bend) < LEAST_BEND ? 1 : Math.min(Math.max(1 + bend, 1 / MOST_BEND), MOST_BEND);
}

/**
 * On a quadratic stretch, turns a pair into the one that an exact search along the previous step would have led
 * to. Unit steps then follow conjugate gradients, at one evaluation each. `crossing` is s·y′.
 */
function makeConjugate(pair: Pair, previous: Pair, crossing: number, { dot, addAndDot }: Kernels): void {
  const forward = crossing / previous.sy;
  const backward = dot(pair.y, previous.s) / previous.sy;
  const share = previous.sy / pair.sy;
  const overlap = forward * backward * share;
  if (!((forward - backward) ** 2 * share < ASYMMETRY && overlap > 0 && overlap < MOST_OVERLAP)) return;
  addAndDot(pair.s, -forward, previous.s, pair.s);
  addAndDot(pair.y, -backward, previous.y, pair.y);
  pair.sy *= 1 - overlap;
}

class ScaledLbfgs implements DirectionRule {
  private readonly history: PairHistory;
  private readonly scaling: Scaling;
  private bentSteps = 0;

  constructor(
    n: number,
    private readonly memory: Memory,
  ) {
    this.history = new PairHistory(n, memory.most, Scaling.vectors);
    this.scaling = new Scaling(this.history);
  }

  restart(point: Point, direction: Direction): void {
    this.history.count = 0;
    this.scaling.reset(point);
    descendBySizes(point, this.history.diagonal, direction);
  }

  advance(step: Step): null {
    const { history, scaling } = this;
    // Only a search without a curvature condition gives a step that bends the wrong way.
    if (step.alpha * step.products.dy > 0) this.remember(step);
    if (history.count === 0) this.restart(step.to, step.direction);
    else history.descend(step.to.g, scaling.factor, step.direction);
    return null;
  }

  release(): void {
    this.history.kernels.release();
  }

  private remember(step: Step): void {
    const { history } = this;
    // The first step is a guess, and often too long for a cubic to describe.
    const ratio = history.count === 0 ? 1 : endCurvatureRatio(step);
    if (ratio !== 1) this.bentSteps++;
    const pair = history.push(this.memory.least + Math.floor(this.bentSteps / BENDS_FOR_A_PAIR));
    const previous = history.recent(history.count > 1 ? 1 : 0);
    const crossing = this.fill(pair, previous, step, ratio);
    if (!(pair.sy > 0)) {
      history.count--;
      return;
    }
    this.scaling.learn(pair);
    if (previous !== pair) makeConjugate(pair, previous, crossing, history.kernels);
  }

  /**
   * Writes the pair of a step as it was really taken, rounding included, and returns s·y′ with the previous pair.
   * Copying for the kernels is faster than a loop.
   */
  private fill(pair: Pair, previous: Pair, { from, to }: Step, ratio: number): number {
    const { kernels, scratch } = this.history;
    const { s, y } = pair;
    s.set(to.x);
    scratch.set(from.x);
    const crossing = kernels.addAndDot(s, -1, scratch, previous.y);
    y.set(to.g);
    scratch.set(from.g);
    pair.sy = kernels.addAndDot(y, -1, scratch, s);
    if (ratio !== 1) pair.sy = kernels.addAndDot(y, ratio - 1, y, s);
    return crossing;
  }
}

export const scaledLbfgs: DirectionSpec = {
  summary: "L-BFGS that learns the scale of each variable and keeps its steps conjugate.",
  source: "Downhill",
  guarantee: "descent",
  parameters: { memory: { default: "by size", atLeast: 1 } },
  firstStep: "natural",
  create: ({ memory }, { n }) =>
    new ScaledLbfgs(n, Number.isInteger(memory) ? { least: memory, most: memory } : memoryFor(n)),
};
