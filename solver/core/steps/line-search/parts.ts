import type { Judge } from "../../assess/judge";
import type { Evaluator } from "../../model/evaluator";
import type { Line } from "./line";
import type { ParameterTable, ParameterValues } from "../../terms/parameters";
import type { Point } from "../../model/point";
import type { Verdict } from "../../terms/verdict";

/** With g the new gradient, g0 the previous one, y = g − g0 and d the direction just searched. */
export interface InnerProducts {
  gg: number;
  g0g0: number;
  yg: number;
  yy: number;
  dg: number;
  dg0: number;
  dy: number;
  dd: number;
}

/** A search direction. Whoever writes `vector` also sets `slope` = g·d and `dd` = ‖d‖². */
export interface Direction {
  readonly vector: Float64Array;
  slope: number;
  dd: number;
}

/** The move from an iterate to a trial point: to.x = from.x + alpha·d. */
export interface Step {
  readonly from: Point;
  readonly to: Point;
  readonly alpha: number;
  readonly direction: Direction;
  readonly products: InnerProducts;
  /** Of a second-order step. A "full" one went all the way to the least point of its model. */
  readonly reach?: "full" | "limited";
}

export interface DirectionRule {
  /** Forgets the past and writes the direction to take from `point`: −g for every published rule. */
  restart(point: Point, direction: Direction): void;
  /** Overwrites the direction of an accepted step with the next one. Returns β, if the rule has one. */
  advance(step: Step): number | null;
  /** The g·d that `advance` would give, changing nothing. Absent when the rule descends by construction. */
  nextSlope?(step: Step): number;
  /** Called once, when the run has no more use for the rule. */
  release?(): void;
}

export interface FirstStepRule {
  /** The first α to try. It may spend evaluations on the line. */
  propose(line: Line): number;
  /** The origin id of the latest proposal. */
  readonly origin: string;
  /** True when the latest proposal is only a place to start bracketing from, and no estimate of the minimum. */
  readonly isGuess?: boolean;
}

export interface LineSearch {
  /** Returns when its latest trial, which has a gradient, is acceptable. Otherwise throws SearchFailed. */
  search(line: Line, firstStep: FirstStepRule): void;
  /** True when the step may be negative, so that an uphill direction needs no restart. */
  readonly searchesBothWays?: boolean;
}

/** The parts of a run. The loop reads every field anew at each use, so a method may change them as it goes. */
export interface Method {
  readonly rule: DirectionRule;
  readonly ruleName: string;
  readonly search: LineSearch;
  readonly searchName: string;
  readonly firstStep: FirstStepRule;
  /** True when its restarts never square the gradient, so that it can start from one above 1e154. */
  readonly isScaleFree?: boolean;
  /** Sees each accepted step. True when the steps have stopped getting anywhere. */
  isStalledAfter?(step: Step): boolean;
  /** Asked after a stall or a failed search. True restarts from `best`, and must not be the answer for ever. */
  recover?(best: Point): boolean;
}

/** A test may keep state, and may ask the judge. */
export interface StoppingTest {
  /** Sees each iterate in turn. `step` led to it; it is null at the start and after a jump to the best point. */
  atIterate(point: Point, step: Step | null): Verdict | null;
  /** The ‖g‖∞ at which a trial point may end its search (Armand, Proposition 3.2). Spends nothing. */
  trialTolerance(point: Point): number;
  /** Tries the best point when the method can get no further. The default test leaves that to the judge. */
  atDeadEnd?(point: Point): Verdict | null;
}

/** What a part may need to know of its run. */
export interface RunContext {
  readonly n: number;
  /** It may change in mid-run, when an automatic gradient has to fall back. */
  approximateGradient(): boolean;
  readonly evaluator: Evaluator;
  readonly judge: Judge;
}

/** A part's line in its table. */
export interface PartSpec<Part> {
  summary: string;
  source: string;
  /** The options that it reads, with their defaults and ranges. */
  parameters?: ParameterTable;
  create(parameters: ParameterValues, context: RunContext): Part;
}

export interface DirectionSpec extends PartSpec<DirectionRule> {
  guarantee: string;
  /** The c of a proven g·d ≤ −c‖g‖². */
  descentBound?(parameters: ParameterValues): number;
  /** The first-step rule that suits its scaling, whatever the search. */
  firstStep?: string;
}

export interface LineSearchSpec extends PartSpec<LineSearch> {
  guarantee: string;
  /** The first-step rule of its paper, or null when it takes none. */
  firstStep: string | null;
}
