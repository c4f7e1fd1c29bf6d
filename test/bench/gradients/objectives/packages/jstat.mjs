import jStat from "jstat";

const waits = Array.from({ length: 200 }, (_, i) => jStat.gamma.inv((i + 0.5) / 200, 3, 2));

/**
 * A gamma distribution's negative log likelihood.
 * @start [0.5, 0.3]
 */
export function f([logShape, logScale]) {
  const [shape, scale] = [Math.exp(logShape), Math.exp(logScale)];
  return -jStat.sum(waits.map((wait) => Math.log(jStat.gamma.pdf(wait, shape, scale))));
}
