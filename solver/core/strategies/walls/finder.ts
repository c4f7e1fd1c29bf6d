import {
  CLEAR_RISE,
  CONSTRAINT_ROUNDING,
  LAST_DIGITS,
  OBSTACLE_RADII,
  POLE_RATIO,
} from "../../assess/tolerances";
import { product, withValue } from "../../linear/directions";
import { dot } from "../../linear/vectors";
import type { Probe } from "../../model/probe";
import { Box } from "../../model/region/box";
import { Constraints, type Constraint } from "../../model/region/constraints";
import type { Tape } from "../../model/tape/tape";
import { constraintOf, guardsOf, type Guard } from "../../model/walls/guards";
import { pullBack } from "../../steps/constrained/pull-back";
import { rowScales } from "../constrained/restore";

/** A place in f's code that keeps the variables to one side, with each guard that it makes. */
export interface Wall {
  kind: Guard["kind"];
  guards: Guard[];
  /** What f is beyond it, unless it is a clamp. */
  beyond?: number;
  /** For the guards that are bounds: those, moved inside by their last digit if f has no value on them. */
  bounds: NonNullable<Guard["bound"]>[];
  /** For the others. */
  constraint?: Constraint;
  /** Whether the point that it was seen from is up against it, or behind it. */
  isNear: boolean;
}

/** The guards of one place, nearest first, each with what it changes by over a move of the typical sizes. */
interface Group {
  guards: Guard[];
  scales: number[];
  /** To the nearest, in typical sizes. */
  distance: number;
}

/** The most places that are tried from one point, nearest first, and the most guards of one that become constraints. */
const MOST_SITES = 24;
const MOST_ROWS = 1000;
/** The distances from a wall at which f is read, as shares of the typical sizes. */
const APPROACH = [1e-6, 1e-9, 1e-12];
/** A value beyond a wall is huge when it is this many times the size of f, and of its fall. */
const HUGE = 1e3;
const NEAR = 10 * OBSTACLE_RADII[2];

/** Whether f falls as much each time that the distance to a point shrinks a thousandfold, and so has no limit there. */
export function fallsWithoutLimit(valueAt: (distance: number) => number): boolean {
  const [far, middle, near] = APPROACH.map(valueAt);
  return far > middle && middle - near > POLE_RATIO * (far - middle);
}

/** Tells which of the guards of one evaluation are walls, by the values of f to either side. */
export class WallFinder {
  private readonly x: Float64Array;
  private readonly box: Box;

  constructor(
    private readonly probe: Probe,
    private readonly tape: Tape,
    private readonly here: { f: number; sizes: Float64Array; descent: number },
  ) {
    this.x = tape.value.slice(0, tape.n);
    this.box = probe.model.box ?? Box.unlimited(tape.n);
  }

  /** The clamps that variables have got behind, where f no longer feels them. */
  clamps(): Wall[] {
    const { here, probe, tape, x } = this;
    const isUnfelt = ({ bound }: Guard): boolean => bound !== undefined && tape.adjoint[bound.variable] === 0;
    const behind = guardsOf(tape).flatMap((guard): Guard[] => {
      const { bound, kind, low, high } = guard;
      if (!bound || kind === "domain" || !isUnfelt(guard)) return [];
      if (kind === "clamp")
        return (bound.side === "lower" ? x[bound.variable] < bound.value : x[bound.variable] > bound.value)
          ? [guard]
          : [];
      const side = bound.side === "lower" ? "upper" : "lower";
      return [
        {
          ...guard,
          kind: "clamp",
          low: high,
          high: low,
          isLeftLow: !guard.isLeftLow,
          bound: { ...bound, side },
        },
      ];
    });
    const boundsOf = (guards: Guard[]): Wall["bounds"] =>
      guards.flatMap(({ bound }) => (bound && this.isNews(bound) ? bound : []));
    return bySite(behind)
      .slice(0, MOST_SITES)
      .flatMap((guards): Wall[] => {
        const bounds = boundsOf(guards);
        const valueAt = (inwards: number): number => {
          const point = x.slice();
          for (const { variable, side, value } of bounds)
            point[variable] = value + (side === "lower" ? inwards : -inwards) * here.sizes[variable];
          return probe.value(point);
        };
        if (bounds.length === 0 || valueAt(0) !== here.f || valueAt(-1) !== here.f) return [];
        // On the other side f must start from the same level, or this is a stair.
        const [far, near] = [OBSTACLE_RADII[2], APPROACH[1]].map((t) => Math.abs(valueAt(t) - here.f));
        return near < far / CLEAR_RISE ? [{ kind: "clamp", guards, bounds, isNear: true }] : [];
      });
  }

