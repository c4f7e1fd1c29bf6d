import type { AnyNode } from "acorn";
import { full } from "acorn-walk";
import type { Site } from "../../autodiff/recording";
import { Box } from "../../core/model/region/box";
import type { Guard } from "../../core/model/walls/guards";
import { identifiersIn } from "../../objective/expression";
import { writeBounds } from "../../trace/region";
import type { Fix } from "../../trace/finding";
import { attempt } from "../probes/sampler";
import type { Examined } from "../subject";

/** A longer list does not belong in a comment. */
const maxWrittenBounds = 100;

export interface PlacedGuards {
  site: Site;
  guards: Guard[];
}

/** Whether a tag can repeat this code: it names only the objective's parameters and what the file declares. */
function isSayable({ module, node: fn }: Examined, site: Site, node: AnyNode): boolean {
  if (!module || !fn || site.module.ast !== module.ast || node.start < fn.start || node.end > fn.end)
    return false;
  const parameters = fn.params.flatMap(({ start, end }) => identifiersIn(module.code.slice(start, end)));
  const locals = new Set<string>();
  full(fn.body, (part) => {
    const patterns = part.type === "VariableDeclarator" ? [part.id] : "params" in part ? part.params : [];
    for (const { start, end } of patterns)
      for (const name of identifiersIn(module.code.slice(start, end))) locals.add(name);
  });
  let isPlain = true;
  full(node, (part) => {
    if (part.type !== "Identifier" || parameters.includes(part.name)) return;
    isPlain &&= !locals.has(part.name) && attempt(() => (module.evaluate(part.name), true)) === true;
  });
  return isPlain;
}

/** The comparison that keeps to the right side of a wall, in the user's own words. */
function comparisonOf(objective: Examined, { site, guards }: PlacedGuards): string | undefined {
  const [{ kind, low, high, isLeftLow }] = guards;
  const node = site.node as AnyNode;
  const text = (part: AnyNode): string => site.module.textOf(part).replace(/\s+/g, " ");
  if (guards.length > 1) return undefined;
  if (kind === "test" && node.type === "BinaryExpression")
    return isSayable(objective, site, node)
      ? `${text(node.left)} ${isLeftLow ? "<=" : ">="} ${text(node.right)}`
      : undefined;
  const operand =
    node.type === "CallExpression" ? node.arguments[0] : node.type === "BinaryExpression" && node.left;
  if (kind !== "domain" || !operand || !isSayable(objective, site, operand)) return undefined;
  return low.id < 0 ? `${text(operand)} >= ${low.value}` : `${text(operand)} <= ${high.value}`;
}

/** The tags that say what these walls do, beside those that the objective has. */
export function tagsForWalls(objective: Examined, walls: readonly PlacedGuards[]): Fix[] {
  const { lower, upper } = objective.region?.bounds ?? Box.unlimited(objective.n);
  const limits = { lower: lower.slice(), upper: upper.slice() };
  const tags: Fix["tags"] = {};
  const bounds = walls.flatMap(({ guards }) => guards.flatMap(({ bound }) => bound ?? []));
  for (const { variable, side, value } of bounds)
    limits[side][variable] = (side === "lower" ? Math.max : Math.min)(limits[side][variable], value);
  for (const side of new Set(bounds.map((bound) => bound.side))) {
    const written = writeBounds(objective.shape, limits[side]);
    if (written.split(",").length <= maxWrittenBounds) tags[side] = written;
  }
  const comparisons = walls.flatMap((wall) =>
    wall.guards[0].bound ? [] : (comparisonOf(objective, wall) ?? []),
  );
  const stated = (objective.region?.constraints ?? []).map(({ text }) => text);
  if (comparisons.some((text) => !stated.includes(text)))
    tags.subjectTo = [...new Set([...stated, ...comparisons])].join("\n");
  const names = Object.keys(tags).map((name) => `@${name}`);
  const list = names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0];
  return names.length > 0 ? [{ title: `State these limits with ${list}`, tags }] : [];
}
