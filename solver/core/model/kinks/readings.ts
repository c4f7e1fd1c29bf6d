import { along } from "../../linear/directions";
import { Random } from "../../linear/random";
import type { Probe } from "../probe";
import { Composition } from "../tape/composition";
import type { Tape } from "../tape/tape";
import { graphOf } from "./branches";
import { GraphBuilder, Kind, type Graph, type Term } from "./graph";
import { withSelections } from "./selections";

/** Pieces are recorded this far from the point, as a share of the typical sizes, at so many places for each variable. */
const PIECES = { radius: 1e-7, perVariable: 40, mostOperations: 2e6 };

/** Which way each test went, as far as the values that were compared tell. */
const branchesOf = ({ comparisons, length }: Tape): string =>
  `${length} ${comparisons.map(({ left, right }) => Number((left.value as number) < (right.value as number))).join("")}`;

/** f as the largest of the formulas that it follows close by, which is what a sort or a search for the worst makes of it. */
function largestPiece(tape: Tape, probe: Probe, sizes: Float64Array): Graph | undefined {
  const x = tape.value.slice(0, tape.n);
  const places = Math.min(PIECES.perVariable * x.length, PIECES.mostOperations / tape.length);
  if (places < 4 * x.length) return undefined;
  const composition = new Composition(x);
  const results = new Map<string, number>();
  const random = new Random(0);
  for (let count = 0; count < places; count++) {
    const direction = sizes.map((size) => size * random.normal());
    const piece = probe.record(along(x, direction, PIECES.radius));
    const branches = piece && branchesOf(piece);
    if (!piece || !branches || piece.result < 0 || results.has(branches)) continue;
    results.set(branches, composition.append(piece, [...x.keys()])[piece.result]);
  }
  const ids = [...results.values()];
  const builder = new GraphBuilder(composition.tape, ids);
  if (ids.length < 2) return undefined;
  return builder.build(
    builder.add(
      Kind.Max,
      ids.map((id): Term => [builder.nodeOf(id), 1]),
      1,
    ),
  );
}

/**
 * The graphs that a recording may stand for, the likeliest first. Without tests there is one, and it is exact. With
 * them each is a guess at the branches that were not taken, which the judge holds against f.
 */
export function* readingsOf(tape: Tape, probe: Probe, sizes: Float64Array): Generator<Graph> {
  const hasTests = tape.comparisons.length > 0;
  for (const reading of [hasTests && withSelections(tape), tape]) {
    if (reading) yield graphOf(reading, probe, sizes);
  }
  const pieces = hasTests && largestPiece(tape, probe, sizes);
  if (pieces) yield pieces;
}
