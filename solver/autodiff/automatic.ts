import { finiteDifferences } from "../core/model/finite-difference";
import type { Problem } from "../core/model/problem";
import type { Objective } from "../objective/objective";
import type { Finding } from "../trace/finding";
import type { GradientSource } from "../trace/records";
import type { CompiledCode } from "./compiled";
import { differencesContradict } from "./directional-check";
import { fallbackFinding, type Obstacle } from "./fallback-finding";
import { GeneralTier, type Decisions } from "./general/general-tier";
import { nearlyEqual } from "./general/nearly-equal";
import type { Differentiated, MeteredObjective, TapeFacts } from "./gradient";
import { ReplayTier } from "./replay/replay-tier";

export interface TierOptions {
  maxTapeBytes: number;
  /** The compiled tier's code for the objective, if it has any. */
  compile(objective: Objective): CompiledCode | undefined;
}

/** A tier that fails at this many points in a row is given up. */
const maxFailures = 3;

/** A bisection compares at least this often before its result looks smooth. */
const fewestSearchSteps = 16;

/** The memory that a script for replay may take, as a share of the tape's. */
const scriptShare = 1 / 4;

const workPerOperation = { replay: 15, tape: 80 };

export const differencesDetail = "central differences";

/**
 * The automatic gradient, from the best tier that holds: compiled code, else the tape or its replay,
 * else differences.
 * The tape is trusted once it has passed a check against the plain function, and the compiled code once it
 * has agreed with the tape.
 */
export class AutomaticGradient implements Differentiated {
  readonly n: number;
  source: GradientSource = "automatic";
  findings: Finding[] = [];
  /** True once the tiers are given up for good. */
  approximateGradient = false;
  private readonly general: GeneralTier;
  private readonly replay: ReplayTier;
  private readonly differences: Problem;
  private compiled?: CompiledCode;
  private compiledFailures = 0;
  private trusted = false;
  /** Whether the latest evaluation on the tape met a tolerance, or compared often enough to be a search. */
  private maySearch = false;
  private gradients = 0;
  private nextAudit = 4;
  /** The points in a row at which a close call misled the tape. */
  private readonly misledAt: Float64Array[] = [];

  constructor(
    private readonly objective: MeteredObjective,
    private readonly options: TierOptions,
  ) {
    this.n = objective.n;
    this.general = new GeneralTier(objective, options.maxTapeBytes);
    this.replay = new ReplayTier(objective, this.general, scriptShare * options.maxTapeBytes);
    this.differences = finiteDifferences(objective, objective.start);
    try {
      this.byTape(objective.start, new Float64Array(this.n), true);
    } catch {
      // The objective's own fault shows again when the solver evaluates it.
    }
  }

  get detail(): string {
    if (this.source === "finite-difference") return differencesDetail;
    return this.compiled ? "compiled adjoint code" : "a reverse-mode tape";
  }

  get gradientWork(): number | undefined {
    if (this.compiled) return undefined;
    return 2 * this.replay.counts.replayed > this.gradients ? workPerOperation.replay : workPerOperation.tape;
  }

  get seen(): TapeFacts {
    return this.general.seen;
  }

  value(x: Float64Array): number {
    return this.objective.value(x);
  }

  valueAndGradient(x: Float64Array, gradient: Float64Array): number {
    if (this.objective.box?.contains(x) === false) return (gradient.fill(NaN), NaN);
    if (this.approximateGradient) return this.differences.valueAndGradient(x, gradient);
    // A hidden slope may happen to be zero at the start, so the check is repeated, ever more rarely.
    const audit = ++this.gradients === this.nextAudit;
    if (audit) this.nextAudit *= 4;
    const f = this.byCompiled(x, gradient);
    if (f !== undefined) {
      const isClose = this.compiled?.metCloseCall() === true;
      const isDoubted = (audit || isClose) && this.isContradicted(x, f, gradient, isClose || this.maySearch);
      if (!isDoubted) return this.accept(f);
    }
    const replayed = this.replay.play(x, gradient);
    if (replayed) {
      const { hasTie, hasCloseCall, orderings } = replayed.sightings;
      this.maySearch = suggestsSearch(hasTie, hasCloseCall, orderings);
      const isDoubted = (audit || hasTie || hasCloseCall) && this.isContradicted(x, replayed.f, gradient);
      if (!isDoubted) return this.accept(replayed.f);
    }
    // The tape can tell where a slope is hidden.
    const isChecked = audit || f !== undefined || replayed !== undefined;
    return this.byTape(x, gradient, isChecked) ?? this.differences.valueAndGradient(x, gradient);
  }

  /** f and its gradient from the compiled code, or undefined if it has none to give at this point. */
  private byCompiled(x: Float64Array, gradient: Float64Array): number | undefined {
    if (!this.compiled) return undefined;
    this.objective.calls?.charge();
    try {
      const f = this.compiled.valueAndGradient(x, gradient);
      this.compiledFailures = 0;
      return f;
    } catch {
      // If it is the objective that throws here, and not the compiled code that gives up, so does this.
      this.objective.value(x);
      if (++this.compiledFailures === maxFailures) this.compiled = undefined;
      return undefined;
    }
  }

