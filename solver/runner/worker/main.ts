import type { Finding } from "../../trace/finding";
import type { Question, Report } from "../protocol";
import { seedRandom } from "../seed-random";
import { explainAddonMismatches } from "./addons";
import { nextCommand, onBrokenOff, report, signals } from "./channel";
import { captureOutput, interceptEndings, watchResources } from "./containment";
import { Inspector } from "./inspector";
import { ownFailure, Session, type Done } from "./session";
import { warmUp } from "./warm-up";

function describeEnding(error: unknown, how: "exit" | "uncaught" | "rejection", thrown: Finding): string {
  if (how === "exit")
    return `${(error as Error).message}, which ends the run. Return a number or throw instead.`;
  return `${how === "rejection" ? "Unhandled promise rejection" : "Uncaught error in a callback"}. ${thrown.message}`;
}

function haltOn(session: Session): void {
  const halt = (error: unknown, describe: (thrown: Finding) => string): void => {
    const thrown = session.explain(error);
    report({
      type: "halt",
      halt: { status: "failed", finding: thrown && { ...thrown, message: describe(thrown) } },
    });
  };
  interceptEndings((error, how) => {
    if (!session.excuses(error)) halt(error, (thrown) => describeEnding(error, how, thrown));
  });
  process.on("beforeExit", () => {
    if (!session.wake())
      halt(undefined, () => "The file's top-level code awaits a promise that never settles.");
  });
}

function answer(inspector: Inspector, question: Question): Report {
  try {
    return { type: "answer", answer: inspector.answer(question) };
  } catch (error) {
    return { type: "answer", error: (error as Error).message };
  }
}

async function main(): Promise<void> {
  // The user's frames may lie under many of a package's.
  Error.stackTraceLimit = 60;
  captureOutput();
  explainAddonMismatches();
  const holdsResources = watchResources();
  if (!signals.hasCommand) await warmUp();

  const command = nextCommand();
  if (command.type !== "job") return;
  const session = new Session(command.job, signals, report);
  onBrokenOff((stacks) => session.locate(stacks));
  haltOn(session);
  seedRandom(command.job.seed);
  const finish = (outcome: Done): never => {
    report({ type: "done", outcome, canPark: session.subject !== undefined && !holdsResources() });
    const inspector = session.subject && new Inspector(session.subject);
    for (;;) {
      const next = nextCommand();
      if (next.type === "question" && inspector) report(answer(inspector, next.question));
    }
  };
  finish(await session.run(finish).catch(ownFailure));
}

void main();
