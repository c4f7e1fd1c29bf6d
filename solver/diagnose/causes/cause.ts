import type { Finding } from "../../trace/finding";
import type { Ending } from "../probes/ending";
import type { Spot } from "../probes/spot";

/** One way in which a run goes wrong. Each method looks at the evidence, and has a finding or nothing. */
export interface Cause {
  /** Before the run. An error here means that it does not begin. */
  atStart?(start: Spot): Finding | undefined;
  /** Why the run ended short of a minimum. Only the first cause in the table that answers is reported. */
  atEnd?(ending: Ending): Finding | undefined;
  /** Something worth knowing that did not end the run. `root` is the cause that did, if any. */
  aside?(ending: Ending, root: Finding | undefined): Finding | undefined;
}
