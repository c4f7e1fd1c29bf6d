import { pointOnLine, type SearchLine } from "../../core/terms/run";
import { solve } from "../../core/solve";
import { difference, multiplied } from "../../core/linear/directions";
import { dot } from "../../core/linear/vectors";
import { profileAfterRun, type Subject } from "../../diagnose";
import { Evaluated } from "../../inspect";
import type { InspectionAnswer, InspectionQuery } from "../../trace/inspection";
import { toArray } from "../../trace/shape";
import type { Question } from "../protocol";

type Iteration = NonNullable<Question["iteration"]>;

function orNaN(evaluate: () => number): number {
  try {
    return evaluate();
  } catch {
    return NaN;
  }
}

const mostEquations = 8;
/** The share of a step over which the way of a curved path is measured. */
const tangentStep = 1e-6;

/** The way that a search's path runs at x, its point for the step α. */
function tangentOf(line: SearchLine, alpha: number, x: Float64Array): Float64Array {
  const { box, direction, pointAt } = line;
  if (pointAt) return multiplied(difference(pointAt(alpha + tangentStep), x), 1 / tangentStep);
  return box ? direction.map((move, i) => (x[i] === line.x[i] + alpha * move ? move : 0)) : direction;
}

/** A variable that stands still on a bound may have an infinite slope there. */
const slopeAlong = (tangent: Float64Array, gradient: Float64Array): number =>
  tangent.reduce(
    (sum, move, i) => (move === 0 && !Number.isNaN(gradient[i]) ? sum : sum + move * gradient[i]),
    0,
  );

/** Answers questions about a finished run. */
export class Inspector {
  private replayed?: { k: number; line: SearchLine };
  private evaluated?: Evaluated;

  constructor(private readonly subject: Subject) {
    subject.calls.liftLimit();
  }

  answer({ query, iteration, x }: Question): InspectionAnswer {
    if (query.kind === "slice") return this.slice(query, x ?? this.subject.objective.start.slice());
    if (query.kind === "profile") return profileAfterRun(this.subject, query.index);
    if (query.kind === "fit") return this.evaluatedAt(x).fit();
    if (query.kind === "term") return this.evaluatedAt(x).term(query.term);
    if (query.kind === "values")
      return this.evaluatedAt(x).values(query.point && "term" in query.point ? query.point.term : undefined);
    if (!iteration) throw new Error("The run has no such iteration.");
    if (query.kind === "path") return this.path(query.variables, iteration);
    const isOffLine = query.kind === "point" && query.trial !== undefined;
    const line = this.lineOf(isOffLine ? { k: iteration.k, f: iteration.f } : iteration);
    return query.kind === "line"
      ? this.sample(line, query.alphas)
      : { x: toArray(pointOnLine(line, query.alpha, query.trial)) };
  }

  /** The latest recording is kept, since the panel asks about one term after another. */
  private evaluatedAt(x = this.subject.objective.start): Evaluated {
    if (this.evaluated?.x.every((value, i) => Object.is(value, x[i]))) return this.evaluated;
    // The old one goes first, as each may take much memory.
    this.evaluated = undefined;
    return (this.evaluated = new Evaluated(this.subject.objective, this.subject.recorder, x));
  }

  private sample(line: SearchLine, alphas: number[]): InspectionAnswer<"line"> {
    const answer: InspectionAnswer<"line"> = { phi: [], dphi: [], gradientNorm2: [] };
    const gradient = new Float64Array(line.x.length);
    const searched = line.merit ?? this.subject.problem;
    for (const alpha of alphas) {
      const x = pointOnLine(line, alpha);
      const phi = orNaN(() => searched.valueAndGradient(x, gradient));
      if (Number.isNaN(phi)) gradient.fill(NaN);
      answer.phi.push(phi);
      answer.dphi.push(slopeAlong(tangentOf(line, alpha, x), gradient));
      answer.gradientNorm2.push(Math.sqrt(dot(gradient, gradient)));
    }
    const bound = line.box?.firstBound(line.x, line.direction);
    return bound && bound.alpha < Infinity ? { ...answer, bound } : answer;
  }

  private slice({ i, j, us, vs }: InspectionQuery<"slice">, x: Float64Array): InspectionAnswer<"slice"> {
    const overGrid = <Value>(read: () => Value): Value[] => {
      const row = (): Value[] => us.map((u) => ((x[i] = u), read()));
      return j === undefined ? row() : vs.flatMap((v) => ((x[j] = v), row()));
    };
    const values = overGrid(() => orNaN(() => this.subject.objective.value(x)));
    const { constraints } = this.subject.model;
    if (!constraints) return { values };
    const samples = overGrid(() => constraints.values(x));
    // A row that these variables have no part in would shade all or nothing, by its rounding.
    const rows = [...constraints.rows.keys()].filter(
      (row) => new Set(samples.map((all) => all[row]).filter(Number.isFinite)).size > 1,
    );
    const [equations, others] = [true, false].map((wanted) =>
      rows.filter((row) => constraints.rows[row].isEquality === wanted),
    );
    return {
      values,
      slack: samples.map((all) =>
        others.reduce((least, row) => Math.min(least, -all[row]), Number.MAX_VALUE),
      ),
      equations: equations.slice(0, mostEquations).map((row) => samples.map((all) => all[row])),
    };
  }

  private path(variables: number[], last: Iteration): InspectionAnswer<"path"> {
    const coordinates = variables.map((): number[] => []);
    this.replay(last, ({ x }) => variables.forEach((variable, v) => coordinates[v].push(x[variable])));
    return { coordinates };
  }

  private lineOf(iteration: Iteration): SearchLine {
    const { k, x, direction } = iteration;
    if (x && direction) return { x: Float64Array.from(x), direction: Float64Array.from(direction) };
    if (this.replayed?.k !== k) this.replayed = { k, line: this.replay(iteration) };
    return this.replayed.line;
  }

  /** Large runs keep no points. The solver is deterministic, so it is run again as far as is needed. */
  private replay({ k, f }: Iteration, visit?: (line: SearchLine) => void): SearchLine {
    const { model, objective, options } = this.subject;
    let reached: { f: number; line: SearchLine } | undefined;
    solve(model, objective.start, options, {
      shouldStop: () => reached !== undefined,
      onIteration: (record, line) => {
        if (reached) return;
        visit?.(line);
        if (record.k === k)
          reached = {
            f: record.f,
            line: {
              ...line,
              x: line.x.slice(),
              direction: line.direction.slice(),
              points: line.points?.slice(),
            },
          };
      },
    });
    if (reached && Object.is(reached.f, f)) return reached.line;
    throw new Error(
      "The point cannot be recomputed, because the function does not repeat its earlier values.",
    );
  }
}
