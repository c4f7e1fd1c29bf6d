#!/usr/bin/env node
import { version } from "../../package.json";
import { Supervisor } from "../runner/supervisor";
import { messageOf } from "../trace/format";
import { parseCommandLine } from "./command-line";
import { compare } from "./compare";
import { Context, exitCode } from "./context";
import { gradient } from "./gradient";
import { helpText } from "./help";
import { listMethods } from "./methods";
import { minimize } from "./minimize";
import { Terminal } from "./terminal";

async function run(args: string[], terminal: Terminal): Promise<number> {
  if (args.length === 0 || args[0] === "help" || args.includes("--help") || args.includes("-h")) {
    (args.length === 0 ? process.stderr : process.stdout).write(`${helpText()}\n`);
    return args.length === 0 ? exitCode.couldNotStart : 0;
  }
  if (args[0] === "--version") {
    terminal.result(version, () => [version]);
    return 0;
  }
  const line = parseCommandLine(args);
  if (line.command === "methods") {
    listMethods(terminal);
    return 0;
  }
  const supervisor = new Supervisor(__dirname);
  try {
    return await { minimize, gradient, compare }[line.command](new Context(line, supervisor, terminal));
  } finally {
    await supervisor.dispose();
  }
}

async function main(args: string[]): Promise<void> {
  // A reader such as `head` may close the pipe early.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  const terminal = new Terminal(args.includes("--json"));
  try {
    process.exitCode = await run(args, terminal);
  } catch (error) {
    terminal.refusal(messageOf(error), []);
    process.exitCode = exitCode.couldNotStart;
  }
}

void main(process.argv.slice(2));
