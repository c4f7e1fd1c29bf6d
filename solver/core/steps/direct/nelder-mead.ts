import { along, difference, withValue } from "../../linear/directions";
import { addScaled } from "../../linear/vectors";
import type { Value } from "../../model/stencil";
import type { Move, Valued } from "./move";

/** Where each trial lies on the line from the worst vertex (−1) through the centroid of the others (0). */
const PLACES = { reflect: 1, "expand-simplex": 2, "contract-outside": 0.5, "contract-inside": -0.5 };
const SHRINKAGE = 0.5;

/**
 * Nelder and Mead's simplex method, with the standard coefficients and with ties broken in favour of the older vertex.
 * A point where f has no value ranks last.
 */
export class NelderMead {
  /** Lowest first. */
  private simplex: Valued[];

  /** `confine` brings a trial point into the bounds. */
  constructor(
    private readonly value: Value,
    start: Valued,
    firstSteps: Float64Array,
    private readonly confine: (x: Float64Array) => Float64Array = (x) => x,
  ) {
    const others = Array.from(firstSteps, (step, i) => withValue(start.x, i, start.x[i] + step));
    this.simplex = sorted([
      start,
      ...others.filter((_, i) => firstSteps[i] !== 0).map((x) => this.vertexAt(x)),
    ]);
  }

  get best(): Valued {
    return this.simplex[0];
  }

  /** How far the simplex reaches from its best vertex, in each variable. */
  get extent(): Float64Array {
    const { x } = this.best;
    return x.map((value, i) =>
      this.simplex.reduce((most, other) => Math.max(most, Math.abs(other.x[i] - value)), 0),
    );
  }

  iterate(): Move {
    const { simplex, best } = this;
    const others = simplex.slice(0, -1);
    const worst = simplex[others.length];
    const centroid = new Float64Array(best.x.length);
    // Measured from the best vertex, a variable that all of them share keeps its value exactly.
    for (const { x } of others) addScaled(centroid, centroid, 1 / others.length, difference(x, best.x));
    addScaled(centroid, centroid, 1, best.x);
    const away = difference(centroid, worst.x);
    const trial = (origin: keyof typeof PLACES): Pick<Move, "origin" | "to"> => ({
      origin,
      to: this.vertexAt(along(centroid, away, PLACES[origin])),
    });
    let chosen: Pick<Move, "origin" | "to"> | undefined = trial("reflect");
    const reflected = chosen.to.f;
    if (reflected < best.f) {
      const expanded = trial("expand-simplex");
      if (expanded.to.f < reflected) chosen = expanded;
    } else if (reflected >= others[others.length - 1].f) {
      const isOutside = reflected < worst.f;
      chosen = trial(isOutside ? "contract-outside" : "contract-inside");
      if (!(isOutside ? chosen.to.f <= reflected : chosen.to.f < worst.f)) chosen = undefined;
    }
    if (chosen) {
      this.simplex = sorted([...others, chosen.to]);
      return { rule: "simplex", from: best, ...chosen };
    }
    const shrunk = sorted(
      simplex.slice(1).map(({ x }) => this.vertexAt(along(best.x, difference(x, best.x), SHRINKAGE))),
    );
    this.simplex = sorted([best, ...shrunk]);
    return { rule: "simplex", origin: "shrink-simplex", from: best, to: shrunk[0] };
  }

  private vertexAt(point: Float64Array): Valued {
    const x = this.confine(point);
    const f = this.value(x);
    return { x, f: Number.isNaN(f) ? Infinity : f };
  }
}

const sorted = (vertices: Valued[]): Valued[] =>
  vertices.sort((a, b) => (a.f < b.f ? -1 : Number(a.f > b.f)));
