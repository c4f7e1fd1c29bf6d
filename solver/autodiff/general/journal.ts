import type { Node } from "acorn";
import type { Branch, Moment, Recording, Site } from "../recording";
import { callersAt, siteAt, type SiteId } from "../sites";
import { plain } from "./active";
import { idOf, type DetailedTape } from "./detailed-tape";
import { SparseTape } from "./sparse-tape";

const maxConstantFaults = 8;

/** Views of one buffer are one piece of state. */
const identityOf = (object: object): object => (ArrayBuffer.isView(object) ? object.buffer : object);

const contains = (outer: Node, inner: Node): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** What diagnosis needs to know of an evaluation, besides its operations. */
export class Journal {
  readonly branches: Branch[] = [];
  readonly constantFaults: Recording["constantFaults"][number][] = [];
  readonly impureCalls = new Set<SiteId>();
  readonly inputWrites = new Set<SiteId>();
  /** Called when the branch of this index is taken. */
  watch?: { branch: number; onReached(site: SiteId): void };
  lastReturn?: { site: SiteId; value: unknown };
  private readonly inputs = new Set<object>();
  private readonly made = new WeakSet<object>();
  private readonly variableWrites = new Set<SiteId>();
  private readonly objectWrites = new Map<object, Set<SiteId>>();
  /** For each depth of calls, the counters of the latest pass of each loop. */
  private readonly loops: Map<SiteId, object>[] = [];

  constructor(private readonly tape: DetailedTape) {}

  noteInput(container: object): void {
    this.inputs.add(identityOf(container));
  }

  noteMade(object: object): void {
    this.made.add(identityOf(object));
    this.objectWrites.delete(identityOf(object));
  }

  /** A write to `target`, or with none, to a variable older than the evaluation. */
  noteWrite(site: SiteId, target?: object): void {
    if (!target) return void this.variableWrites.add(site);
    const identity = identityOf(target);
    if (this.inputs.has(identity)) this.inputWrites.add(site);
    else if (!this.made.has(identity)) {
      this.objectWrites.set(identity, (this.objectWrites.get(identity) ?? new Set<SiteId>()).add(site));
    }
  }

  stateWrites(): Site[] {
    const objectSites = [...this.objectWrites.values()].flatMap((sites) => [...sites]);
    return [...new Set([...this.variableWrites, ...objectSites])].map(siteAt);
  }

  noteBranch(site: SiteId, operator: string, left: unknown, right: unknown, outcome: boolean): void {
    if (this.tape.full) return;
    if (this.tape instanceof SparseTape) return this.tape.noteChoice(site, "branch", Number(outcome));
    if (this.branches.length === this.watch?.branch) this.watch.onReached(site);
    this.branches.push({
      site: siteAt(site),
      operator,
      left: { value: plain(left), id: idOf(left) },
      right: { value: plain(right), id: idOf(right) },
      outcome,
      after: this.tape.length,
    });
  }

  noteLoop(site: SiteId, depth: number, counters: object): void {
    (this.loops[depth] ??= new Map()).set(site, counters);
  }

  noteConstantFault(site: SiteId, callers: SiteId[], name: string, operands: unknown[], value: number): void {
    const isPassedOn = operands.some((operand) =>
      Number.isNaN(value) ? Number.isNaN(operand) : Math.abs(Number(operand)) === Infinity,
    );
    if (isPassedOn || this.constantFaults.length >= maxConstantFaults) return;
    this.constantFaults.push({ ...this.moment(site, callers), name, operands, value });
  }

  moment(site: SiteId, callers: SiteId[]): Moment {
    const loopVariables = [...callers, site].flatMap((position, depth) =>
      this.countersAround(position, depth),
    );
    return {
      site: siteAt(site),
      loopVariables,
      callers: callersAt(callers),
    };
  }

  private countersAround(position: SiteId, depth: number): Moment["loopVariables"] {
    const { module, node } = siteAt(position);
    return [...(this.loops[depth] ?? [])]
      .filter(([loop]) => siteAt(loop).module === module && contains(siteAt(loop).node, node))
      .flatMap(([, counters]) => Object.entries(counters))
      .map(([name, value]) => [name, plain(value)]);
  }
}
