import type { Model, SourceCode } from "../problem";
import { Composition } from "../tape/composition";
import type { Tape } from "../tape/tape";
import type { Constraints } from "./constraints";
import { appendRows } from "./lagrangian";

/** The terms that Powell, Hestenes and Rockafellar add to f: λc + ρc²/2 for each row, level where it has let go. */
export class Penalty {
  constructor(
    readonly constraints: Constraints,
    private readonly multipliers: Float64Array,
    private readonly weights: Float64Array,
  ) {}

  /** The slope of each term, which is also the next estimate of its multiplier. */
  slopes(values: Float64Array): Float64Array {
    return values.map((c, row) => {
      const slope = this.multipliers[row] + this.weights[row] * c;
      return this.constraints.rows[row].isEquality ? slope : Math.max(slope, 0);
    });
  }

  of(values: Float64Array): number {
    return this.slopes(values).reduce((sum, slope, row) => {
      const multiplier = this.multipliers[row];
      const c = slope === 0 ? -multiplier / this.weights[row] : values[row];
      return sum + (c * (multiplier + slope)) / 2;
    }, 0);
  }

  /** f plus these terms, with no constraints left. */
  addedTo(model: Model): Model {
    const { constraints } = this;
    const { box, calls, defect, n, sourceCode } = model;
    const isDifferenced = constraints.list.some((constraint) => !constraint.record);
    return {
      ...{ box, calls, defect, n },
      approximateGradient: model.approximateGradient || isDifferenced,
      value: (x) => model.value(x) + this.of(constraints.values(x)),
      valueAndGradient: (x, gradient) => {
        const f = model.valueAndGradient(x, gradient);
        const linear = constraints.at(x);
        linear.addWeighted(gradient, this.slopes(linear.values));
        return f + this.of(linear.values);
      },
      sourceCode: sourceCode && !isDifferenced ? this.addedToSource(model, sourceCode) : undefined,
    };
  }

  /** These terms alone. It never calls f. */
  alone(): Model {
    const { box } = this.constraints;
    const record = (x: Float64Array): Tape => new Composition(x).close(-1);
    return this.addedTo({
      n: box.lower.length,
      box,
      value: () => 0,
      valueAndGradient: (_x, gradient) => (gradient.fill(0), 0),
      sourceCode: { operations: box.lower.length, isDifferentiated: true, mayRound: false, record },
    });
  }

  private addedToSource(model: Model, source: SourceCode): SourceCode {
    const { constraints, multipliers, weights } = this;
    const { isDifferentiated, mayRound } = source;
    const record: SourceCode["record"] = (x, maxOperations) => {
      const tape = source.record(x, maxOperations);
      if (!tape) return undefined;
      const linear = constraints.at(x);
      const composition = new Composition(x);
      const inputs = [...x.keys()];
      let sum = composition.append(tape, inputs)[tape.result] ?? -1;
      const ids = appendRows(composition, inputs, linear, [...linear.values.keys()]);
      const slopes = this.slopes(linear.values);
      ids?.forEach((c, row) => {
        const { isEquality } = constraints.rows[row];
        if (!isEquality) composition.compare(c, -multipliers[row] / weights[row]);
        if (!isEquality && slopes[row] === 0) return;
        const square = composition.scaled(composition.squared(c), weights[row] / 2);
        sum = composition.sum(sum, composition.sum(composition.scaled(c, multipliers[row]), square));
      });
      if (!ids || sum < 0) return ids && composition.close(-1);
      // What the terms that do not depend on x add up to.
      const f = tape.result < 0 ? model.value(x) : tape.value[tape.result];
      const rest = f + this.of(linear.values) - composition.tape.value[sum];
      return composition.close(rest ? composition.shifted(sum, rest) : sum);
    };
    return { operations: source.operations + 6 * constraints.count, isDifferentiated, mayRound, record };
  }
}
