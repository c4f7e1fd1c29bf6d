import type { ConditionRecord, TrialRecord } from "../../terms/records";

/** A search longer than this records its first trials and its latest one. */
export const MAX_RECORDED_TRIALS = 1000;

/** The trials of one search. Their records are made once and reused by every later search. */
export class TrialLog {
  readonly trials: TrialRecord[] = [];
  private readonly pool: TrialRecord[] = [];
  private readonly conditionPools: ConditionRecord[][] = [];

  get latest(): TrialRecord {
    return this.trials[this.trials.length - 1];
  }

  clear(): void {
    while (this.trials.length > 0) this.trials.pop();
  }

  add(alpha: number, phi: number, origin: string, low: number, high: number): TrialRecord {
    if (this.trials.length === MAX_RECORDED_TRIALS) this.trials.pop();
    if (this.trials.length === this.pool.length) {
      this.pool.push({
        alpha,
        phi,
        dphi: null,
        bracket: [low, high],
        origin,
        conditions: [],
        accepted: false,
      });
      this.conditionPools.push([]);
    }
    const trial = this.pool[this.trials.length];
    trial.alpha = alpha;
    trial.phi = phi;
    trial.dphi = null;
    trial.bracket[0] = low;
    trial.bracket[1] = high;
    trial.origin = origin;
    trial.accepted = false;
    if (trial.region) delete trial.region;
    while (trial.conditions.length > 0) trial.conditions.pop();
    this.trials.push(trial);
    return trial;
  }

  /** Records an inequality on the latest trial and tells whether it holds. */
  check(name: string, left: number, relation: ConditionRecord["relation"], right: number): boolean {
    const { conditions } = this.latest;
    const pool = this.conditionPools[this.trials.length - 1];
    const condition = (pool[conditions.length] ??= { name, left, relation, right, holds: false });
    condition.name = name;
    condition.left = left;
    condition.relation = relation;
    condition.right = right;
    condition.holds = compare(left, relation, right);
    conditions.push(condition);
    return condition.holds;
  }
}

function compare(left: number, relation: ConditionRecord["relation"], right: number): boolean {
  switch (relation) {
    case "<":
      return left < right;
    case "<=":
      return left <= right;
    case ">=":
      return left >= right;
    case ">":
      return left > right;
  }
}
