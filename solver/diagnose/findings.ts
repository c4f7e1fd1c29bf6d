import type { Moment, RecordOptions, Site } from "../autodiff/recording";
import type { DiagnosticCode, Finding, Fix, Severity, SourceSpan } from "../trace/finding";
import { insidePackage, packageOf } from "../objective/package-name";
import type { Spot } from "./probes/spot";

export type Related = NonNullable<Finding["related"]>[number];

/** Where a finding points, with the calls that lead there. */
export interface Place {
  span: SourceSpan;
  related?: Related[];
  /** The package that the expression lies in, when the span is the user's call into it. */
  packageName?: string;
}

/** An expression of a recording, with the means to learn the calls that led to it. */
export interface Spotted {
  site: Site;
  /** Its operation, the index of its branch, or the calls themselves. */
  id?: number;
  branch?: number;
  callers?: readonly Site[];
}

export interface Draft {
  code: DiagnosticCode;
  severity: Severity;
  message: string;
  /** The objective's name, when left out. */
  place?: Place;
  related?: Related[];
  fixes?: Fix[];
  iteration?: number;
}

/** A larger point would swamp the result that carries it. */
const maxCarriedVariables = 10_000;
const maxCallers = 3;

export const spanOf = ({ module, node }: Site): SourceSpan => module.spanOf(node);

export function placeOf(site: Site, callers: readonly Site[] = []): Place {
  const chain = [site, ...callers].filter(({ module }) => !module.inPackage);
  // The user can change their call into a package, and not the package.
  const [shown = site, ...outer] = chain;
  const related = [...new Set(outer)]
    .slice(0, maxCallers)
    .map((call) => ({ ...spanOf(call), message: "Called from here." }));
  if (shown !== site) related.unshift({ ...spanOf(site), message: "The expression inside the package." });
  return {
    span: spanOf(shown),
    related,
    packageName: site.module.inPackage ? packageOf(site.module.path) : undefined,
  };
}

/** Replays the evaluation to learn the loop counters and the calls at one operation. */
export function momentOf(spot: Spot, id: number, options: RecordOptions = {}): Moment | undefined {
  return id < spot.x.length
    ? undefined
    : spot.investigator.recordAnyLength(spot.x, { ...options, watch: id })?.watched;
}

/** The place of an expression that was seen in the evaluation at a spot. */
export function locate(spot: Spot, { site, id, branch, callers }: Spotted): Place {
  if (callers) return placeOf(site, callers);
  const moment = spot.investigator.recording(spot.x, { watch: id, watchBranch: branch })?.watched;
  return placeOf(site, moment?.callers);
}

/** Completes a finding with the way back to the objective, and the point that shows it. */
export function findingAt({ objective, x }: Pick<Spot, "objective" | "x">, draft: Draft): Finding {
  const { place = { span: objective.span }, related = [], fixes = [], ...text } = draft;
  const origin =
    place.span === objective.span
      ? []
      : [
          {
            ...objective.span,
            message: `While ${objective.maximize ? "maximizing" : "minimizing"} ${objective.name}.`,
          },
        ];
  const finding: Finding = { ...text, ...place.span };
  if (place.packageName) finding.message += ` ${insidePackage(place.packageName)}`;
  const allRelated = [...related, ...(place.related ?? []), ...origin];
  if (allRelated.length > 0) finding.related = allRelated;
  if (fixes.length > 0) finding.fixes = fixes;
  if (x.length <= maxCarriedVariables) finding.x = Array.from(x);
  return finding;
}

export function startTag({ objective }: Spot): Related[] {
  return objective.startSpan ? [{ ...objective.startSpan, message: "The start point." }] : [];
}