  /** The tests and the ends of domains beyond which f is huge or has no value. */
  walls(known: readonly Wall[]): Wall[] {
    const isKnown = (guard: Guard): boolean =>
      guard.bound
        ? !this.isNews(guard.bound) && !this.isOnBox(guard)
        : known.some(
            ({ constraint, guards }) =>
              constraint && keyOf(guards[0]) === keyOf(guard) && guards[0].site === guard.site,
          );
    const groupsOf = (guards: Guard[]): Group[] =>
      bySite(guards)
        .map((group) => this.nearestOf(group))
        .filter(({ distance }) => distance < Infinity)
        .sort((a, b) => a.distance - b.distance)
        .slice(0, MOST_SITES);
    const all = guardsOf(this.tape).filter(({ kind }) => kind !== "clamp");
    const groups = groupsOf(all.filter((guard) => !isKnown(guard)));
    const near = [...groups, ...groupsOf(all.filter(isKnown))]
      .filter(({ distance }) => distance > 0 && distance <= NEAR)
      .map(({ guards }) => guards[0]);
    return groups.flatMap((group) => {
      // In a corner, the straight way across one wall also leads across another.
      const others = group.distance <= NEAR ? near.filter((guard) => guard !== group.guards[0]) : [];
      return this.wallOf(group, []) ?? (others.length > 0 ? this.wallOf(group, others) : undefined) ?? [];
    });
  }

  private isNews({ variable, side, value }: NonNullable<Guard["bound"]>): boolean {
    return side === "lower" ? value > this.box.lower[variable] : value < this.box.upper[variable];
  }

  /** A bound may repeat a wall, and f may still have no value on it. */
  private isOnBox({ bound }: Guard): boolean {
    return (
      bound !== undefined &&
      bound.value === this.box[bound.side][bound.variable] &&
      !this.box.isFixed(bound.variable)
    );
  }

  private nearestOf(all: Guard[]): Group {
    const { sizes } = this.here;
    const gapOf = ({ bound, low, high }: Guard): number =>
      bound ? Math.abs(this.x[bound.variable] - bound.value) : Number(high.value) - Number(low.value);
    const general = all
      .filter(({ bound }) => !bound)
      .sort((a, b) => gapOf(a) - gapOf(b))
      .slice(0, MOST_ROWS);
    const linear = general.length > 0 ? this.constraintsOf(general).at(this.x) : undefined;
    const measured = [
      ...all.flatMap((guard) => (guard.bound ? [{ guard, scale: sizes[guard.bound.variable] }] : [])),
      ...general.map((guard, row) => {
        const slopes = product(linear?.gradient(row) ?? sizes, sizes);
        return { guard, scale: Math.sqrt(dot(slopes, slopes)) };
      }),
    ]
      .filter(({ scale }) => scale > 0 && scale < Infinity)
      .sort((a, b) => gapOf(a.guard) / a.scale - gapOf(b.guard) / b.scale);
    const distance = measured.length > 0 ? gapOf(measured[0].guard) / measured[0].scale : Infinity;
    return {
      guards: measured.map(({ guard }) => guard),
      scales: measured.map(({ scale }) => scale),
      distance,
    };
  }

  private constraintsOf(guards: Guard[]): Constraints {
    return new Constraints([constraintOf(this.tape, guards)], this.box, this.x);
  }

