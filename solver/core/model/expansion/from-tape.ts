import { along } from "../../linear/directions";
import { dot } from "../../linear/vectors";
import type { Probe } from "../probe";
import { SecondOrder } from "../tape/second-order";
import type { Tape } from "../tape/tape";
import type { Expansion, Section } from "./expansion";
import { slopeDepartures } from "./from-gradients";

/** The exact expansion, with bounds on its rounding. */
export function expandTape(tape: Tape, probe: Probe): Expansion {
  const secondOrder = new SecondOrder(tape);
  const { gradient } = tape;
  const x = tape.value.slice(0, tape.n);
  const noise = tape.roundingBound();
  const gradientAt = (move: Float64Array, t: number): Float64Array | undefined =>
    probe.model.sourceCode?.isDifferentiated
      ? probe.valueAndGradient(along(x, move, t))?.gradient
      : probe.record(along(x, move, t))?.gradient;
  const times = (v: Float64Array): Float64Array => {
    probe.countSweep();
    probe.cost++;
    return secondOrder.product(v);
  };
  return {
    gradient,
    noise: () => noise,
    product: times,
    section(direction): Section {
      const product = times(direction);
      const errors = secondOrder.roundingBounds();
      return {
        direction,
        product,
        slope: dot(gradient, direction),
        curvature: dot(product, direction),
        slopeError: errors.slope,
        curvatureError: errors.curvature,
        step: 0,
      };
    },
    coupling: (a, b) => dot(b.product as Float64Array, a.direction),
    departures: (sections, steps) => slopeDepartures(gradientAt, sections, steps),
  };
}
