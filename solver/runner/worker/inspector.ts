import type { SearchLine } from "../../core/terms/run";
import { solve } from "../../core/solve";
import { along } from "../../core/linear/directions";
import { dot } from "../../core/linear/vectors";
import type { Subject } from "../../diagnose";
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

/** Answers questions about a finished run. */
export class Inspector {
  private replayed?: { k: number; line: SearchLine };

  constructor(private readonly subject: Subject) {
    subject.calls.liftLimit();
  }

  answer({ query, iteration, x }: Question): InspectionAnswer {
    if (query.kind === "slice") return this.slice(query, x ?? this.subject.objective.start.slice());
    if (!iteration) throw new Error("The run has no such iteration.");
    if (query.kind === "path") return this.path(query.variables, iteration);
    const line = this.lineOf(iteration);
    return query.kind === "line"
      ? this.sample(line, query.alphas)
      : { x: toArray(along(line.x, line.direction, query.alpha)) };
  }

  private sample(line: SearchLine, alphas: number[]): InspectionAnswer<"line"> {
    const answer: InspectionAnswer<"line"> = { phi: [], dphi: [], gradientNorm2: [] };
    const gradient = new Float64Array(line.x.length);
    for (const alpha of alphas) {
      const phi = orNaN(() =>
        this.subject.problem.valueAndGradient(along(line.x, line.direction, alpha), gradient),
      );
      if (Number.isNaN(phi)) gradient.fill(NaN);
      answer.phi.push(phi);
      answer.dphi.push(dot(gradient, line.direction));
      answer.gradientNorm2.push(Math.sqrt(dot(gradient, gradient)));
    }
    return answer;
  }

  private slice({ i, j, us, vs }: InspectionQuery<"slice">, x: Float64Array): InspectionAnswer<"slice"> {
    const row = (): number[] =>
      us.map((u) => {
        x[i] = u;
        return orNaN(() => this.subject.objective.value(x));
      });
    return { values: j === undefined ? row() : vs.flatMap((v) => ((x[j] = v), row())) };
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
          reached = { f: record.f, line: { x: line.x.slice(), direction: line.direction.slice() } };
      },
    });
    if (reached && Object.is(reached.f, f)) return reached.line;
    throw new Error(
      "The point cannot be recomputed, because the function does not repeat its earlier values.",
    );
  }
}
