import { isExtremum, isStairs } from "../../core/model/tape/operations";
import { chain } from "../derivatives";
import type { Choices } from "../recording";
import { callersAt, type SiteId } from "../sites";
import { Active, plain } from "./active";
import { DetailedTape } from "./detailed-tape";
import { tapeState } from "./evaluation";
import type { Scalar } from "./tape";

/** A few seconds' worth. */
const mostOperations = 2e7;

/**
 * The tape for an evaluation too long to record. It has entries only where NaN or Infinity is born, in a value
 * or a slope. Whatever such a fault reaches carries its id, and every other value has the id -1. Of the
 * choices between formulas it keeps a digest for each site.
 */
export class SparseTape extends DetailedTape {
  readonly choices = new Map<SiteId, Omit<Choices, "site">>();
  private operations = 0;

  noteChoice(site: SiteId, kind: Choices["kind"], choice: number): void {
    let made = this.choices.get(site);
    if (!made) {
      made = { kind, count: 0, digest: 0, callers: callersAt(tapeState.current?.callers ?? []) };
      this.choices.set(site, made);
    }
    made.count++;
    made.digest = (Math.imul(made.digest, 31) + (choice | 0)) | 0;
  }

  override unary(site: SiteId, name: string, value: number, a: Active, partial: number): Scalar {
    return this.nary(site, name, value, [a], [partial]);
  }

  override binary(
    site: SiteId,
    name: string,
    value: number,
    a: unknown,
    byA: number,
    b: unknown,
    byB: number,
  ): Scalar {
    return this.nary(site, name, value, [a, b], [byA, byB]);
  }

  override nary(
    site: SiteId,
    name: string,
    value: number,
    operands: unknown[],
    partials: number[] = [],
  ): Scalar {
    this.full ||= ++this.operations > mostOperations;
    if (name.startsWith("Math.")) this.noteFormula(site, name, value, operands);
    const isSound = Number.isFinite(value);
    let source: Active | undefined;
    let fault = -1;
    let varies = false;
    let isSteep = false;
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      if (!(operand instanceof Active)) continue;
      const slope = chain(operand.tapeScale, partials[i]);
      source = operand;
      varies ||= slope !== 0;
      isSteep ||= !Number.isFinite(slope);
      // A faulty value is passed on by faulty values, and a faulty slope by sound ones that respond to it.
      const passesOn = isSound === Number.isFinite(operand.primal) && (!isSound || slope !== 0);
      if (fault < 0 && passesOn && operand.tapeId >= this.entries.n) fault = operand.tapeId;
    }
    if (this.full || !source) return value;
    if (fault < 0 && (!isSound || isSteep)) {
      const [a, b] = operands.length > 2 ? [operands.find((one) => one !== source), source] : operands;
      return operands.length === 1
        ? super.unary(site, name, value, source, partials[0])
        : super.binary(site, name, value, a, partials[0], b, partials[1]);
    }
    return new Active(value, fault, Number(varies), source.evaluation);
  }

  private noteFormula(site: SiteId, name: string, value: number, operands: unknown[]): void {
    if (isStairs(name)) this.noteChoice(site, "stairs", value);
    else if (name === "Math.abs" || isExtremum(name)) {
      const passedOn = operands.findIndex((operand) => plain(operand) === value);
      this.noteChoice(site, "corner", passedOn);
    }
  }
}
