import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readTraceFile, writeTraceFile } from "../../solver/trace/file";
import { temporaryFolder } from "../support/files";

const { trace } = readTraceFile(join(import.meta.dirname, "fixtures", "version-1.downhill.jsonl"));

test("a trace replaces an older file, and leaves nothing beside it", async () => {
  const folder = temporaryFolder({ "run.downhill.jsonl": "old" });
  await writeTraceFile(join(folder, "run.downhill.jsonl"), trace);
  expect(readTraceFile(join(folder, "run.downhill.jsonl")).trace).toEqual(trace);
  expect(readdirSync(folder)).toEqual(["run.downhill.jsonl"]);
});

test("a trace that cannot take its name is kept under the next free one", async () => {
  const folder = temporaryFolder({ "run.downhill.jsonl/in the way": "", "run-2.downhill.jsonl": "other" });
  const kept = join(folder, "run-3.downhill.jsonl");
  await expect(writeTraceFile(join(folder, "run.downhill.jsonl"), trace)).rejects.toThrow(`is in ${kept}.`);
  expect(readTraceFile(kept).trace).toEqual(trace);
  expect(readFileSync(join(folder, "run-2.downhill.jsonl"), "utf8")).toBe("other");
  expect(readdirSync(folder)).toHaveLength(3);
});
