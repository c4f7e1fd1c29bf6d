import type { Site } from "../../autodiff/recording";
import { siteAt } from "../../autodiff/sites";
import type { Guard } from "../../core/model/walls/guards";
import { WallFinder, type Wall } from "../../core/strategies/walls/finder";
import { findingAt, locate, spanOf, type Place } from "../findings";
import type { FinalPoint } from "../probes/final-point";
import { tagsForWalls, type PlacedGuards } from "../region/wall-tags";
import { quote, sentences, shown } from "../wording";
import type { Cause } from "./cause";

const maxRelated = 8;

/** A test has its site, and an operation the number of its site. */
const siteOf = ({ site }: Guard): Site => (typeof site === "number" ? siteAt(site) : (site as Site));

/** With the calls that lead there, since a clamp is often a helper's or a package's. */
function placeOfGuard(end: FinalPoint, guard: Guard): Place {
  const site = siteOf(guard);
  const recording = end.investigator.recording(end.x);
  if (typeof guard.site === "number")
    return locate(end, { site, id: recording?.tape.site.indexOf(guard.site, end.x.length) });
  return locate(end, { site, branch: recording?.branches.findIndex((branch) => branch.site === site) });
}

/** The walls that stopped a method which does not look for them. */
function wallsAround(end: FinalPoint): Wall[] {
  const tape = end.assessedAs("edge", "kink", "slope") && end.investigator.record(end.x);
  const walls = tape ? new WallFinder(end.sampler, tape, end).walls([]) : [];
  return walls.some(({ isNear }) => isNear) ? walls : [];
}

function describe(
  end: FinalPoint,
  { kind, beyond, guards }: Pick<Wall, "kind" | "beyond" | "guards">,
): string {
  const { objective } = end;
  const code = quote(siteOf(guards[0]));
  if (kind === "clamp")
    return `${code} clamps a variable, and behind it ${objective.name} has no slope to follow.`;
  if (kind === "domain") return `${code} has no value past the edge of its domain.`;
  return `The test ${code} is a wall${beyond === undefined ? ", and the start is behind it" : `: beyond it ${objective.name} gives ${shown(objective, beyond)}`}.`;
}

export const wall: Cause = {
  aside(end) {
    const { objective, result } = end;
    const { found = [], passed = [] } = result.walls ?? {};
    const isDefault = result.method.method === "auto";
    const seen = isDefault ? found : wallsAround(end);
    const unseen = passed.filter(({ site }) => !seen.some(({ guards }) => guards[0].site === site));
    const all = [
      ...seen.toSorted((a, b) => Number(b.isNear) - Number(a.isNear)),
      ...unseen.map((guard) => ({ kind: guard.kind, guards: [guard] })),
    ];
    if (all.length === 0) return undefined;
    const placed: PlacedGuards[] = all.map(({ guards }) => ({ site: siteOf(guards[0]), guards }));
    const fixes = tagsForWalls(objective, placed);
    const others =
      all.length > 1 ? `, as it did ${all.length === 2 ? "one other" : `${all.length - 1} others`}` : "";
    return findingAt(end, {
      code: "wall",
      severity: "info",
      message: sentences(
        describe(end, all[0]),
        isDefault ? `The run treated it as a limit and stayed inside${others}.` : "This method stops at it.",
        `State it with @lower, @upper or @subjectTo instead, ${isDefault ? "which works with every method" : "and the run can slide along it"}.`,
      ),
      place: placeOfGuard(end, all[0].guards[0]),
      related: placed.slice(1, maxRelated).map(({ site }) => ({ ...spanOf(site), message: "Another wall." })),
      fixes,
    });
  },
};
