import type { Finding } from "../../trace/finding";
import type { FinalPoint } from "../probes/final-point";
import type { Spot } from "../probes/spot";

/** One way in which a run goes wrong. Each method looks at the evidence, and has a finding or nothing. */
export interface Cause {
  /** Before the run. An error here means that it does not begin. */
  atStart?(start: Spot): Finding | undefined;
  /** Why a run did not converge, from what the judge found. Only the first cause in the table that answers is reported. */
  atEnd?(end: FinalPoint): Finding | undefined;
  /** Something worth knowing that did not end the run. `root` is the cause that did, if any. */
  aside?(end: FinalPoint, root: Finding | undefined): Finding | undefined;
}