  /** The points at a distance inside a guard, and clear of the `others`. A negative distance is beyond it. */
  private crossing(guard: Guard, scale: number, others: Guard[]): (distance: number) => Float64Array {
    const { bound } = guard;
    const { sizes } = this.here;
    const constraints = this.constraintsOf(bound ? others : [guard, ...others]);
    const clearances = rowScales(constraints.at(this.x), sizes).map((own) => -OBSTACLE_RADII[1] * own);
    const isHeld = (i: number, value: number): boolean =>
      i === bound?.variable || this.box.inwards(i, value) !== 0;
    return (t) => {
      const x = bound
        ? withValue(this.x, bound.variable, bound.value + (bound.side === "lower" ? t : -t) * scale)
        : this.x;
      if (constraints.count === 0) return x;
      const targets = bound ? clearances : withValue(clearances, 0, -t * scale);
      const aim = { targets, tight: new Set(bound ? [] : [0]), sizes, isHeld };
      return pullBack(x, (at) => constraints.at(at), aim, { furthest: Infinity, maxSteps: 20 });
    };
  }

  private wallOf({ guards, scales, distance }: Group, others: Guard[]): Wall | undefined {
    const { here, probe, tape } = this;
    const pointAt = this.crossing(guards[0], scales[0], others);
    const valueAt = (t: number): number => probe.value(pointAt(t));
    const outside = pointAt(this.isOnBox(guards[0]) ? 0 : -APPROACH[1]);
    const [inside, beyond] = [valueAt(APPROACH[1]), probe.value(outside)];
    if (!Number.isFinite(inside) || beyond === -Infinity || !this.box.contains(outside)) return undefined;
    if (Number.isFinite(beyond)) {
      const jump = beyond - inside;
      if (!(jump > CLEAR_RISE * Math.abs(valueAt(APPROACH[0]) - inside))) return undefined;
      const isHuge = jump > HUGE * (Math.abs(inside) + here.descent);
      if (!isHuge && (beyond < here.f + here.descent || probe.record(outside)?.result !== -1))
        return undefined;
    }
    if (fallsWithoutLimit(valueAt)) return undefined;
    const isClosed =
      guards[0].bound && Math.abs(valueAt(0) - inside) <= Math.abs(valueAt(OBSTACLE_RADII[2]) - inside);
    const bounds = guards.flatMap(({ bound }, k) => {
      const margin = isClosed ? 0 : LAST_DIGITS * (Math.abs(bound?.value ?? 0) || scales[k]);
      return bound ? { ...bound, value: bound.value + (bound.side === "lower" ? margin : -margin) } : [];
    });
    const general = [...guards.keys()].filter((k) => !guards[k].bound);
    // A constraint is met only to within its rounding, and that must still be inside.
    const margins = Float64Array.from(
      general,
      (k) => CONSTRAINT_ROUNDING * (scales[k] + Math.abs(Number(guards[k].low.value))),
    );
    const constraint =
      general.length > 0
        ? constraintOf(
            tape,
            general.map((k) => guards[k]),
            margins,
          )
        : undefined;
    return { kind: guards[0].kind, guards, beyond, bounds, constraint, isNear: distance <= NEAR };
  }
}

/** One place may guard both ends of a range, and a test may hold one way here and the other way there. */
const keyOf = ({ kind, low, isLeftLow }: Guard): string => `${kind} ${isLeftLow ?? low.id < 0}`;

function bySite(guards: readonly Guard[]): Guard[][] {
  const sites = new Map<unknown, Map<string, Guard[]>>();
  for (const guard of guards) {
    const groups = sites.get(guard.site) ?? new Map<string, Guard[]>();
    const group = groups.get(keyOf(guard)) ?? [];
    sites.set(guard.site, groups.set(keyOf(guard), group));
    group.push(guard);
  }
  return [...sites.values()].flatMap((groups) => [...groups.values()]);
}
