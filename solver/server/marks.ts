import { EventEmitter } from "node:events";
import type { Finding } from "../trace/finding";
import type { RunResult } from "../trace/records";
import type { ObjectiveRef } from "./protocol";

/** What one run or gradient check shows in the editor. */
export interface Mark extends ObjectiveRef {
  id: string;
  kind: "run" | "gradient";
  /** Absent while it runs. */
  ended?: {
    findings: Finding[];
    /** The text to which the findings' positions refer, by the identity of each file. */
    sources: ReadonlyMap<string, string>;
    result?: Pick<RunResult, "status" | "f" | "iterations">;
  };
}

const sameObjective = (a: ObjectiveRef, b: ObjectiveRef): boolean =>
  a.uri === b.uri && a.function === b.function;

/** The marks that the editor shows now: for each function, those of the run that started last. */
export class Marks extends EventEmitter<{ change: [] }> {
  /** In the order in which they started. */
  private marks: Mark[] = [];

  get all(): readonly Mark[] {
    return this.marks;
  }

  latestRun(objective: ObjectiveRef): Mark | undefined {
    return this.marks.findLast((mark) => mark.kind === "run" && sameObjective(mark, objective));
  }

  begin(mark: Mark): void {
    this.marks.push(mark);
    this.emit("change");
  }

  /** Earlier marks of the function give way, also those that are still running. */
  end(id: string, ended: NonNullable<Mark["ended"]>): void {
    const index = this.marks.findIndex((mark) => mark.id === id);
    if (index < 0) return;
    const mark = this.marks[index];
    mark.ended = ended;
    const replaces = (other: Mark): boolean =>
      sameObjective(other, mark) && (mark.kind === "run" || other.kind === "gradient");
    this.marks = this.marks.filter((other, i) => i >= index || !replaces(other));
    this.emit("change");
  }

  remove(id: string): void {
    this.removeWhere((mark) => mark.id === id);
  }

  /** Removes the marks that rest on this file, if the text that they saw `isOutdated`. */
  invalidate(identity: string, isOutdated: (text: string) => boolean): void {
    this.removeWhere(({ ended }) => {
      const text = ended?.sources.get(identity);
      return text !== undefined && isOutdated(text);
    });
  }

  private removeWhere(goes: (mark: Mark) => boolean): void {
    const count = this.marks.length;
    this.marks = this.marks.filter((mark) => !goes(mark));
    if (this.marks.length < count) this.emit("change");
  }
}
