import type { Direction, DirectionRule, DirectionSpec, Step } from "../parts";
import type { Point } from "../point";
import { addScaled, dot } from "../vectors";
import { bendOf } from "./bend";
import { PairHistory, type Pair } from "./pairs";
import { Scaling } from "./scaling";
import { descendBySizes } from "./sizes";

/** Two pairs come from one quadratic when s·y′ and y·s′ differ by less than this, squared and normalized. */
const ASYMMETRY = 0.01;
/** The most by which the values of f may correct a pair's curvature, either way. */
const MOST_BEND = 10;
/** A smaller correction is not worth the conjugacy that it would cost. */
const LEAST_BEND = 1e-3;

/** Few variables need long memories to learn a bad conditioning. Many pay for each pair in time and space. */
export function memoryFor(n: number): number {
  return n <= 200 ? 40 : Math.max(n <= 1e5 ? 8 : 6, Math.round(8000 / n));
}

/** The factor on y that gives a pair the curvature at the end of its step, where the next one starts. */
function endCurvatureRatio(step: Step): number {
  const bend = bendOf(step);
  return Math.abs(bend) < LEAST_BEND ? 1 : Math.min(Math.max(1 + bend, 1 / MOST_BEND), MOST_BEND);
}

/**
 * On a quadratic stretch, turns a pair into the one that an exact search along the previous step would have led
 * to. Unit steps then follow conjugate gradients, at one evaluation each.
 */
function makeConjugate(pair: Pair, previous: Pair): void {
  const forward = dot(pair.s, previous.y) / previous.sy;
  const backward = dot(pair.y, previous.s) / previous.sy;
  const share = previous.sy / pair.sy;
  const overlap = forward * backward * share;
  if (!((forward - backward) ** 2 * share < ASYMMETRY && overlap > 0 && overlap < 0.9999)) return;
  addScaled(pair.s, pair.s, -forward, previous.s);
  addScaled(pair.y, pair.y, -backward, previous.y);
  pair.sy *= 1 - overlap;
}

export class ScaledLbfgs implements DirectionRule {
  private readonly history: PairHistory;
  private readonly scaling: Scaling;

  constructor(n: number, memory: number | string) {
    this.history = new PairHistory(n, typeof memory === "number" ? memory : memoryFor(n));
    this.scaling = new Scaling(new Float64Array(n));
  }

  restart(point: Point, direction: Direction): void {
    this.history.count = 0;
    this.scaling.reset(point);
    descendBySizes(point, this.scaling.diagonal, direction);
  }

  advance(step: Step): null {
    const { history, scaling } = this;
    // Only a search without a curvature condition gives a step that bends the wrong way.
    if (step.alpha * step.products.dy > 0) this.remember(step);
    if (history.count === 0) this.restart(step.to, step.direction);
    else history.descend(step.to.g, scaling.factor, scaling.diagonal, step.direction);
    return null;
  }

  private remember(step: Step): void {
    const { history } = this;
    const { from, to } = step;
    // The first step is a guess, and often too long for a cubic to describe.
    const ratio = history.count === 0 ? 1 : endCurvatureRatio(step);
    const pair = history.push();
    const { s, y } = pair;
    addScaled(s, to.x, -1, from.x);
    for (let i = 0; i < y.length; i++) y[i] = ratio * (to.g[i] - from.g[i]);
    pair.sy = dot(s, y);
    if (!(pair.sy > 0)) {
      history.count--;
      return;
    }
    this.scaling.learn(pair);
    if (history.count > 1) makeConjugate(pair, history.recent(1));
  }
}

export const scaledLbfgs: DirectionSpec = {
  summary: "L-BFGS that learns the scale of each variable and keeps its steps conjugate.",
  source: "Downhill",
  guarantee: "descent",
  parameters: { memory: { default: "by size", atLeast: 1 } },
  firstStep: "natural",
  create: ({ memory }, { n }) => new ScaledLbfgs(n, memory),
};
