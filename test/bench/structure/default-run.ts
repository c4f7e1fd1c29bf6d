// Makes default runs of the objectives that arrive on standard input, and prints what each took.
import { readFileSync } from "node:fs";
import { diagnosed, subjectOf } from "../../diagnose/diagnosed";
import { processorSeconds } from "../auto/processor-time";
import type { DefaultRun, Request } from "./releases";

const runs: DefaultRun[] = [];
for (const request of JSON.parse(readFileSync(0, "utf8")) as Request[]) {
  const subject = await subjectOf(request, { gradient: "automatic" });
  const began = processorSeconds();
  const { status, result } = diagnosed(subject);
  const seconds = processorSeconds() - began;
  const { f, x, evaluations } = result!;
  runs.push({ status, f, x: [...x], evaluations, seconds });
}
console.log(JSON.stringify(runs));
