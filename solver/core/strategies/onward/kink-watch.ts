import { kinksAt } from "../../assess/crease";
import { OBSTACLE_RADII } from "../../assess/tolerances";
import { typicalSizes } from "../../linear/directions";
import { readingsOf } from "../../model/kinks/readings";
import { Minorant } from "../../model/kinks/minorant";
import type { Probe } from "../../model/probe";
import type { IterationRecord } from "../../terms/records";
import { MOST_OPERATIONS } from "./kinks";

/** So many rough searches among the latest ones call for a look at the recording. The next look needs twice as many. */
const ROUGH = { count: 6, among: 16 };
/** A search is rough when its fall is off a parabola's by this share of its change of slope. */
const OFF_PARABOLA = 0.05;

/** Whether a search failed, or its values and slopes fit no parabola. */
function isRough({ f, searchSlope, step, trials }: IterationRecord): boolean {
  const last = trials.at(-1);
  if (step === 0 || !last) return true;
  if (last.dphi === null) return trials.length > 1;
  const excess = last.phi - f - (step * (searchSlope + last.dphi)) / 2;
  return Math.abs(excess) > OFF_PARABOLA * Math.abs(step * (last.dphi - searchSlope));
}

/** Tells when a descent has come among kinks, where its steps would only zigzag. */
export class KinkWatch {
  hasFired = false;
  private latest: boolean[] = [];
  private isSmooth = false;
  private patience = 1;

  constructor(
    private readonly probe: Probe,
    private readonly start: Float64Array,
  ) {}

  isAmongKinks(record: IterationRecord, x: Float64Array): boolean {
    if (this.isSmooth) return false;
    this.latest.push(isRough(record));
    if (this.latest.length > this.patience * ROUGH.among) this.latest.shift();
    if (this.latest.filter(Boolean).length < this.patience * ROUGH.count) return false;
    this.latest = [];
    this.patience *= 2;
    const sizes = typicalSizes(x, this.start);
    const tape = this.probe.record(x, MOST_OPERATIONS);
    const [graph] = tape && tape.result >= 0 ? readingsOf(tape, this.probe, sizes) : [];
    // Without tests the operations are the same everywhere, so a graph that is smooth here stays so.
    if (graph?.kinks.length === 0 && tape?.comparisons.length === 0) this.isSmooth = true;
    return (this.hasFired =
      graph !== undefined && kinksAt(new Minorant(graph), x, sizes, OBSTACLE_RADII[2]).length > 0);
  }
}
