import { nearestPole } from "../../core/assess/obstacles";
import { COLLAPSED } from "../../core/assess/tolerances";
import { difference, movedVariables } from "../../core/linear/directions";
import type { Model } from "../../core/model/problem";
import type { Tape } from "../../core/model/tape/tape";
import { solve } from "../../core/solve";
import type { Finding } from "../../trace/finding";
import { formatCount } from "../../trace/format";
import { noteOnDetours, sequelOf } from "../detours";
import { findingAt, locate, startTag, type Draft } from "../findings";
import type { FinalPoint } from "../probes/final-point";
import { fromTo, motionOf, nameOf, quote, senseOf, sentences, shown, valuesOf } from "../wording";
import type { Cause } from "./cause";

type Account = Pick<Draft, "message" | "place" | "fixes">;

/** A run on the opposite function that needs more evaluations than this is no evidence for it. */
const trialEvaluations = 500;

/** Whether the function with the other sign has a minimum, which makes the sign the likely mistake. */
function hasOppositeMinimum({ objective, subject: { model } }: FinalPoint): boolean {
  const opposite: Model = {
    n: model.n,
    calls: model.calls,
    box: model.box,
    constraints: model.constraints,
    approximateGradient: model.approximateGradient,
    value: (x) => -model.value(x),
    valueAndGradient(x, gradient) {
      const f = model.valueAndGradient(x, gradient);
      for (let i = 0; i < gradient.length; i++) gradient[i] = -gradient[i];
      return -f;
    },
  };
  const { status, assessment } = solve(opposite, objective.start, { maxEvaluations: trialEvaluations });
  return status === "converged" || assessment?.kind === "kink";
}

function endlessFall(end: FinalPoint, direction: Float64Array, reached: number): Account {
  const { objective } = end;
  const { best, falls, opposite } = senseOf(objective);
  const fact = `${objective.name} has no ${best}: it ${falls} without limit as ${motionOf(end, direction)}, and reached ${shown(objective, reached)}.`;
  if (!hasOppositeMinimum(end)) {
    return {
      message: `${fact} Look for a term with the wrong sign, or a missing one that should hold the variables back.`,
    };
  }
  const fix = objective.maximize
    ? { title: "Remove @maximize", tags: { maximize: null } }
    : { title: "Add @maximize", tags: { maximize: "" } };
  const advice = objective.maximize
    ? "If it is a loss or a negated likelihood, do not maximize it."
    : "If it is a likelihood, a profit or a score, maximize it, or return its negative.";
  return { message: `${fact} It does have a ${opposite}. ${advice}`, fixes: [fix] };
}

function asymptote(end: FinalPoint, direction: Float64Array): Account {
  const { objective, sizes, x } = end;
  const { best, falling } = senseOf(objective);
  const tried = end.result.vainStarts + (end.result.starts ?? 1) - 1;
  return {
    message: sentences(
      `No ${best} lies along this path: ${objective.name} keeps ${falling}, ever more slowly, as ${motionOf(end, direction)} without limit.`,
      `The run happened to stop at ${valuesOf(objective, x, movedVariables(direction, sizes))}.`,
      `${tried > 0 ? `${formatCount(tried, "other start")} led nowhere better, so` : `Another start may lead to a ${best}. If none does,`} the data ${tried > 0 ? "probably " : ""}cannot pin these variables down: leave a term out, or add a small penalty on their size.`,
    ),
  };
}

/** The value behind a vanishing product or quotient that makes it vanish. */
function vanishingPart(tape: Tape, id: number): number {
  for (;;) {
    const [name, left, right] = [tape.nameOf(id), tape.left[id], tape.right[id]];
    const isRightSmaller =
      left < 0 || (right >= 0 && Math.abs(tape.value[right]) < Math.abs(tape.value[left]));
    const next = name === "/" ? left : name === "*" ? (isRightSmaller ? right : left) : -1;
    if (next < 0 || Math.abs(tape.value[next]) >= 1) return id;
    id = next;
  }
}

/** A divisor or the argument of a logarithm has all but reached 0, as a variance does on one data point. */
function collapse(end: FinalPoint): Account | undefined {
  const { objective, recording, x } = end;
  const { best, falls } = senseOf(objective);
  const isPole = end.assessedAs("pole") !== undefined;
  const atStart = recording && end.investigator.recording(objective.start);
  const pole = recording && atStart && nearestPole(atStart.tape, recording.tape);
  const advice =
    "This happens when a width or a threshold fits some data exactly, or when two points that attract can meet. Give it a limit, or a penalty that holds it back.";
  if (!recording || !pole || !(isPole || pole.shrinkage < COLLAPSED)) {
    const fact = `${objective.name} has no ${best} here: it ${falls} without limit towards ${valuesOf(objective, x)}.`;
    return isPole ? { message: `${fact} ${advice}` } : undefined;
  }
  const { tape } = recording;
  const grows = tape.nameOf(pole.now.id) === "*";
  const id = grows ? pole.now.operand : vanishingPart(tape, pole.now.operand);
  const own = recording.operation(id).site;
  const site = own ?? recording.operation(pole.now.id).site;
  const was = id === pole.now.operand && atStart.tape.value[pole.was.operand];
  return {
    message: sentences(
      `${objective.name} has no ${best} here: it ${falls} without limit as ${own ? quote(own) : nameOf(objective, id)} ${grows ? "grows" : "shrinks to 0"}.`,
      was !== false && `That value went ${fromTo(was, tape.value[id])}.`,
      `The run stopped at ${valuesOf(objective, x, tape.variablesBehind([id]))}.`,
      advice,
    ),
    place: site && locate(end, { site, id: own ? id : pole.now.id }),
  };
}

function accountOf(end: FinalPoint): Account {
  const runaway = end.assessedAs("runaway");
  if (runaway?.levelsOff) return asymptote(end, runaway.direction);
  const direction = runaway?.direction ?? difference(end.x, end.objective.start);
  return collapse(end) ?? endlessFall(end, direction, runaway?.lowest ?? end.f);
}

function noteRunaway(met: FinalPoint): Finding | undefined {
  const runaway = met.assessedAs("runaway");
  if (!runaway) return undefined;
  const { objective } = met;
  const fact = `From the start, ${objective.name} kept ${senseOf(objective).falling} towards ${shown(objective, runaway.lowest)} as ${motionOf(met, runaway.direction)} without limit.`;
  return findingAt(met, {
    code: "unbounded",
    severity: "info",
    message: sentences(fact, sequelOf(met)),
    related: startTag(met),
  });
}

export const unbounded: Cause = {
  aside: (end) => noteOnDetours(end, noteRunaway),
  atEnd(end) {
    if (end.result.status !== "unbounded") return undefined;
    return findingAt(end, {
      code: "unbounded",
      severity: "error",
      ...accountOf(end),
      iteration: end.lastIteration,
    });
  },
};
