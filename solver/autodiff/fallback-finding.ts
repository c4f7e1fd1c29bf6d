import type { Objective } from "../objective/objective";
import { insidePackage, packageOf } from "../objective/package-name";
import type { Finding, SourceSpan } from "../trace/finding";
import type { Incident } from "./general/evaluation";
import { siteAt, type SiteId } from "./sites";

/** Why the automatic gradient cannot be had at some point. */
export interface Obstacle {
  /** A sentence without its full stop, in which "{}" stands for the expression at `at`. */
  cause: string;
  advice: string;
  at?: Incident;
}

const longestQuote = 60;

function quote(site: SiteId): string {
  const { module, node } = siteAt(site);
  const text = module.textOf(node).replace(/\s+/g, " ");
  const shortened = text.length > longestQuote ? `${text.slice(0, longestQuote - 1)}…` : text;
  return text.includes("`") ? shortened : `\`${shortened}\``;
}

function spanAt(site: SiteId): SourceSpan {
  const { module, node } = siteAt(site);
  return module.spanOf(node);
}

/** The `no-automatic-gradient` finding. An obstacle inside a package is shown at the user's call into it. */
export function fallbackFinding(
  objective: Objective,
  obstacle: Obstacle,
  x: Float64Array,
  consequence: string,
): Finding {
  const { cause, advice, at } = obstacle;
  // The first caller is the objective as a whole.
  const path = at ? [...at.callers, at.site].filter((site, _i, all) => site !== all[0]) : [];
  const own = path.findLast((site) => !siteAt(site).module.inPackage);
  const innermost = path.at(-1);
  const related = [];
  if (innermost !== undefined && innermost !== own) {
    related.push({ ...spanAt(innermost), message: "The expression inside the package." });
  }
  if (own !== undefined) related.push({ ...objective.span, message: `The objective ${objective.name}.` });
  const inside = innermost !== undefined && innermost !== own && packageOf(siteAt(innermost).module.path);
  const subject = own === undefined ? objective.name : quote(own);
  return {
    code: "no-automatic-gradient",
    severity: "info",
    message: `${cause.replace("{}", () => subject)}, so ${consequence}. ${advice}${inside ? ` ${insidePackage(inside)}` : ""}`,
    ...(own === undefined ? objective.span : spanAt(own)),
    related,
    x: x.length <= 10_000 ? [...x] : undefined,
  };
}
