import {
  maxTracedVariables,
  type ConditionRecord,
  type IterationRecord,
  type TrialRecord,
} from "../trace/records";
import type { RestartReason } from "../core/terms/records";
import type { SearchLine } from "../core/terms/run";

/** Iterations as flat numbers, which cost the solver's thread far less to send than objects do. */
export interface PackedIterations {
  numbers: Float64Array;
  /** Text fields are indices into this. */
  words: string[];
}

const relations = ["<", "<=", ">=", ">"] as const;

export class IterationPacker {
  private numbers = new Float64Array(4096);
  private length = 0;
  private readonly wordIndex = new Map<string, number>();

  get isEmpty(): boolean {
    return this.length === 0;
  }

  add(record: IterationRecord, line: SearchLine): void {
    this.put(record.k, record.f, record.gradientNorm, record.gradientNorm2);
    this.put(record.slope, record.searchSlope, record.directionNorm, record.step);
    this.put(
      +(record.beta !== null),
      record.beta ?? 0,
      +record.restart,
      this.word(record.restartReason ?? ""),
    );
    this.put(this.word(record.rule), this.word(record.search), record.evaluations.f, record.evaluations.g);
    const traced = line.x.length <= maxTracedVariables ? line.x.length : 0;
    const hasPenalty = record.penalty !== undefined;
    this.put(record.trials.length, traced, +hasPenalty, 0);
    if (hasPenalty) this.put(record.penalty ?? 0, record.violation ?? 0, 0, 0);
    for (let index = 0; index < record.trials.length; index++) {
      const trial = record.trials[index];
      const { region } = trial;
      this.put(trial.alpha, trial.phi, +(trial.dphi !== null), trial.dphi ?? 0);
      this.put(
        trial.bracket[0],
        trial.bracket[1],
        this.word(trial.origin),
        4 * trial.conditions.length + (region ? 2 : 0) + +trial.accepted,
      );
      if (region) {
        const point = line.points?.[index] ?? line.x;
        this.put(region.radius, region.length, region.damping, region.predictedChange);
        for (let i = 0; i < traced; i++) this.put(point[i], 0, 0, 0);
      }
      for (const { name, left, relation, right, holds } of trial.conditions) {
        this.put(this.word(name), left, right, 2 * relations.indexOf(relation) + +holds);
      }
    }
    for (let i = 0; i < traced; i++) this.put(line.x[i], line.direction[i], 0, 0);
  }

  take(): PackedIterations {
    const numbers = this.numbers.slice(0, this.length);
    this.length = 0;
    return { numbers, words: [...this.wordIndex.keys()] };
  }

  private word(text: string): number {
    let index = this.wordIndex.get(text);
    if (index === undefined) this.wordIndex.set(text, (index = this.wordIndex.size));
    return index;
  }

  /** Numbers go in rows of four. */
  private put(a: number, b: number, c: number, d: number): void {
    if (this.length === this.numbers.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    const { numbers, length } = this;
    numbers[length] = a;
    numbers[length + 1] = b;
    numbers[length + 2] = c;
    numbers[length + 3] = d;
    this.length += 4;
  }
}

export function unpackIterations({ numbers, words }: PackedIterations): IterationRecord[] {
  let at = 0;
  const row = (): number[] => [numbers[at++], numbers[at++], numbers[at++], numbers[at++]];
  const condition = (): ConditionRecord => {
    const [name, left, right, flags] = row();
    return { name: words[name], left, relation: relations[flags >> 1], right, holds: flags % 2 === 1 };
  };
  const inRegion = (traced: number): Pick<TrialRecord, "region" | "x"> => {
    const [radius, length, damping, predictedChange] = row();
    const x = Array.from({ length: traced }, () => row()[0]);
    return { region: { radius, length, damping, predictedChange }, ...(traced > 0 && { x }) };
  };
  const trial = (traced: number): TrialRecord => {
    const [alpha, phi, hasSlope, dphi] = row();
    const [low, high, origin, flags] = row();
    const region = flags & 2 ? inRegion(traced) : undefined;
    return {
      alpha,
      phi,
      dphi: hasSlope ? dphi : null,
      bracket: [low, high],
      origin: words[origin],
      conditions: Array.from({ length: flags >> 2 }, condition),
      accepted: flags % 2 === 1,
      ...region,
    };
  };
  const iteration = (): IterationRecord => {
    const [k, f, gradientNorm, gradientNorm2] = row();
    const [slope, searchSlope, directionNorm, step] = row();
    const [hasBeta, beta, restart, reason] = row();
    const [rule, search, values, gradients] = row();
    const [trialCount, traced, hasPenalty] = row();
    const [penalty, violation] = hasPenalty ? row() : [];
    const trials = Array.from({ length: trialCount }, () => trial(traced));
    const line = Array.from({ length: traced }, row);
    return {
      type: "iteration",
      k,
      f,
      gradientNorm,
      gradientNorm2,
      slope,
      searchSlope,
      directionNorm,
      beta: hasBeta ? beta : null,
      step,
      restart: restart === 1,
      restartReason: (words[reason] || null) as RestartReason | null,
      rule: words[rule],
      search: words[search],
      evaluations: { f: values, g: gradients },
      trials,
      ...(hasPenalty === 1 && { penalty, violation }),
      ...(traced > 0 && { x: line.map(([x]) => x), direction: line.map(([, d]) => d) }),
    };
  };
  const records: IterationRecord[] = [];
  while (at < numbers.length) records.push(iteration());
  return records;
}
