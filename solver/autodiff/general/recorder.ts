import type { Objective } from "../../objective/objective";
import { mostRecordedOperations, type Moment, type Recorder } from "../recording";
import { siteAt } from "../sites";
import { evaluate } from "./evaluate";
import { plain } from "./active";
import { DetailedTape, idOf } from "./detailed-tape";
import { tapeState } from "./evaluation";
import { SparseTape } from "./sparse-tape";
import { Journal } from "./journal";

export function createRecorder(objective: Objective): Recorder {
  return {
    record(x, { watch, maxOperations = mostRecordedOperations, gradientComponent, sparse } = {}) {
      const capacity = Math.min(maxOperations, mostRecordedOperations);
      if (objective.n > capacity) return undefined;
      const tape = new (sparse ? SparseTape : DetailedTape)(x.slice(), capacity);
      const journal = new Journal(tape);
      let watched: Moment | undefined;
      if (watch !== undefined) {
        tape.watch = {
          id: watch,
          onReached: (site) => (watched = journal.moment(site, tapeState.current?.callers ?? [])),
        };
      }
      const { evaluation, returned, result, thrown } = evaluate(objective, x, tape, {
        journal,
        gradientComponent,
      });
      if (tape.full) return undefined;
      const { lastReturn } = journal;
      const resultId = idOf(result);
      return {
        returned: plain(returned),
        thrown,
        returnSite:
          lastReturn && !thrown && Object.is(lastReturn.value, returned)
            ? siteAt(lastReturn.site)
            : undefined,
        resultId,
        isSparse: tape instanceof SparseTape,
        gradient: tape.sweep(resultId),
        operationCount: tape.length,
        operation: (id) => tape.operation(id),
        branches: journal.branches,
        choices: [...(tape instanceof SparseTape ? tape.choices : [])].map(([site, made]) => ({
          ...made,
          site: siteAt(site),
        })),
        escapes: [...evaluation.escapes.values()].map(({ site, into }) => ({ site: siteAt(site), into })),
        inputWrites: [...journal.inputWrites].map(siteAt),
        stateWrites: journal.stateWrites(),
        impureCalls: [...journal.impureCalls].map(siteAt),
        constantFaults: journal.constantFaults,
        watched,
      };
    },
  };
}
