import type { Recorder, Recording } from "../autodiff/recording";
import { siteAt } from "../autodiff/sites";
import { innerSum } from "../core/model/tape/squares";
import type { Tape } from "../core/model/tape/tape";
import type { Objective } from "../objective/objective";
import type { FitReport, Part, TermRef, TermReport } from "../trace/fit";
import { messageOf } from "../trace/format";
import type { ValuesReport } from "../trace/values";
import { expressionValues, type Stretch } from "./expressions";
import { quote } from "./quote";
import { recordedSeries, statedSeries, type Start } from "./series";
import { missesOf, termsOf, type MissGroup, type TermGroup } from "./terms";
import { parentOf, statementAt, visitsDuring, visitsOf } from "./visits";

/** Forty operations for each of 100,000 terms. */
const maxOperations = 2 ** 22;
const tooLong =
  "One evaluation is too long to record. The limits are 4 million operations and 8 million values.";
const mostListed = { series: 12, parts: 200, locals: 12 };

interface Anatomy {
  sum: number;
  /** Largest first. */
  parts: TermGroup[];
  misses: MissGroup[];
}

const totalOf = (amounts: number[]): number => amounts.reduce((sum, amount) => sum + amount, 0);

function anatomyOf(tape: Tape): Anatomy {
  const sum = innerSum(tape);
  const groups = sum < tape.n ? [] : termsOf(tape, sum);
  // A NaN is what the user is looking for, so it comes first.
  const sizes = new Map(groups.map((group) => [group, totalOf(group.amounts.map(Math.abs))]));
  const sizeOf = (group: TermGroup): number => Math.min(Number.MAX_VALUE, sizes.get(group) as number);
  const rank = (group: TermGroup): number => (Number.isNaN(sizeOf(group)) ? Number.MAX_VALUE : sizeOf(group));
  return {
    sum,
    parts: groups.toSorted((a, b) => rank(b) - rank(a)),
    misses: missesOf(tape, groups).slice(0, mostListed.series),
  };
}

/** One evaluation of the objective, recorded with the value of every expression. */
export class Evaluated {
  private readonly recording?: Recording;
  private readonly whole?: Stretch;
  private knownAnatomy?: Anatomy;

  constructor(
    private readonly objective: Objective,
    private readonly recorder: Recorder,
    readonly x: Float64Array,
  ) {
    const recording = (this.recording = recorder.record(x, { maxOperations, logsValues: true }));
    const [log, sign] = [recording?.values, objective.maximize ? -1 : 1];
    if (recording && log) this.whole = { tape: recording.tape, log, visits: visitsOf(log), sign };
  }

  /** Of the whole evaluation, or of one term. */
  values(term?: TermRef): ValuesReport {
    return {
      expressions: expressionValues(term ? this.during(term) : this.stretch),
      hasEscapes: this.hasEscapes,
    };
  }

  fit(): FitReport {
    const { objective, x } = this;
    const { measure } = objective;
    if (measure.kind === "data") {
      const series = statedSeries(objective, measure.data, x, { span: objective.span, text: objective.name });
      const isRecorded = this.whole !== undefined && this.observations().length > 0;
      return { series: [series], parts: [], sum: objective.value(x), isInnerSum: false, isRecorded };
    }
    const { tape, sign } = this.stretch;
    const thrown = this.recording?.thrown;
    if (thrown) throw new Error(`The function throws at this point: ${messageOf(thrown.error)}`);
    const { sum, parts, misses } = this.anatomy;
    const isInnerSum = sum !== tape.result;
    const ownSign = isInnerSum ? 1 : sign;
    const isOnlyFit =
      misses.length === 1 && parts.length === 1 && parts[0].ids.length === misses[0].misses.length;
    const describe = ({ site, amounts, isConstant }: TermGroup): Part => {
      const { span, text } = quote(siteAt(site));
      return {
        span,
        text: isConstant ? `the constant in ${text}` : text,
        count: amounts.length,
        total: ownSign * totalOf(amounts),
        terms: isOnlyFit ? [] : amounts.map((amount) => ownSign * amount),
      };
    };
    const rest = parts.slice(mostListed.parts).flatMap(({ amounts }) => amounts);
    const start = misses.length > 0 ? this.start() : undefined;
    return {
      series: misses.map((group) => recordedSeries(this.stretch, group, start)),
      parts: parts.slice(0, mostListed.parts).map(describe),
      rest: rest.length > 0 ? { count: rest.length, total: ownSign * totalOf(rest) } : undefined,
      sum: sum < 0 ? sign * objective.value(x) : ownSign * tape.value[sum],
      isInnerSum,
      isRecorded: true,
      caveat: this.hasEscapes
        ? "Some values went through code that cannot be followed, so terms that come from there count as constants."
        : undefined,
    };
  }

  term(ref: TermRef): TermReport {
    const { tape, log, visits: all } = this.stretch;
    const { visits } = this.during(ref);
    const ids = this.operationsOf(ref);
    const isStated = this.objective.measure.kind === "data";
    const statement = isStated && ids[ref.index] < tape.n ? undefined : statementAt(log, ids[ref.index]);
    const own = ids[ref.index] < tape.n ? undefined : siteAt(tape.site[ids[ref.index]]);
    const place = (own?.module.inPackage ? statement?.site : undefined) ?? own;

    const locals = new Map<string, number>();
    for (const [id, [entry, ...more]] of visits) {
      const site = siteAt(id);
      const isNamed = !parentOf(site) || site.node.type === "MemberExpression";
      const differs = (): boolean =>
        !!all.get(id)?.some((other) => !Object.is(log.value[other], log.value[entry]));
      if (isNamed && more.length === 0 && locals.size < mostListed.locals && differs())
        locals.set(quote(site).text, log.value[entry]);
    }
    return {
      span: place ? quote(place).span : this.objective.span,
      locals: [...locals],
      stop: statement?.stop,
    };
  }

  private get stretch(): Stretch {
    if (!this.whole) throw new Error(tooLong);
    return this.whole;
  }

  private get hasEscapes(): boolean {
    return (this.recording?.escapes.length ?? 0) > 0;
  }

  private get anatomy(): Anatomy {
    return (this.knownAnatomy ??= anatomyOf(this.stretch.tape));
  }

  private start(): Start | undefined {
    const tape = this.recorder.record(this.objective.start, { maxOperations })?.tape;
    return tape && { tape, groups: anatomyOf(tape).misses };
  }

  /** With `@data`, the operation of the model's value for each observation. None when one has no such operation. */
  private observations(): number[] {
    const { measure } = this.objective;
    const { tape } = this.stretch;
    const squares = this.anatomy.parts.find(({ isConstant }) => !isConstant)?.ids ?? [];
    if (measure.kind !== "data" || squares.length !== measure.data.y.length) return [];
    // Each is ((model − y) / sigma)².
    const { left } = tape;
    return squares.map((id) => left[measure.data.sigma ? left[left[id]] : left[id]]);
  }

  private operationsOf({ of, group, index }: TermRef): number[] {
    const ids =
      this.objective.measure.kind === "data"
        ? this.observations()
        : of === "parts"
          ? this.anatomy.parts.at(group)?.ids
          : this.anatomy.misses.at(group)?.misses.map(({ id }) => id);
    if (ids?.[index] === undefined) throw new Error("The recording has no such term.");
    return ids;
  }

  private during(ref: TermRef): Stretch {
    const { stretch } = this;
    return {
      ...stretch,
      visits: visitsDuring(stretch.log, stretch.visits, this.operationsOf(ref), ref.index),
    };
  }
}
