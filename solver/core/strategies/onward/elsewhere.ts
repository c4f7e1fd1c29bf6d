import { spreadSample, withValue } from "../../linear/directions";
import { Random } from "../../linear/random";
import { MOST_SUSPECTS } from "../../assess/effort";
import type { Origin } from "../../assess/origin";
import type { Course, FinalIterate } from "../course";
import { isUsable, sampleAt, separateBasins, type Sample } from "../samples";
import { SearchArea } from "../search-area";

/** The points that are sampled around the start, and the factor within which each variable is drawn. */
const SAMPLES = { count: 60, factor: 30 };
/** The multiples of its size at which a variable on a plateau is tried: three to each power of ten. */
const LADDER = Array.from({ length: 28 }, (_, k) => 10 ** ((k - 12) / 3));
/** The starts that are followed, and the evaluations in which each must get below the point that is to be beaten. */
const TRIES = { count: 5, evaluations: 80 };

/** Draws keep the signs of the start, since code may loop for ever on a step or a rate of the wrong sign. */
function aroundStart(start: Float64Array, random: Random): Float64Array[] {
  const columns = Array.from(start, () => random.strata(SAMPLES.count));
  return Array.from({ length: SAMPLES.count }, (_, k) => {
    const factor = SAMPLES.factor ** ((k + 1) / SAMPLES.count);
    return start.map((value, i) => {
      const signed = 2 * columns[i][k] - 1;
      return value === 0 ? signed * factor : value * factor ** signed;
    });
  });
}

function ladderOf(start: Float64Array, i: number): number[] {
  return (start[i] === 0 ? [1, -1] : [start[i]]).flatMap((size) => LADDER.map((factor) => size * factor));
}

/**
 * Tries other starts, for a run that is on a plateau or on its way to infinity. The variables that are `stuck` are
 * also tried over many orders of magnitude. Returns the first descent that gets below `goal`.
 */
export function searchElsewhere(
  course: Course,
  origin: Origin,
  { x, stuck, goal }: { x: Float64Array; stuck: readonly number[]; goal: number },
): { found?: FinalIterate; tries: number } {
  const { box } = course.model;
  const random = new Random(0);
  const area = new SearchArea(origin.x, box, random);
  const suspects = spreadSample(stuck, MOST_SUSPECTS);
  const rungs = suspects.flatMap((i) =>
    [origin.x, x].flatMap((base) => ladderOf(origin.x, i).map((value) => withValue(base, i, value))),
  );
  course.open();
  const level = course.valueAt(x);
  const samples = [...aroundStart(origin.x, random), ...rungs]
    .map((point) =>
      sampleAt(
        course,
        point.map((value, i) => area.confined(i, value)),
      ),
    )
    .filter(isUsable);
  // Off a plateau f is often higher at first, so any point where it differs is a better start than one more on it.
  const isOff = ({ f }: Sample): boolean => Math.abs(f - level) > level - goal;
  const starts = separateBasins(stuck.length > 0 ? samples.filter(isOff) : samples, area).slice(
    0,
    TRIES.count,
  );
  let tries = 0;
  for (const start of starts) {
    course.check();
    tries++;
    const found = course.descend(start.x, { reason: "new-start", maxEvaluations: TRIES.evaluations });
    if (found.f < goal && course.isFeasible(found) && !found.thrown) return { found, tries };
  }
  return { tries };
}
