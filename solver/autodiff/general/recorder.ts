import type { MeteredObjective } from "../gradient";
import { mostRecordedOperations, type Moment, type Recorder } from "../recording";
import { callersAt, siteAt, type SiteId } from "../sites";
import { evaluate } from "./evaluate";
import { plain } from "./active";
import { DetailedTape, idOf } from "./detailed-tape";
import { tapeState } from "./evaluation";
import { SparseTape } from "./sparse-tape";
import { Journal } from "./journal";
import { logging, ValueLog } from "./value-log";

export function createRecorder(objective: MeteredObjective): Recorder {
  return {
    record(
      x,
      {
        watch,
        watchBranch,
        maxOperations = mostRecordedOperations,
        gradientComponent,
        sparse,
        logsValues,
      } = {},
    ) {
      const capacity = maxOperations < Infinity ? maxOperations : mostRecordedOperations;
      if (objective.n > capacity) return undefined;
      if (gradientComponent === undefined || objective.userGradient?.isFilledIn) objective.calls?.charge();
      const tape = new (sparse ? SparseTape : DetailedTape)(x, capacity);
      const journal = new Journal(tape);
      let watched: Moment | undefined;
      const onReached = (site: SiteId): void => {
        watched = journal.moment(site, tapeState.current?.callers ?? []);
      };
      if (watch !== undefined) tape.watch = { id: watch, onReached };
      if (watchBranch !== undefined) journal.watch = { branch: watchBranch, onReached };
      const values = (logging.current = logsValues ? new ValueLog(tape) : undefined);
      const { evaluation, returned, result, thrown } = evaluate(objective, x, tape, {
        journal,
        gradientComponent,
      });
      logging.current = undefined;
      if (tape.full || values?.isFull) return undefined;
      const { lastReturn } = journal;
      const resultId = idOf(result);
      const stateWrites = journal.stateWrites();
      tape.entries.close(resultId);
      tape.entries.comparisons = journal.branches;
      tape.entries.isImpure = journal.impureCalls.size + stateWrites.length > 0;
      return {
        returned: plain(returned),
        thrown,
        returnSite:
          lastReturn && !thrown && Object.is(lastReturn.value, returned)
            ? siteAt(lastReturn.site)
            : undefined,
        resultId,
        isSparse: tape instanceof SparseTape,
        tape: tape.entries,
        operation: (id) => tape.operation(id),
        branches: journal.branches,
        choices: [...(tape instanceof SparseTape ? tape.choices : [])].map(([site, made]) => ({
          ...made,
          site: siteAt(site),
        })),
        escapes: [...evaluation.escapes.values()].map(({ site, into, callers }) => ({
          site: siteAt(site),
          into,
          callers: callersAt(callers),
        })),
        inputWrites: [...journal.inputWrites].map(siteAt),
        stateWrites,
        impureCalls: [...journal.impureCalls].map(siteAt),
        constantFaults: journal.constantFaults,
        watched,
        values,
      };
    },
  };
}
