import { mkdir, readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import type * as vscode from "vscode";
import { readTraceFile, writeTraceFile } from "../../solver/trace/file";
import { parse, stringify } from "../../solver/trace/json";
import type { Trace } from "../../solver/trace/records";
import type { Run } from "./run";

/** Its version changes with the shape of an entry, so that an update never reads an older one. */
const indexKey = "runs.1";
const orphanAgeMs = 7 * 24 * 3600 * 1000;

type Entry = Pick<Run, "info" | "origin">;

/** Keeps finished runs in the extension's storage, so that they survive a window reload. */
export class Archive {
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly folder: string,
    private readonly index: vscode.Memento,
  ) {}

  /** The runs of the last session, without their traces and their processes. */
  restore(): Run[] {
    const entries = parse(this.index.get(indexKey, "[]")) as Entry[];
    this.enqueue(() => this.removeOrphans(entries));
    return entries.map(({ info, origin }) => ({ info: { ...info, process: "none" }, origin }));
  }

  update(runs: readonly Run[], added: Run, dropped: readonly Run[]): void {
    const entries = runs
      .filter((run) => !run.cancellation)
      .map(({ info, origin }): Entry => ({ info, origin }));
    this.enqueue(async () => {
      await mkdir(this.folder, { recursive: true });
      if (added.trace) await writeTraceFile(this.pathOf(added), added.trace);
      await this.index.update(indexKey, stringify(entries));
      await Promise.all(dropped.map((run) => rm(this.pathOf(run), { force: true })));
    });
  }

  read(run: Run): Trace {
    try {
      return readTraceFile(this.pathOf(run)).trace;
    } catch {
      throw new Error("The records of this run are no longer in the editor's storage. Run it again.");
    }
  }

  /** Resolves when everything is on disk. */
  flush(): Promise<void> {
    return this.writing;
  }

  private pathOf({ info }: Entry): string {
    return join(this.folder, `${info.id}.downhill.jsonl`);
  }

  /** A full disk costs the history after a reload, and must not cost the run. */
  private enqueue(task: () => Promise<void>): void {
    this.writing = this.writing.then(task).catch(() => undefined);
  }

  /** Windows without a folder share one storage folder, so a young stranger may be in use. */
  private async removeOrphans(entries: Entry[]): Promise<void> {
    const known = new Set(entries.map((entry) => this.pathOf(entry)));
    for (const name of await readdir(this.folder)) {
      const path = join(this.folder, name);
      if (!known.has(path) && Date.now() - (await stat(path)).mtimeMs > orphanAgeMs) await rm(path);
    }
  }
}
