import type { AnyNode, Node } from "acorn";
import { entryKinds, type ValueLog } from "../autodiff/general/value-log";
import type { Site } from "../autodiff/recording";
import { siteAt, type SiteId } from "../autodiff/sites";
import { isPower } from "../core/model/tape/operations";
import { binaryPartials, type BinaryPartial } from "../core/model/tape/partials";
import { chain, type Tape } from "../core/model/tape/tape";
import type { ExpressionValue, HintRole, Spread } from "../trace/values";
import { quote } from "./quote";
import { isRoot, parentOf, type Visits } from "./visits";

/** One evaluation, or the part of it that made one term. */
export interface Stretch {
  tape: Tape;
  log: ValueLog;
  visits: Visits;
  /** −1 where the tape is that of −f. */
  sign: number;
}

function spreadOf(count: number, read: (i: number) => number): Spread {
  let [low, high, notNumbers] = [Infinity, -Infinity, 0];
  for (let i = 0; i < count; i++) {
    const value = read(i) + 0;
    if (value < low) low = value;
    if (value > high) high = value;
    if (Number.isNaN(value)) notNumbers++;
  }
  return notNumbers < count ? { low, high, notNumbers } : { low: NaN, high: NaN, notNumbers };
}

function operandsOf(node: AnyNode): Node[] {
  if (node.type === "BinaryExpression" || node.type === "AssignmentExpression")
    return [node.left, node.right];
  return node.type === "CallExpression" && node.arguments.length === 2 ? node.arguments : [];
}

/** ∂f/∂c for the constant operand c of an operation. The tape keeps no partial for it. */
function slopeOfConstant(tape: Tape, id: number): number | undefined {
  const name = tape.nameOf(id);
  const partials = (binaryPartials as Record<string, BinaryPartial[]>)[name.replace("Math.", "")];
  const [side, a, b] = [tape.left[id] < 0 ? 0 : 1, tape.leftValue(id), tape.rightValue(id)];
  // A negative base has no power at the exponents nearby.
  if (!partials || (isPower(name) && side === 1 && a < 0)) return undefined;
  return chain(tape.adjoint[id], partials[side](a, b, tape.value[id]));
}

/** The constant operands of an expression's own operations, which are what its visits gave. */
function constantOperands(site: SiteId, entries: Int32Array, { tape, log }: Stretch): [Node, number[]][] {
  const operands = operandsOf(siteAt(site).node as AnyNode);
  const ids: number[][] = operands.map(() => []);
  for (const entry of operands.length > 0 ? entries : []) {
    const id = log.id[entry];
    if (id < tape.n || tape.site[id] !== site) continue;
    if (tape.left[id] < 0) ids[0].push(id);
    else if (tape.right[id] < 0) ids[1].push(id);
  }
  return operands.map((node, side): [Node, number[]] => [node, ids[side]]).filter(([, of]) => of.length > 0);
}

/** The term that a statement adds to a running total, as in `sum += term` and `(sum, x) => sum + term`. */
function summandOf(root: Site): { node: Node; hint: HintRole } | undefined {
  const [node, parent] = [root.node as AnyNode, parentOf(root)];
  const isTotal = (left: AnyNode): boolean =>
    parent?.type === "ArrowFunctionExpression" &&
    parent.params.length > 1 &&
    left.type === "Identifier" &&
    (parent.params[0] as { name?: string }).name === left.name &&
    /\.reduce(Right)?\(\s*$/.test(root.module.code.slice(Math.max(0, parent.start - 80), parent.start));
  if (node.type !== "AssignmentExpression" && !(node.type === "BinaryExpression" && isTotal(node.left)))
    return undefined;
  const hint = ({ "+": "adds", "-": "subtracts" } as const)[node.operator[0]];
  return hint && { node: node.right, hint };
}

function hintRoles(sites: Site[]): Map<Node, HintRole> {
  const roles = new Map<Node, HintRole>();
  const totals = new Set<Node>();
  for (const site of sites.filter(isRoot)) {
    const [summand, parent] = [summandOf(site), parentOf(site)];
    if (summand && parent?.type === "ArrowFunctionExpression") totals.add(parent.params[0]);
    roles.set(summand?.node ?? site.node, summand?.hint ?? "result");
  }
  // A name that is followed by its value needs no hint, unless it is a loop's counter.
  const isSpelledOut = ({ module: { code }, node }: Site): boolean =>
    /^\s*=(?!>)/.test(code.slice(node.end, node.end + 8)) &&
    !/\bfor\s*\(\s*\w+\s+$/.test(code.slice(Math.max(0, node.start - 20), node.start));
  for (const site of sites)
    if (!parentOf(site) && !isSpelledOut(site) && !totals.has(site.node)) roles.set(site.node, "variable");
  return roles;
}

function summarize(site: Site, entries: Int32Array, { tape, log, sign }: Stretch): ExpressionValue {
  const varying = entries.filter((entry) => log.id[entry] >= 0);
  const isTest = entries.every((entry) => log.id[entry] === entryKinds.truth);
  return {
    ...quote(site),
    count: entries.length,
    value: spreadOf(entries.length, (i) => log.value[entries[i]]),
    last: log.value[entries[entries.length - 1]],
    ...(isTest && { timesTrue: entries.reduce((count, entry) => count + log.value[entry], 0) }),
    varies: varying.length > 0,
    ...(varying.length > 0 &&
      tape.result >= 0 && {
        slope: spreadOf(varying.length, (i) => sign * tape.adjoint[log.id[varying[i]]]),
      }),
  };
}

/** Every expression's values, and how f depends on them. */
export function expressionValues(stretch: Stretch): ExpressionValue[] {
  const { tape, visits, sign } = stretch;
  const found = new Map<Node, ExpressionValue>();
  for (const [site, entries] of visits)
    found.set(siteAt(site).node, summarize(siteAt(site), entries, stretch));
  for (const [site, entries] of visits) {
    const { module, node } = siteAt(site);
    for (const [operand, ids] of constantOperands(site, entries, stretch)) {
      const slopes = ids.map((id) => slopeOfConstant(tape, id));
      const isTarget = node.type === "AssignmentExpression" && operand.start === node.start;
      if (isTarget || slopes.includes(undefined) || tape.result < 0) continue;
      // A number written in the source is in no log.
      const known: ExpressionValue = found.get(operand) ?? {
        ...quote({ module, node: operand }),
        count: entries.length,
        value: spreadOf(ids.length, (i) => tape.constant[ids[i]]),
        last: tape.constant[ids[ids.length - 1]],
        varies: false,
      };
      found.set(operand, { slope: spreadOf(ids.length, (i) => sign * (slopes[i] as number)), ...known });
    }
  }
  const roles = hintRoles([...visits.keys()].map(siteAt));
  const all = [...found].map(([node, values]) =>
    roles.has(node) ? { ...values, hint: roles.get(node) } : values,
  );
  // The name that is assigned to has the values of its assignment.
  const targets = [...visits.keys()].map(siteAt).flatMap(({ module, node }) => {
    const { type, left } = node as AnyNode & { left: Node };
    const values = type === "AssignmentExpression" && found.get(node);
    return values ? [{ ...values, ...quote({ module, node: left }) }] : [];
  });
  return [...all, ...targets];
}