  /** f and its gradient from the tape, or undefined if it has to be differences at this point. */
  private byTape(x: Float64Array, gradient: Float64Array, audit: boolean): number | undefined {
    // The plain call comes first, to fill any cache that would later hand the tape a bare number.
    const expected = this.trusted ? undefined : this.objective.value(x);
    this.objective.calls?.charge();
    // Scripts for replay are worth their cost once the tape is the tier in use.
    const attempt = (this.trusted && !this.compiled ? this.replay : this.general).attempt(x, gradient);
    if (attempt.obstacle) {
      const canCompile = attempt.tapeFull && expected !== undefined;
      if (canCompile && this.adoptCompiledUnaided(x, expected, gradient)) return expected;
      return this.giveUp(attempt.obstacle, x);
    }
    const { f, decisions } = attempt;
    const shortcut = shortcutIn(decisions);
    this.maySearch = suggestsSearch(decisions.tie !== undefined, shortcut !== undefined, decisions.orderings);
    if (expected !== undefined && !nearlyEqual(f, expected)) {
      if (this.repeats(x, expected)) return this.giveUp(changedValue, x);
      // A random objective can be checked against little, and its tape is exact for each draw.
      this.trusted = true;
    }
    if ((audit || shortcut || !this.trusted) && this.isContradicted(x, f, gradient)) {
      return shortcut ? this.stepAround(shortcut, x) : this.giveUp(hiddenDependence, x);
    }
    if (!this.trusted && Number.isFinite(f) && gradient.every(Number.isFinite)) {
      this.trusted = true;
      this.adoptCompiled(x, f, gradient);
    }
    return this.accept(f);
  }

  private accept(f: number): number {
    this.misledAt.length = 0;
    this.source = "automatic";
    return f;
  }

  private isContradicted(
    x: Float64Array,
    f: number,
    gradient: Float64Array,
    maySearch = this.maySearch,
  ): boolean {
    return differencesContradict(this.objective, { x, f, gradient }, maySearch);
  }

  private repeats(x: Float64Array, f: number): boolean {
    return [1, 2, 3].every(() => Object.is(this.objective.value(x), f));
  }

  /** The compiled tier's gradient at x, if it compiles and gives the same f. */
  private tryCompiled(x: Float64Array, f: number, gradient: Float64Array): CompiledCode | undefined {
    try {
      const compiled = this.options.compile(this.objective);
      if (compiled) this.objective.calls?.charge();
      return compiled && nearlyEqual(compiled.valueAndGradient(x, gradient), f) ? compiled : undefined;
    } catch {
      return undefined;
    }
  }

  private adoptCompiled(x: Float64Array, f: number, reference: Float64Array): void {
    // The two tiers' memory is never needed at once.
    this.general.release();
    const gradient = new Float64Array(this.n);
    const compiled = this.tryCompiled(x, f, gradient);
    const norm = reference.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
    if (gradient.every((value, i) => Math.abs(value - reference[i]) <= 1e-9 * norm)) this.compiled = compiled;
  }

  /** For an objective too large for the tape, the compiled code is checked against differences alone. */
  private adoptCompiledUnaided(x: Float64Array, f: number, gradient: Float64Array): boolean {
    this.general.release();
    const compiled = this.tryCompiled(x, f, gradient);
    if (!compiled || this.isContradicted(x, f, gradient)) return false;
    this.compiled = compiled;
    this.trusted = true;
    return true;
  }

  /** A shortcut such as `if (w === 0) continue` misleads at one point; a cache misleads at every point. */
  private stepAround(obstacle: Obstacle, x: Float64Array): undefined {
    if (!this.misledAt.at(-1)?.every((value, i) => value === x[i])) this.misledAt.push(x.slice());
    if (this.misledAt.length === maxFailures) return this.giveUp(obstacle, x);
    this.source = "finite-difference";
    this.findings = [
      fallbackFinding(this.objective, obstacle, x, "finite differences are used at such points"),
    ];
    return undefined;
  }

  private giveUp(obstacle: Obstacle, x: Float64Array): undefined {
    this.general.release();
    this.replay.release();
    this.compiled = undefined;
    this.source = "finite-difference";
    this.approximateGradient = true;
    this.findings = [
      fallbackFinding(
        this.objective,
        obstacle,
        x,
        "the gradient comes from finite differences, which are slower and less exact",
      ),
    ];
    return undefined;
  }
}

function suggestsSearch(hasTie: boolean, hasCloseCall: boolean, orderings: number): boolean {
  return !hasTie && (hasCloseCall || orderings >= fewestSearchSteps);
}

/** What to blame, should the gradient of an evaluation with a close call be wrong. */
function shortcutIn({ tie, closeCall }: Decisions): Obstacle | undefined {
  if (!tie) return closeCall && { cause: closeCallCause, advice: hiddenDependence.advice, at: closeCall };
  return { cause: tieCause, advice: "Remove the shortcut or the cache to get the exact gradient.", at: tie };
}

const tieCause = "{} meets an exact equality, and the branch that it then takes hides a slope";
const closeCallCause = "{} comes within a tolerance, and the branch that is then taken hides a slope";

const changedValue: Obstacle = {
  cause: "{} gives another value when its operations are recorded",
  advice: "Look for code that inspects functions or the types of values.",
};

const hiddenDependence: Obstacle = {
  cause: "{} changes with its variables in a way that its operations do not show",
  advice: "Look for a cache, for state that is kept between calls, or for a search such as bisection.",
};
